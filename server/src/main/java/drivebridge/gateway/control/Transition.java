package drivebridge.gateway.control;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of the machine: what each {@link Event} does. */
record Transition(long now, List<Effect> effects) {
  Transition(long now) {
    this(now, new ArrayList<>());
  }

  Control.Next from(Control before, Event event) {
    Control control =
        before.with(before.motor().at(now), before.block().at(now)).with(before.stop().at(now));
    control = on(control, event);
    control =
        control.with(
            control.identity().following(control.motor(), control.authority(), control.stop()));
    control = control.with(stops().within(control.stop(), control.identity(), control.motor()));
    if (control.stop() instanceof Stop.None && before.stop().pending()) {
      control = control.with(control.motor().stopSettled());
    }
    if (event != Event.Plain.LEAVING) {
      control =
          control.with(
              control.entry().following(needed(control), control.stop(), control.motor(), now));
    }
    if (!control.entry().owed().equals(before.entry().owed())) {
      effects.add(new Effect.Journal(control.entry().owed()));
    }
    return new Control.Next(control, effects);
  }

  private static Owed needed(Control control) {
    return new Owed(
        control.stop().inTrouble(control.motor())
            ? Duty.STOP
            : control.authority().duty(control.policy()),
        control.policy().repeatsWords() && control.lastStops().barHeldRun(),
        control.settings().words(),
        control.settings().replacing());
  }

  /** A shutdown or a reload has asked for whatever stop was needed. */
  private static Owed bequest(Control control) {
    return needed(control).with(control.stop().pending() ? Duty.STOP : Duty.NONE);
  }

  private Control on(Control control, Event event) {
    Authority authority = control.authority();
    if (event instanceof Event.Polled poll) {
      return polled(control, poll);
    } else if (event instanceof Event.Plain plain) {
      return on(control, plain);
    } else if (event instanceof Event.StopAsked asked) {
      return stopAsked(control, asked.caller(), asked.word());
    } else if (event instanceof Event.StopEnded ended) {
      return ended.outcome().isGood()
          ? control
              .with(stops().acknowledged(control.stop()))
              .with(control.motor().stopAcknowledged(now))
          : control.with(stops().failed(control.stop(), ended.outcome(), control.motor()));
    } else if (event instanceof Event.StartWaits start) {
      Duty duty = control.policy().dutyUnder(start.sender());
      return control.with(control.entry().raised(duty, now + JournalEntry.FOR_A_START));
    } else if (event instanceof Event.Written write) {
      return written(control, write);
    } else if (event instanceof Event.HalfStarted half) {
      Control started = control.with(control.motor().started(now));
      return ownStop(started, "StopAfterPartialStart", half.sender());
    } else if (event instanceof Event.ControllerLost lost) {
      return lost(control, lost.controller(), lost.reason());
    } else if (event instanceof Event.LockTaken lock) {
      return control.with(authority.takenBy(lock.holder()));
    } else if (event instanceof Event.LockExited lock) {
      return control.with(authority.without(lock.holder())).with(control.entry().lapsed());
    } else if (event instanceof Event.PlcJoined joined) {
      return control.with(plcJoined(authority, joined.plc(), joined.sendsWords()));
    } else if (event instanceof Event.PlcSpoke spoke) {
      return !authority.inherited()
          ? control
          : control
              .with(authority.replacing(Controller.EARLIER_PLC, spoke.plc()))
              .with(control.entry().lapsed());
    } else if (event instanceof Event.PlcEdge edge) {
      LastStops last = control.lastStops();
      return last.overtake(edge.plc()) ? control : control.with(last.barring(false));
    } else if (event instanceof Event.HandedOver over) {
      log(false, "has passed from %s to %s.".formatted(over.before().name(), over.now().user()));
      auditLock("HandOver", over.now(), over.before().name(), over.now().name());
      return control.with(authority.replacing(over.before(), over.now()));
    } else if (event instanceof Event.ToPutBack change) {
      return control.with(control.settings().with(change.words()));
    } else if (event instanceof Event.WordSettled word) {
      return control.with(control.settings().without(word.address()));
    } else if (event instanceof Event.Hold hold) {
      return control.with(hold.service());
    } else if (event instanceof Event.Configured configured) {
      return control.with(configured.policy());
    } else if (event instanceof Event.Checked checked) {
      return control.with(control.identity().with(checked.trust()));
    }
    var recovered = (Event.Recovered) event;
    return recovered(control.with(Identity.unchecked(recovered.past())), recovered.owed());
  }

  private Control on(Control control, Event.Plain event) {
    Motor motor = control.motor();
    Stop stop = control.stop();
    return switch (event) {
      case TICK -> control;
      case STORED -> control.with(control.entry().asStored());
      case DRIVE_LOST ->
          control
              .with(stops().driveLost(stop, motor))
              .with(control.identity().driveLost())
              .with(motor.seen(Motor.Sight.LOST), control.block().driveLost());
      case STATUS_OUTDATED -> control.with(motor.outdated());
      case LINE_RESUMED ->
          stop instanceof Stop.Sending
              ? control.with(new Stop.Sending(stop.word(), stop.tries(), true))
              : control;
      case BROUGHT_BY_RELOAD -> control.with(control.lastStops().barring(true));
      case PLC_LEFT -> control.with(plcLeft(control.authority()));
      case LOCK_BROKEN -> control.with(new Authority.Free(control.authority().starters(), null));
      case CHANGE_BEGUN, CHANGE_ENDED ->
          control.with(control.settings().changing(event == Event.Plain.CHANGE_BEGUN));
      case REPLACEMENT_BEGUN -> control.with(control.settings().replacing(true));
      // A run bit that a PLC has held all along must not start the new drive.
      case REPLACEMENT_ENDED ->
          control.with(control.settings().replacing(false)).with(control.lastStops().barring(true));
      case LAST_TRIES -> control.with(stops().renewed(stop));
      case LEAVING -> control.with(control.entry().owing(bequest(control), Clock.NEVER));
    };
  }

  private Control recovered(Control fresh, Owed owed) {
    // The stops from before now are not known, so no start from before now counts.
    var earlier = new Caller(Controller.BRIDGE, Role.OPERATOR, now - 1);
    Control control =
        fresh
            .with(LastStops.NONE.plus(earlier).barring(owed.heldRunBarred()))
            .with(new Settings(false, owed.putBack(), owed.replacing()));
    if (owed.duty() == Duty.STOP_UNLESS_PLC_RETURNS) {
      log(true, "may be running under a PLC from before the restart, which has a grace to return.");
      return control.with(control.authority().startedBy(Controller.EARLIER_PLC, true));
    } else if (owed.duty() == Duty.STOP) {
      log(true, "is owed a stop from before the restart or reload. Stopping the motor.");
      effects.add(
          new Effect.Loss("from before the restart or reload", "a stop was still owed", true));
      return ownStop(control, "InheritedStop", Controller.BRIDGE);
    }
    return control;
  }

  private Control polled(Control before, Event.Polled poll) {
    Motor motor = before.motor().polled(poll.status(), poll.fault(), poll.freshUntil());
    Control control =
        before
            .with(motor, before.block().polled(poll))
            .with(stops().polled(before.stop(), before.motor(), motor, before.identity()));
    if (motor.running() && motor.status().runFromBus()) {
      // A run from the bus is noted at once, since a lost drive can no longer be asked.
      return control.with(control.authority().runningFromBus());
    }
    boolean startedByHand =
        motor.running() && before.motor().runEnded() && before.identity().fitted();
    return startedByHand
        ? control.with(control.authority().runOver()).with(control.entry().lapsed())
        : control;
  }

  /** One who does not control the drive may stop it, but not steer it in the same word. */
  private Control stopAsked(Control control, Caller caller, ControlWord word) {
    Controller sender = caller.controller();
    ControlWord sent = control.authority().bars(sender) ? ControlWord.STOP : word;
    // A PLC that returns after a crash sends its stop again, so that alone spares the disk a write.
    boolean plcsOwn = sender.isPlc() && control.entry().owed().duty() != Duty.NONE;
    LastStops last =
        control.lastStops().barring(control.lastStops().barHeldRun() || !sender.isPlc());
    Control asked = control.with(control.authority().commandedBy(sender)).with(last);
    return stop(asked, caller, sent, plcsOwn ? Duty.NONE : Duty.STOP);
  }

  private Control ownStop(Control control, String action, Controller cause) {
    effects.add(new Effect.OwnStop(action, cause));
    return stop(
        control, new Caller(Controller.BRIDGE, Role.OPERATOR, now), ControlWord.STOP, Duty.STOP);
  }

  private Control stop(Control control, Caller caller, ControlWord word, Duty duty) {
    return control
        .with(stops().asked(control.stop(), word, control.motor()))
        .with(control.lastStops().plus(caller))
        .with(control.authority().runOver())
        .with(control.entry().raised(duty, Clock.NEVER));
  }

  private Control written(Control before, Event.Written write) {
    Command command = write.command();
    Control control =
        before.with(before.motor(), before.block().written(command, write.acknowledged(), now));
    if (before.starts(command)) {
      // The release of a block takes no run from its starter that the drive might take up again.
      boolean takesOver =
          write.acknowledged() && (command.controlWord().starts() || !before.motor().notRunning());
      control =
          control
              .with(control.motor().started(now))
              .with(control.authority().startedBy(write.sender(), takesOver))
              .with(control.entry().lapsed());
    }
    if (command.register() == Registers.FAULT_CONTROL || command.controlWord().runSource() != 0) {
      control = control.with(control.motor().outdated());
    }
    return control.with(control.authority().commandedBy(write.sender()));
  }

  private Control lost(Control before, Controller lost, @Nullable String why) {
    String reason = requireNonNullElse(why, "the bridge is shutting down");
    if (lost.equals(before.authority().lockHolder())) {
      auditLock("LockLost", lost, null, reason);
    }
    Control control = before.with(before.authority().without(lost));
    // Rule 1: an owner that came and went without a word leaves a motor at rest alone.
    if (!before.authority().watched().contains(lost)) {
      return control;
    }
    boolean stops = before.policy().dutyUnder(lost) != Duty.NONE;
    if (before.inControl().contains(lost)) {
      log(
          true,
          "has lost its controller %s: %s. %s (%s)."
              .formatted(
                  lost.name(),
                  reason,
                  stops ? "Stopping the motor" : "The motor is left as it is",
                  lost.isPlc()
                      ? "LossDPComTreat " + (stops ? 1 : 0)
                      : "onClientLoss: " + (stops ? "stop" : "continue")));
      if (why != null) {
        effects.add(new Effect.Loss(lost.name(), reason, stops));
      }
    }
    return stops ? ownStop(control, "StopOnLoss", lost) : control;
  }

  private Authority plcJoined(Authority authority, Controller plc, boolean sendsWords) {
    if (!sendsWords) {
      return plcLeft(authority);
    }
    Controller holder = authority.lockHolder();
    if (holder != null) {
      log(true, "has passed from the lock holder %s to %s.".formatted(holder.name(), plc.name()));
      auditLock("TakeOver", plc, holder.name(), plc.name());
    }
    return authority instanceof Authority.Owned && plc.equals(authority.owner())
        ? authority
        : authority.takenBy(plc);
  }

  private static Authority plcLeft(Authority authority) {
    return authority.lockHolder() != null
        ? authority
        : new Authority.Free(authority.starters(), null);
  }

  private StopRules stops() {
    return new StopRules(now, effects::add);
  }

  private void auditLock(String action, Controller who, @Nullable String before, String after) {
    effects.add(new Effect.Audit(AuditKind.LOCK, action, who, new AuditValues(before, after, "")));
  }

  private void log(boolean warning, String text) {
    effects.add(new Effect.Log(warning, text));
  }
}
