package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;

/** Judges every write to 0x2000-0x2002 but a stop (rule 2), at the moment when it could go out. */
record CommandRules(Control control, Caller caller, long now) {
  private static final Verdict NOT_NOW = refuse(Status.INVALID_STATE);

  private static final Verdict DOUBTED = new Verdict.End(Outcome.MISCONFIGURED);

  Verdict judge(Command command) {
    Identity identity = control.identity();
    Motor motor = control.motor();
    if (control.authority().bars(caller.controller())) {
      return refuse(Status.LOCKED);
    } else if (command.onlyAsksForFireMode()) {
      return refuse(Status.OUT_OF_RANGE);
    } else if (control.starts(command) && control.lastStops().overtake(caller)) {
      return refuse(Status.CANCELLED);
    } else if (control.service() == Control.Service.HELD || control.stop().underWay(motor)) {
      return Verdict.After.WAITING;
    } else if (!motor.known()) {
      return refuse(Status.NO_COMMUNICATION);
    } else if (!identity.fits() && !(command.trips() && identity.takesStop(motor))) {
      return identity.trust().doubted() ? DOUBTED : Verdict.After.WAITING;
    } else if (motor.sight() == Motor.Sight.OUTDATED) {
      return Verdict.After.POLL;
    } else if (command.basis() == Command.Basis.CHECKED && !wouldObey(command)) {
      return NOT_NOW;
    } else if (command.resets()) {
      return reset(command);
    } else if (!control.starts(command)) {
      return new Verdict.Send(control.block().forWire(command));
    } else if (control.stop().pending()) {
      return NOT_NOW;
    }
    boolean lacksEdge =
        command.basis() == Command.Basis.HELD
            || (command.basis() == Command.Basis.REPEATED && !control.heldRunMayStart());
    return lacksEdge ? steer(command) : start(command);
  }

  private Verdict start(Command command) {
    Duty duty = control.policy().dutyUnder(caller.controller());
    if (!control.settings().settled()) {
      return NOT_NOW;
    } else if (!control.entry().owed().duty().covers(duty)) {
      return Verdict.After.JOURNAL;
    }
    return control.entry().allowsStart(duty) ? new Verdict.Send(command) : Verdict.After.WAITING;
  }

  /**
   * Rule 9: a run without an edge goes out without its run bits, so it cannot undo a keypad stop.
   * Only the change from a jog to a run needs them, and rests on a poll straight before it.
   */
  private Verdict steer(Command command) {
    Motor motor = control.motor();
    ControlWord word = command.controlWord();
    if (!motor.running()) {
      return motor.run() == Motor.Run.STARTING ? Verdict.After.WAITING : NOT_NOW;
    } else if (word.action() == ControlWord.Action.RUN && motor.status().jogging()) {
      return motor.justPolled(now) ? start(command) : Verdict.After.POLL;
    }
    return new Verdict.Send(command.with(word.withoutAction().bits()));
  }

  /** Rule 4: a reset must not let a run command from before the fault restart the motor. */
  private Verdict reset(Command command) {
    Motor motor = control.motor();
    // No stop from the bus clears the run command of such a drive, or would stop it again.
    boolean mayRestart = !motor.status().runFromBus();
    // The quiet second after a reset would take a sound motor from its controller.
    boolean needless = motor.fault() == Motor.Fault.NONE && (mayRestart || !motor.notRunning());
    boolean barred =
        mayRestart && !(control.policy().resetMayRestart() && control.settings().settled());
    int rest = command.faultControl() & ~Registers.RESET;
    if (!motor.justPolled(now)) {
      return Verdict.After.POLL;
    } else if ((needless || barred)
        && (rest & (Registers.EXTERNAL_FAULT | Registers.BASE_BLOCK)) != 0) {
      return new Verdict.Send(control.block().forWire(command.with(rest)));
    } else if (needless) {
      return new Verdict.End(Outcome.good(command.faultControl()));
    } else if (barred) {
      return NOT_NOW;
    } else if (motor.fault() == Motor.Fault.TRIP) {
      return Verdict.After.STOP;
    }
    return control.stop().pending() ? NOT_NOW : new Verdict.Send(control.block().forWire(command));
  }

  /** Rule 3: a drive acknowledges commands that it ignores. */
  private boolean wouldObey(Command command) {
    Motor motor = control.motor();
    return (command.valueFor(Registers.SETPOINT).isEmpty() || motor.status().frequencyFromBus())
        && (!command.controlWord().starts() || (motor.status().runFromBus() && !motor.tripped()));
  }

  private static Verdict refuse(Status status) {
    return new Verdict.End(Outcome.failed(status));
  }
}
