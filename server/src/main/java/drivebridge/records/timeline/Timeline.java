package drivebridge.records.timeline;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.MotorChange;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Puts what the bridge observes of its drives into the audit trail. Thread-safe; it never blocks.
 */
public final class Timeline {
  private final AuditWriter trail;
  private final Clock clock;

  public Timeline(AuditWriter trail, DriveRegistry drives, Alarms alarms, Clock clock) {
    this.trail = trail;
    this.clock = clock;
    drives.follow(this::follow);
    alarms.listen(this::alarmChanged);
  }

  /**
   * Records a change of a parameter that has not come through the bridge, at the time of the call.
   *
   * @param code as on the keypad
   * @param values the old and the new value, and their unit; never a password
   * @param sentence all that a person is shown
   */
  public void parameterChangedOutside(
      String drive, String code, AuditValues values, String sentence) {
    trail.record(
        AuditEntry.observed(
            clock.now(), AuditKind.PARAMETER, drive, "Outside." + code, values, sentence));
  }

  private void follow(ServedDrive drive) {
    String name = drive.settings().name();
    trail.markSimulated(name, drive.settings().simulated());
    drive.watchMotor(change -> motorChanged(name, change));
    drive.listen(new LinkWatch(name)::accept);
  }

  private void motorChanged(String drive, MotorChange change) {
    Duration unseenFor = change.unseenFor();
    String verb = change.running() ? "Started" : "Stopped";
    String action = change.running() ? "FoundRunning" : "FoundStopped";
    String text;
    if (unseenFor == null) {
      text = "Already running when the bridge first saw it.";
    } else if (unseenFor.isZero()) {
      action = verb;
      text = verb + ", not through the bridge.";
    } else {
      text =
          "%s at some time in the %s for which it was out of sight, not through the bridge."
              .formatted(verb, about(unseenFor));
    }
    record(change.time(), AuditKind.MOTOR, drive, action, text);
  }

  /** Trips and lost links have entries of their own, which a disabled alarm does not silence. */
  private void alarmChanged(Condition event) {
    boolean cameOrWent =
        !event.finding().causes().isEmpty() && event.active().since().equals(event.time());
    if (cameOrWent && event.alarm() != Alarm.DRIVE_FAULT && event.alarm() != Alarm.LINK_LOST) {
      boolean active = event.active().on();
      trail.record(
          AuditEntry.observed(
              event.time(),
              AuditKind.ALARM,
              event.drive(),
              "Alarms." + event.alarm().label(),
              AuditValues.of(active ? "active" : "over", ""),
              active ? event.finding().what() : event.message()));
    }
  }

  private void record(Instant time, AuditKind kind, String drive, String action, String text) {
    trail.record(AuditEntry.observed(time, kind, drive, action, AuditValues.NONE, text));
  }

  /** Rounded up, so that what happened within the span also happened within its text. */
  private static String about(Duration span) {
    long seconds = span.toSeconds() + 1;
    return seconds < 120
        ? seconds + " s"
        : seconds < 7200 ? (seconds + 59) / 60 + " min" : (seconds + 3599) / 3600 + " h";
  }

  /** Follows one drive's snapshots in order. */
  private final class LinkWatch {
    private final String drive;
    private boolean lost;

    LinkWatch(String drive) {
      this.drive = drive;
    }

    void accept(DriveSnapshot now) {
      LinkStatus link = now.link();
      if (link.lost() && !lost) {
        lost = true;
        boolean hangs = link.state() == LinkStatus.State.HUNG;
        record(
            link.since(),
            AuditKind.LINK,
            drive,
            "Lost",
            hangs ? "Out of reach, since its line hangs in its port." : "Gives no valid answer.");
      } else if (lost && link.state() == LinkStatus.State.ONLINE) {
        lost = false;
        record(now.time(), AuditKind.LINK, drive, "Back", "Answers again.");
      }
    }
  }
}
