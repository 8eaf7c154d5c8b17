package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Purpose;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The one way to 0x2000-0x2002 besides a stop (rule 2). Its checks run when the line is free for
 * the command, so they see the drive as it is then and not as it was when the command was queued.
 */
final class Door {
  /** A command that has been queued this long is no longer what its sender expects (rule 4). */
  private static final long LONGEST_WAIT = millis(2000);

  /** Nor is a start whose request arrived this long ago, and had other operations before it. */
  private static final long OLDEST_START = millis(5000);

  private final DriveState state;
  private final StopKeeper stops;
  private final Authority authority;
  private final ParameterAccess parameters;
  private final Clock clock;

  /** Whose start may have been carried out in part, and whether that start is over. */
  private @Nullable Controller halfStarted;

  private boolean startEnded;

  Door(
      DriveState state,
      StopKeeper stops,
      Authority authority,
      ParameterAccess parameters,
      Clock clock) {
    this.state = state;
    this.stops = stops;
    this.authority = authority;
    this.parameters = parameters;
    this.clock = clock;
  }

  /** Whether the drive can take a command from this caller at all. */
  Status open(Caller caller) {
    if (authority.bars(caller.controller())) {
      return Status.LOCKED;
    }
    return switch (state.health.contact().state()) {
      case ONLINE -> Status.GOOD;
      case RESETTING -> Status.INVALID_STATE;
      case STARTING, LOST -> Status.NO_COMMUNICATION;
      case TEST_MODE -> Status.NOT_READ;
    };
  }

  /** Whether the setpoint is above the top frequency, as far as that is known. */
  boolean aboveTop(@Nullable Integer setpoint) {
    return setpoint != null && setpoint > highestSetpoint();
  }

  Step pass(Caller caller, Command command, long queuedAt) {
    return new Step.Decide(() -> decide(caller, command, queuedAt, false));
  }

  /** Notes that a start has left the queue, however it ended. */
  void startEnded() {
    startEnded = halfStarted != null;
  }

  /** Once for each: whoever's start has ended half done, so that the motor must be stopped. */
  @Nullable Controller takeHalfStart() {
    if (!startEnded) {
      return null;
    }
    Controller who = halfStarted;
    halfStarted = null;
    startEnded = false;
    return who;
  }

  private Step decide(Caller caller, Command asked, long queuedAt, boolean topIsFresh) {
    Command command = asked;
    if (asked.lacksSetpoint()) {
      // It goes out again, since a power cycle may have left the drive with another one.
      OptionalInt setpoint = state.acknowledged.value(Registers.SETPOINT);
      if (setpoint.isEmpty()) {
        Status open = open(caller);
        return Step.fail(open == Status.GOOD ? Status.INVALID_STATE : open);
      }
      command = Command.control(asked.register(), asked.controlWord().bits(), setpoint.getAsInt());
    }
    Status status = check(caller, command, queuedAt);
    if (status != Status.GOOD) {
      return Step.fail(status);
    }
    // A PLC's setpoint is the drive's to judge, as it was with the module.
    OptionalInt frequency =
        caller.controller().isPlc() ? OptionalInt.empty() : command.valueFor(Registers.SETPOINT);
    int topFrequency = state.setup().topFrequency();
    if (frequency.isPresent()
        && (state.parameters.value(topFrequency).isEmpty() || aboveTop(frequency.getAsInt()))) {
      if (!topIsFresh) {
        // It has not been read yet, or may have been raised at the keypad since.
        return parameters
            .readRegister(topFrequency)
            .andThen(
                read ->
                    read.status().unanswered()
                        ? Step.fail(Status.NO_COMMUNICATION)
                        : decide(caller, asked, queuedAt, true));
      }
      if (aboveTop(frequency.getAsInt())) {
        return Step.fail(Status.OUT_OF_RANGE);
      }
    }
    if (command.values().size() == 1 || state.settings.family().abilities().writesSeveral()) {
      return send(caller, command, false);
    }
    // Without function 0x10 the setpoint goes first, and the run is checked again after it.
    Command setpoint =
        new Command(Registers.SETPOINT, command.values().subList(1, 2), command.raw());
    Command run = Command.word(Registers.CONTROL_WORD, command.controlWord().bits());
    Command whole = command;
    ControlWord.Turn turn = run.controlWord().turn();
    boolean reverses =
        state.running()
            && turn != ControlWord.Turn.NONE
            && (turn == ControlWord.Turn.REVERSE) != state.status().orElseThrow().toldReverse();
    return send(caller, setpoint, reverses)
        .andThen(
            sent -> {
              Status again = check(caller, whole, queuedAt);
              return !sent.isGood()
                  ? new Step.Done(sent)
                  : again == Status.GOOD ? send(caller, run, false) : Step.fail(again);
            });
  }

  private Status check(Caller caller, Command command, long queuedAt) {
    boolean starts = command.controlWord().starts();
    Status open = open(caller);
    if (open != Status.GOOD) {
      return open;
    }
    if (caller.controller().loss().isPresent() || (starts && stops.askedAfter(caller.askedAt()))) {
      return Status.CANCELLED;
    }
    long now = clock.nanos();
    if ((now - queuedAt > LONGEST_WAIT && !command.trips())
        || (starts && now - caller.askedAt() > OLDEST_START)) {
      return Status.BUSY;
    }
    if ((starts || command.resets()) && stops.pending()) {
      return Status.INVALID_STATE;
    }
    return command.raw() || driveWouldObey(command) ? Status.GOOD : Status.INVALID_STATE;
  }

  // Rule 3: a drive acknowledges commands that it ignores.
  private boolean driveWouldObey(Command command) {
    StatusWord status = state.status().orElseThrow();
    boolean faulted =
        Registers.faultNumber(state.monitors.value(Registers.FAULT).orElseThrow()) != 0;
    return (command.valueFor(Registers.SETPOINT).isEmpty() || status.frequencyFromBus())
        && (!command.controlWord().starts() || (status.runFromBus() && !faulted));
  }

  /** The drive's top frequency in steps of the setpoint; the catalogue's limit if it has none. */
  private int highestSetpoint() {
    double hertz =
        requireNonNullElse(
            state.topFrequency(), state.settings.family().parameter(Purpose.TOP_FREQUENCY).max());
    return Registers.SETPOINT_SCALE.toRaw(hertz).orElse(0xFFFF);
  }

  /** {@code beforeReversal}: it gives the motor a speed that is meant for the other direction. */
  private Step send(Caller caller, Command command, boolean beforeReversal) {
    var write = new Request.Write(state.settings.unit(), command.register(), command.values());
    return new Step.Send(
        write,
        done -> {
          Status status = Status.of(done.result());
          if (status == Status.GOOD) {
            state.acknowledge(write, done);
          }
          if (command.controlWord().starts()) {
            state.started(done);
          }
          boolean mayHaveArrived = status == Status.GOOD || status == Status.TIMEOUT;
          if (mayHaveArrived) {
            tookEffect(caller, command, done);
          }
          // A drive that refuses the setpoint may have taken the control word before it.
          boolean partlyRefused =
              command.values().size() > 1
                  && command.controlWord().starts()
                  && done.result() instanceof Result.Refused;
          if (partlyRefused || (beforeReversal && mayHaveArrived)) {
            halfStarted = caller.controller();
          } else if (status == Status.GOOD && command.controlWord().starts()) {
            halfStarted = null;
          }
          return new Step.Done(Outcome.of(done.result(), command.values().get(0)));
        });
  }

  /** Also when the reply was lost, since the command may have arrived. */
  private void tookEffect(Caller caller, Command command, Transaction done) {
    if (command.controlWord().starts()) {
      authority.started(caller.controller(), done.result() instanceof Result.Written);
    }
    authority.commanded(caller.controller());
    if (command.resets()) {
      state.health.reset(done);
    } else if (command.register() == Registers.FAULT_CONTROL
        || command.controlWord().runSource() != 0) {
      state.health.outdateStatus();
    }
  }
}
