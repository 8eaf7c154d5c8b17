package drivebridge.gateway.commands;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.function.Function;

/**
 * Writes one command that the gate has passed, in one request or two, and tells the rules what the
 * drive has taken.
 */
final class CommandWriter {
  private final DriveState state;
  private final WritePrecedence precedence;
  private final Caller caller;

  /** A start that ends later than this was held up in the port. */
  private final long latestEnd;

  /** Whether the drive may have carried a start out in part, or too late (rule 3). */
  private boolean halfStarted;

  CommandWriter(DriveState state, WritePrecedence precedence, Caller caller, long latestEnd) {
    this.state = state;
    this.precedence = precedence;
    this.caller = caller;
    this.latestEnd = latestEnd;
  }

  /** {@code ifAllowed} judges the command again, and goes on with what may go out then. */
  Step write(Command asked, Command command, Function<Function<Command, Step>, Step> ifAllowed) {
    if (command.values().size() == 1 || state.settings.family().abilities().hasWriteMultiple()) {
      return send(asked, command, false);
    }
    // Without function 0x10 the setpoint goes first, and the run is judged again after it.
    ControlWord.Direction direction = command.controlWord().direction();
    Motor motor = state.control().motor();
    // A PLC's repeat carries a frequency that the motor has already.
    boolean reverses =
        motor.running()
            && asked.basis() != Command.Basis.REPEATED
            && direction != ControlWord.Direction.NONE
            && (direction == ControlWord.Direction.REVERSE) != motor.status().reverseCommanded();
    Function<Command, Step> run =
        again ->
            send(asked, Command.word(Registers.CONTROL_WORD, again.controlWord().bits()), false);
    return send(asked, Command.word(Registers.SETPOINT, command.values().get(1)), reverses)
        .andThen(sent -> sent.isGood() ? ifAllowed.apply(run) : new Step.Done(sent));
  }

  /** The command has left the queue, however it ended. */
  void ended() {
    if (halfStarted) {
      state.rules.accept(new Event.HalfStarted(caller.controller()));
    }
  }

  /** {@code beforeReversal}: it gives the motor a speed that is meant for the other direction. */
  private Step send(Command asked, Command command, boolean beforeReversal) {
    var write = new Request.Write(state.settings.unit(), command.register(), command.values());
    return new Step.Send(
        write,
        done -> {
          Status status = Status.of(done);
          boolean starts = state.control().starts(command);
          if (status == Status.GOOD || status == Status.TIMEOUT) {
            mayHaveArrived(asked, command, write, done);
            boolean late = starts && done.endedAt() > latestEnd;
            halfStarted = late || beforeReversal || (halfStarted && status != Status.GOOD);
            if (late) {
              return Step.fail(Status.TIMEOUT);
            }
          } else {
            // A drive that refuses the setpoint may have taken the control word before it.
            halfStarted |=
                starts
                    && command.values().size() > 1
                    && done.result() instanceof Result.Refused
                    && status != Status.DRIVE_ERROR;
          }
          return new Step.Done(Outcome.of(done, command.values().get(0)));
        });
  }

  private void mayHaveArrived(
      Command asked, Command command, Request.Write write, Transaction done) {
    boolean acknowledged = done.result() instanceof Result.Written;
    if (acknowledged) {
      state.acknowledge(write, done);
    } else {
      command.valueFor(Registers.SETPOINT).ifPresent(state::setpointMayBe);
    }
    state.rules.accept(
        new Event.Written(caller.controller(), command, acknowledged), done.endedAt());
    if (command.resets()) {
      state.link.reset(done);
    }
    command
        .sets()
        .filter(register -> asked.valueFor(register).isPresent())
        .forEach(register -> precedence.written(register, caller));
  }
}
