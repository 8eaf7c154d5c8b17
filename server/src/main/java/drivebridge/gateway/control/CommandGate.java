package drivebridge.gateway.control;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.ExceptionCode;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.SendTime;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.time.Clock;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * The one way to 0x2000-0x2002 besides a stop (rule 2). Its checks run when the line is free for
 * the command, so they see the drive as it is then and not as it was when the command was queued.
 */
public final class CommandGate {
  /** A command that has been queued this long is no longer what its sender expects (rule 4). */
  private static final long LONGEST_WAIT = millis(2000);

  /** Nor is a start that was sent this long ago, or any command that took as long to arrive. */
  private static final long OLDEST_START = millis(5000);

  private final DriveState state;
  private final StopKeeper stops;
  private final ControlAuthority authority;
  private final WritePrecedence precedence;

  private final ParameterAccess parameters;
  private final Clock clock;

  private final CommandWriter writer;
  private final FaultControl faultControl;

  public CommandGate(
      DriveState state,
      StopKeeper stops,
      ControlAuthority authority,
      WritePrecedence precedence,
      ParameterAccess parameters,
      IntSupplier timeoutMs,
      Clock clock) {
    writer =
        new CommandWriter(
            state,
            authority,
            precedence,
            () -> OLDEST_START + millis(timeoutMs.getAsInt() + 1000L));
    faultControl = new FaultControl(state);
    this.state = state;
    this.stops = stops;
    this.authority = authority;
    this.precedence = precedence;
    this.parameters = parameters;
    this.clock = clock;
  }

  /** Whether the drive can take a command from this caller at all. */
  public Status checkAccess(Caller caller) {
    if (authority.bars(caller.controller())) {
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
    return authority.plcBars(caller.controller());
  }

  /** Whether the command can start the motor, as things stand. */
  public boolean starts(Command command) {
    return command.controlWord().starts() || faultControl.releases(command);
  }

  /** Whether it may never go out. */
  boolean isBarred(Command command) {
    return faultControl.isBarred(command);
  }

  Step pass(Caller caller, Command command, LongSupplier queuedAt) {
    return new Step.Decide(() -> decide(caller, command, queuedAt, false));
  }

  /** Reads the fault afresh, if the reset may go at all. The outcome's value is its word. */
  Step faultBefore(Caller caller, Command reset, LongSupplier queuedAt) {
    Request.Read poll = state.settings.read(Registers.STATUS_BLOCK);
    Step read =
        new Step.Send(
            poll,
            done -> {
              if (!(done.result() instanceof Result.Values values)) {
                return Step.fail(Status.NO_COMMUNICATION);
              }
              state.monitors.record(poll, done);
              return Step.done(values.values().get(0));
            });
    return new Step.Decide(
        () -> {
          Status status = checkStillWanted(caller, reset, queuedAt);
          return status == Status.GOOD ? read : Step.fail(status);
        });
  }

  PartialStart partialStart() {
    return writer.partialStart();
  }

  private Step decide(Caller caller, Command asked, LongSupplier queuedAt, boolean topIsFresh) {
    if (isBarred(asked)) {
      return new Step.Done(Outcome.foreseen(Status.OUT_OF_RANGE, ExceptionCode.VALUE));
    }
    Command command = faultControl.forWire(asked);
    if (asked.lacksSetpoint()) {
      // It goes out again, since a power cycle may have left the drive with another one.
      OptionalInt setpoint = state.lastSetpoint();
      if (setpoint.isEmpty()) {
        Status open = checkAccess(caller);
        return Step.fail(open == Status.GOOD ? Status.INVALID_STATE : open);
      }
      command = Command.checked(asked.register(), asked.controlWord().bits(), setpoint.getAsInt());
    }
    Status status = check(caller, asked, command, queuedAt);
    if (status != Status.GOOD) {
      return Step.fail(status);
    }
    // A PLC's setpoint is the drive's to judge, as with the module, unless that could stop it.
    OptionalInt frequency =
        caller.controller().isPlc() && !state.refusalStopsMotor()
            ? OptionalInt.empty()
            : command.valueFor(Registers.SETPOINT);
    int topFrequency = state.setup().topFrequency();
    if (frequency.isPresent()
        && (state.parameters.value(topFrequency).isEmpty()
            || state.aboveTop(frequency.getAsInt()))) {
      if (!topIsFresh) {
        // It has not been read yet, or may have been raised at the keypad since.
        return parameters
            .readRegister(topFrequency, Role.ENGINEER)
            .andThen(
                read ->
                    read.conclusive()
                        ? decide(caller, asked, queuedAt, true)
                        : Step.fail(Status.NO_COMMUNICATION));
      }
      if (state.aboveTop(frequency.getAsInt())) {
        return new Step.Done(Outcome.foreseen(Status.OUT_OF_RANGE, ExceptionCode.VALUE));
      }
    }
    Command whole = command;
    return writer.write(caller, asked, whole, () -> check(caller, asked, whole, queuedAt));
  }

  /** {@code command} is what was asked, with the last setpoint if it is a run without one. */
  private Status check(Caller caller, Command asked, Command command, LongSupplier queuedAt) {
    Status current = checkStillWanted(caller, asked, queuedAt);
    if (current != Status.GOOD) {
      return current;
    }
    if ((starts(command) || command.resets()) && stops.pending()) {
      return Status.INVALID_STATE;
    }
    return command.raw() || driveWouldObey(command) ? Status.GOOD : Status.INVALID_STATE;
  }

  /** Whether the command is still what its sender expects (rule 4). A trip always is. */
  private Status checkStillWanted(Caller caller, Command command, LongSupplier queuedAt) {
    Status open = checkAccess(caller);
    if (open != Status.GOOD) {
      return open;
    } else if (caller.controller().loss().isPresent()) {
      return Status.CANCELLED;
    } else if (command.trips()) {
      return Status.GOOD;
    }
    boolean starts = starts(command);
    if ((starts && precedence.stoppedSince(caller))
        || (faultControl.releases(command)
            && precedence.writtenSince(Registers.FAULT_CONTROL, caller))
        || command.sets().anyMatch(register -> precedence.writtenSince(register, caller))) {
      return Status.CANCELLED;
    }
    long now = clock.nanos();
    SendTime sent = caller.sent();

    boolean tooOld =
        now - queuedAt.getAsLong() > LONGEST_WAIT
            || (starts ? now : sent.arrivedAt()) - sent.at() > OLDEST_START
            || ((starts || command.resets()) && now > sent.givesUpAt());
    return tooOld
        ? Status.BUSY
        : (starts && precedence.precedesService(caller)) ? Status.CANCELLED : Status.GOOD;
  }

  // Rule 3: a drive acknowledges commands that it ignores.
  private boolean driveWouldObey(Command command) {
    StatusWord status = state.status().orElseThrow();
    boolean faulted =
        Registers.faultNumber(state.monitors.value(Registers.FAULT).orElseThrow()) != 0;
    return (command.valueFor(Registers.SETPOINT).isEmpty() || status.frequencyFromBus())
        && (!command.controlWord().starts() || (status.runFromBus() && !faulted));
  }
}
