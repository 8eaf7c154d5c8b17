package drivebridge.gateway.control;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.model.Trust;
import java.util.function.Consumer;

/** How a {@link Stop} goes on. Nothing else sends one, repeats one or gives one up. */
record StopRules(long now, Consumer<Effect> effects) {
  /** Between later tries to a drive that answers its polls. */
  static final long RETRY_PAUSE = millis(250);

  /** Within this time a further stop joins a kept one, or a dead drive's would fill the line. */
  static final long RENEWAL_PAUSE = millis(2000);

  Stop asked(Stop stop, ControlWord word, Motor motor) {
    if (stop instanceof Stop.Sending) {
      return new Stop.Sending(ControlWord.STOP, stop.tries(), stop.reported());
    } else if (!(stop instanceof Stop.Kept kept)) {
      return new Stop.Sending(word, 0, stop.reported());
    } else if (kept.renewableAt() == 0) {
      return renewed(stop);
    } else if (motor.lost()) {
      answerAll(Outcome.failed(Status.NO_COMMUNICATION));
    }
    return stop;
  }

  /** Gives a pending stop its first tries again. */
  Stop renewed(Stop stop) {
    return stop.pending() ? new Stop.Sending(stop.word(), 0, stop.reported()) : stop;
  }

  Stop acknowledged(Stop stop) {
    effects.accept(new Effect.Acknowledged(stop.word()));
    return new Stop.AwaitingPoll(Math.min(stop.tries() + 1, Stop.TRIES_AT_ONCE), stop.reported());
  }

  Stop failed(Stop stop, Outcome outcome, Motor motor) {
    int tries = stop.tries() + 1;
    boolean lost = outcome.status().unanswered() && motor.lost();
    if (tries < Stop.TRIES_AT_ONCE && !lost) {
      return new Stop.Sending(ControlWord.STOP, tries, stop.reported());
    }
    if (outcome.status() != Status.DRIVE_ERROR
        && !outcome.status().unanswered()
        && motor.atRest()) {
      return new Stop.Refused(outcome, stop.reported());
    }
    Stop kept = keep(stop, lost ? Outcome.failed(Status.NO_COMMUNICATION) : outcome);
    return tries < Stop.TRIES_AT_ONCE ? new Stop.Sending(ControlWord.STOP, tries, true) : kept;
  }

  Stop driveLost(Stop stop, Motor motor) {
    if (motor.stopping()) {
      effects.accept(new Effect.AnswerAcknowledged(Outcome.failed(Status.TIMEOUT)));
    }
    if (stop instanceof Stop.Refused) {
      return keep(stop, Outcome.failed(Status.NO_COMMUNICATION));
    } else if (stop instanceof Stop.AwaitingPoll) {
      report(
          stop,
          "was lost before it had shown a stop, so its motor may be running. The stop is kept.");
      return new Stop.AwaitingPoll(stop.tries(), true);
    }
    return stop instanceof Stop.Kept kept
        ? new Stop.Kept(kept.retryAt(), kept.renewableAt(), false)
        : stop;
  }

  Stop polled(Stop stop, Motor before, Motor motor, Identity identity) {
    boolean fromBus = motor.status().runFromBus();
    if (stop instanceof Stop.Kept kept && before.lost()) {
      return new Stop.Kept(0, kept.renewableAt(), kept.refused());
    } else if (stop instanceof Stop.Withheld && isNeedless(identity, motor)) {
      return new Stop.None();
    } else if (stop instanceof Stop.Unproven && identity.fits() && motor.notRunning()) {
      answerAll(outcome(motor));
      return shown(stop, motor);
    } else if (!identity.fitted() && motor.notRunning()) {
      boolean sent =
          stop instanceof Stop.AwaitingPoll
              || stop instanceof Stop.Ignored
              || stop instanceof Stop.Refused;
      return sent ? new Stop.Unproven(stop.reported()) : stop;
    } else if (stop instanceof Stop.Ignored) {
      // Whatever starts the motor next has nothing to do with this stop.
      return motor.notRunning() ? new Stop.None() : fromBus ? renewed(stop) : stop;
    } else if (stop instanceof Stop.Refused refused && motor.atRest()) {
      // Insisting on stopping a motor that is at rest would block its drive for good.
      answerAll(refused.refusal());
      return new Stop.None();
    } else if (stop instanceof Stop.Refused refused) {
      return keep(stop, refused.refusal());
    } else if (!before.stopping() || motor.stopping()) {
      return stop;
    } else if (!fromBus || motor.notRunning()) {
      effects.accept(new Effect.AnswerAcknowledged(outcome(motor)));
    }
    // A further stop may have been asked for since the last acknowledgement.
    return stop instanceof Stop.AwaitingPoll ? shown(stop, motor) : stop;
  }

  /** Holds a stop back from a drive that must not have it, and lets it go once that has changed. */
  Stop within(Stop stop, Identity identity, Motor motor) {
    boolean unproven = stop instanceof Stop.Unproven && motor.notRunning();
    if (unproven && identity.fits()) {
      return stop;
    } else if (!unproven && identity.takesStop(motor)) {
      return stop.awaitsCheck() ? renewed(stop) : stop;
    } else if (!(stop instanceof Stop.Sending || stop instanceof Stop.Kept || stop.awaitsCheck())) {
      return stop;
    }
    boolean hopeless = motor.lost() || identity.trust().doubted();
    if (hopeless) {
      answerAll(
          Outcome.failed(motor.lost() ? Status.NO_COMMUNICATION : Status.CONFIGURATION_ERROR));
      if (!isNeedless(identity, motor)) {
        report(
            stop,
            "has not shown that it is the drive that is meant, so its stop is kept until it has.");
      }
    }
    boolean reported = hopeless || stop.reported();
    return unproven ? new Stop.Unproven(reported) : new Stop.Withheld(reported);
  }

  /** Whether the drive is one of Delta's at rest, and no other has ever fitted here. */
  private static boolean isNeedless(Identity identity, Motor motor) {
    return identity.past() == Identity.Past.NOTHING
        && identity.trust() == Trust.DOUBTED
        && motor.notRunning();
  }

  private Stop shown(Stop stop, Motor motor) {
    boolean fromBus = motor.status().runFromBus();
    if (motor.notRunning()) {
      if (fromBus && stop.reported()) {
        effects.accept(new Effect.Log(false, "has obeyed the stop that was kept for it."));
        effects.accept(
            new Effect.Audit(AuditKind.COMMAND, "KeptStop", Controller.BRIDGE, AuditValues.NONE));
      }
      return new Stop.None();
    } else if (!fromBus) {
      report(
          stop,
          "ignores a stop, since its run command does not come from the bus. Its motor runs on."
              + " The stop is sent again when the bus has the drive back.");
      return new Stop.Ignored();
    } else if (stop.tries() < Stop.TRIES_AT_ONCE) {
      return new Stop.Sending(ControlWord.STOP, stop.tries(), stop.reported());
    }
    report(stop, "acknowledges a stop, but its motor runs on. The stop is kept and repeated.");
    answerAll(Outcome.failed(Status.INVALID_STATE));
    return new Stop.Kept(0, now + RENEWAL_PAUSE, false);
  }

  private Stop keep(Stop stop, Outcome outcome) {
    answerAll(outcome);
    report(
        stop,
        "has not acknowledged a stop, so its motor may be running. The stop is kept and repeated.");
    return new Stop.Kept(
        now + RETRY_PAUSE,
        stop instanceof Stop.Kept kept ? kept.renewableAt() : now + RENEWAL_PAUSE,
        outcome.exceptionCode() != 0);
  }

  /**
   * Rule 3: a drive that takes no run command from the bus has not obeyed, whatever its motor does.
   */
  private static Outcome outcome(Motor motor) {
    return motor.status().runFromBus() ? Outcome.good(0) : Outcome.failed(Status.INVALID_STATE);
  }

  private void answerAll(Outcome outcome) {
    effects.accept(new Effect.AnswerAll(outcome));
  }

  private void report(Stop stop, String what) {
    if (!stop.reported()) {
      effects.accept(new Effect.Log(true, what));
    }
  }
}
