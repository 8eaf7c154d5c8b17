package drivebridge.gateway.control;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Writes a command that the gate has passed, in one request or two, and notes what the drive has
 * taken.
 */
final class CommandWriter {
  private final DriveState state;
  private final ControlAuthority authority;
  private final WritePrecedence precedence;
  private final PartialStart partialStart = new PartialStart();

  /** A start that ends later than this after its sending was held up in the port. */
  private final LongSupplier latestEnd;

  CommandWriter(
      DriveState state,
      ControlAuthority authority,
      WritePrecedence precedence,
      LongSupplier latestEnd) {
    this.state = state;
    this.authority = authority;
    this.precedence = precedence;
    this.latestEnd = latestEnd;
  }

  PartialStart partialStart() {
    return partialStart;
  }

  /** {@code command} is what was asked, with the last setpoint if it is a run without one. */
  Step write(Caller caller, Command asked, Command command, Supplier<Status> checkAgain) {
    if (command.values().size() == 1 || state.settings.family().abilities().hasWriteMultiple()) {
      return send(caller, asked, command, false);
    }
    // Without function 0x10 the setpoint goes first, and the run is checked again after it.
    Command setpoint =
        new Command(Registers.SETPOINT, command.values().subList(1, 2), command.raw());
    Command run = Command.word(Registers.CONTROL_WORD, command.controlWord().bits());

    ControlWord.Direction direction = run.controlWord().direction();
    boolean reverses =
        state.running()
            && direction != ControlWord.Direction.NONE
            && (direction == ControlWord.Direction.REVERSE)
                != state.status().orElseThrow().reverseCommanded();
    return send(caller, asked, setpoint, reverses)
        .andThen(
            sent -> {
              Status again = checkAgain.get();
              return !sent.isGood()
                  ? new Step.Done(sent)
                  : again == Status.GOOD ? send(caller, asked, run, false) : Step.fail(again);
            });
  }

  /** {@code beforeReversal}: it gives the motor a speed that is meant for the other direction. */
  private Step send(Caller caller, Command asked, Command command, boolean beforeReversal) {
    var write = new Request.Write(state.settings.unit(), command.register(), command.values());
    boolean releasesRun = new FaultControl(state).releases(command) && !state.notRunning();
    boolean starts = command.controlWord().starts() || releasesRun;
    return new Step.Send(
        write,
        done -> {
          Status status = Status.of(done);
          if (status == Status.GOOD) {
            state.acknowledge(write, done);
          }
          if (starts) {
            state.started(done);
          }
          boolean mayHaveArrived = status == Status.GOOD || status == Status.TIMEOUT;
          if (mayHaveArrived) {
            tookEffect(caller, command, starts, done);
            command
                .sets()
                .filter(register -> asked.valueFor(register).isPresent())
                .forEach(register -> precedence.written(register, caller));
          }
          if (status == Status.TIMEOUT) {
            command.valueFor(Registers.SETPOINT).ifPresent(state::setpointMayBe);
          }
          if (mayHaveArrived
              && starts
              && done.endedAt() - caller.sent().at() > latestEnd.getAsLong()) {
            partialStart.sentBy(caller.controller());
            return Step.fail(Status.TIMEOUT);
          }
          // A drive that refuses the setpoint may have taken the control word before it.
          boolean partlyRefused =
              command.values().size() > 1
                  && command.controlWord().starts()
                  && done.result() instanceof Result.Refused
                  && !mayHaveArrived
                  && status != Status.DRIVE_ERROR;
          if (partlyRefused || (beforeReversal && mayHaveArrived)) {
            partialStart.sentBy(caller.controller());
          } else if (status == Status.GOOD && command.controlWord().starts()) {
            partialStart.completed();
          }
          return new Step.Done(Outcome.of(done, command.values().get(0)));
        });
  }

  /** Also when the reply was lost, since the command may have arrived. */
  private void tookEffect(Caller caller, Command command, boolean starts, Transaction done) {
    command.valueFor(Registers.FAULT_CONTROL).ifPresent(word -> state.baseBlock.sent(word, done));
    if (starts) {
      authority.started(caller.controller(), done.result() instanceof Result.Written);
    }
    authority.commanded(caller.controller());
    if (command.resets()) {
      state.link.reset(done);
    } else if (command.register() == Registers.FAULT_CONTROL
        || command.controlWord().runSource() != 0) {
      state.link.outdateStatus();
    }
  }
}
