package drivebridge.gateway.commands;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.Authority;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Verdict;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.SendTime;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The one way to 0x2000-0x2002 (rule 2). It asks the rules when the line is free for a command, so
 * they see the drive as it is then. Its own checks are those of age and of values.
 */
public final class CommandGate {
  /** A command that has been queued this long is no longer what its sender expects (rule 4). */
  private static final long LONGEST_WAIT = millis(2000);

  /** A start sent this long ago is refused, as is any command that took as long to arrive. */
  private static final long OLDEST_START = millis(5000);

  private static final Step OUT_OF_RANGE =
      new Step.Done(Outcome.foreseen(Status.OUT_OF_RANGE, ExceptionCode.VALUE));

  private final DriveState state;
  private final WritePrecedence precedence;
  private final ParameterAccess parameters;
  private final IntSupplier timeoutMs;
  private final Clock clock;

  public CommandGate(
      DriveState state,
      WritePrecedence precedence,
      ParameterAccess parameters,
      IntSupplier timeoutMs,
      Clock clock) {
    this.state = state;
    this.precedence = precedence;
    this.parameters = parameters;
    this.timeoutMs = timeoutMs;
    this.clock = clock;
  }

  /** Whether the drive can take a command from this caller at all. */
  public Status checkAccess(Caller caller) {
    if (state.control().authority().bars(caller.controller())) {
      return Status.LOCKED;
    }
    return switch (state.link.status().state()) {
      case ONLINE -> Status.GOOD;
      case RESETTING -> Status.INVALID_STATE;
      case STARTING, LOST, HUNG -> Status.NO_COMMUNICATION;
      case TEST_MODE -> Status.OUT_OF_SERVICE;
    };
  }

  /** Whether a PLC has the drive, and the caller is someone else. */
  public boolean plcBars(Caller caller) {
    Authority authority = state.control().authority();
    return authority.lockHolder() == null && authority.bars(caller.controller());
  }

  /** Whether the command can start the motor, as things stand. */
  public boolean starts(Command command) {
    return state.control().starts(command);
  }

  /** On any thread, for a stop that is called kept while the line hangs. */
  public void oweStop() {
    state.rules.oweStop();
  }

  void stop(Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    if (word.direction() != ControlWord.Direction.NONE
        && !state.control().authority().bars(caller.controller())) {
      precedence.written(Registers.CONTROL_WORD, caller);
    }
    state.rules.stop(caller, word, outcome);
  }

  CommandWriter writerFor(Caller caller) {
    long latestEnd = caller.sent().at() + OLDEST_START + millis(timeoutMs.getAsInt() + 1000L);
    return new CommandWriter(state, precedence, caller, latestEnd);
  }

  Step pass(Caller caller, Command asked, LongSupplier queuedAt, CommandWriter writer) {
    return pass(caller, asked, queuedAt, writer, Set.of());
  }

  /** {@code fresh} has the parameters that have been read for this command. */
  private Step pass(
      Caller caller,
      Command asked,
      LongSupplier queuedAt,
      CommandWriter writer,
      Set<Integer> fresh) {
    // A run resends the last setpoint, since a power cycle may have left the drive with another.
    OptionalInt last = state.lastSetpoint();
    Command whole =
        asked.lacksSetpoint() && last.isPresent()
            ? Command.checked(asked.register(), asked.controlWord().bits(), last.getAsInt())
            : asked;
    Function<Function<Command, Step>, Step> ifAllowed =
        send -> ifAllowed(caller, asked, whole, queuedAt, send);
    return ifAllowed.apply(
        command -> {
          if (command.lacksSetpoint()) {
            return Step.fail(Status.INVALID_STATE);
          }
          SetupParameters setup = state.setup();
          // A PLC's setpoint is the drive's to judge, as with the module, unless that could stop
          // it.
          OptionalInt frequency =
              caller.controller().isPlc() && !state.refusalStopsMotor()
                  ? OptionalInt.empty()
                  : command.valueFor(Registers.SETPOINT);
          boolean tooHigh = frequency.isPresent() && state.aboveTop(frequency.getAsInt());
          boolean unguarded =
              startsFromRest(command) && state.settings.needsTimeout() && !state.watchdog.armed();
          // A setting that bars the command is read first: it may be unread, or changed at the
          // keypad.
          Optional<Integer> toRead =
              (unguarded
                      ? Stream.of(setup.onBusError(), setup.busTimeout())
                      : tooHigh
                              || (frequency.isPresent()
                                  && state.parameters.value(setup.topFrequency()).isEmpty())
                          ? Stream.of(setup.topFrequency())
                          : Stream.<Integer>empty())
                  .filter(address -> !fresh.contains(address))
                  .findFirst();
          if (toRead.isPresent()) {
            Set<Integer> then =
                Stream.concat(fresh.stream(), toRead.stream()).collect(Collectors.toSet());
            return parameters
                .readRegister(toRead.get(), Role.ENGINEER)
                .andThen(
                    read ->
                        read.conclusive()
                            ? pass(caller, asked, queuedAt, writer, then)
                            : Step.fail(Status.NO_COMMUNICATION));
          } else if (unguarded || (asked.inHertz() && !state.knowsHertz())) {
            return new Step.Done(Outcome.MISCONFIGURED);
          }
          return tooHigh ? OUT_OF_RANGE : writer.write(asked, command, ifAllowed);
        });
  }

  private boolean startsFromRest(Command command) {
    return starts(command)
        && !(state.control().motor().running() && command.controlWord().starts());
  }

  /** {@code whole} is what was asked, with the last setpoint if it is a run without one. */
  private Step ifAllowed(
      Caller caller,
      Command asked,
      Command whole,
      LongSupplier queuedAt,
      Function<Command, Step> send) {
    Status wanted = checkStillWanted(caller, asked);
    if (wanted != Status.GOOD) {
      return Step.fail(wanted);
    }
    Verdict verdict = state.control().judge(caller, whole, clock.nanos());
    // A start that seems late is refused as late, not as overtaken: its clock may have stepped.
    boolean overtaken = starts(asked) && state.control().lastStops().overtake(caller);
    if ((!overtaken || caller.sent().seemsLate())
        && isTooOld(caller, asked, queuedAt.getAsLong())) {
      return Step.fail(Status.BUSY);
    }
    if (verdict instanceof Verdict.Send allowed) {
      // Some evidence can be read only now that the motor is at rest.
      return startsFromRest(allowed.command()) && !state.identity.settled()
          ? Step.Wait.OTHER
          : send.apply(allowed.command());
    } else if (verdict instanceof Verdict.End end) {
      return end.outcome().status() == Status.OUT_OF_RANGE
          ? OUT_OF_RANGE
          : new Step.Done(end.outcome());
    }
    return switch ((Verdict.After) verdict) {
      case WAITING -> Step.Wait.OTHER;
      case POLL -> Step.Wait.POLL;
      case JOURNAL ->
          new Step.First(
              done -> {
                state.rules.accept(new Event.StartWaits(caller.controller()));
                done.accept(Outcome.good(0));
              });
      case STOP ->
          new Step.First(
              done ->
                  stop(
                      caller,
                      ControlWord.STOP,
                      stopped ->
                          done.accept(
                              state.control().stop().pending() ? stopped : Outcome.good(0))));
    };
  }

  /** Whether its sender is there, and nothing newer has been written (rule 4). */
  private Status checkStillWanted(Caller caller, Command command) {
    Status open = checkAccess(caller);
    boolean undoes =
        (state.control().block().isReleasedBy(command)
                && precedence.writtenSince(Registers.FAULT_CONTROL, caller))
            || command.sets().anyMatch(register -> precedence.writtenSince(register, caller));
    return open == Status.GOOD
            && (caller.controller().loss().isPresent() || (undoes && !command.trips()))
        ? Status.CANCELLED
        : open;
  }

  /** A command that trips the drive is never too old. */
  private boolean isTooOld(Caller caller, Command command, long queuedAt) {
    long now = clock.nanos();
    boolean starts = starts(command);
    SendTime sent = caller.sent();
    return !command.trips()
        && (now - queuedAt > LONGEST_WAIT
            || (starts ? now : sent.arrivedAt()) - sent.at() > OLDEST_START
            || ((starts || command.resets()) && now > sent.givesUpAt()));
  }

  public String driveName() {
    return state.settings.name();
  }
}
