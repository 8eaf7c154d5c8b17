package drivebridge.front.web.live;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.RegisterValue;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * How a drive stands, in the few words that a list has room for.
 *
 * @param age of its values in seconds; 0 while they are live, and if there are none
 * @param attention whether someone should look at it
 */
record Standing(
    String state, Standing.Tone tone, long age, Standing.Badge badge, boolean attention) {
  private static final long LIVE_SECONDS = 2;
  private static final int LEAST_SEVERITY_OF_FAULT = 700;

  enum Tone {
    OK,
    IDLE,
    WARN,
    BAD
  }

  /** What its alarms amount to, the gravest last. */
  enum Badge {
    NONE,
    NOTE,
    /** A fault is over, and nobody has acknowledged it. */
    UNSEEN,
    FAULT
  }

  private record Words(String state, Tone tone) {}

  static Standing of(ServedDrive drive, Alarms alarms, long nanos) {
    DriveSnapshot now = drive.snapshot();
    RegisterValue polled = now.registers().monitors().get(Registers.STATUS_WORD);
    long seconds =
        polled == null || now.link().lost()
            ? 0
            : TimeUnit.NANOSECONDS.toSeconds(nanos - polled.at());
    long age = seconds < LIVE_SECONDS ? 0 : seconds;
    Words words = words(now);
    if (age > 0 && !now.module().diagnosis().equals(SpDiagnosis.NORMAL)) {
      words =
          new Words(
              "no answer, last seen " + words.state(),
              words.tone() == Tone.BAD ? Tone.BAD : Tone.WARN);
    }
    Badge badge = Badge.NONE;
    boolean attention = words.tone() == Tone.BAD;
    for (Condition open : alarms.retained(drive.settings().name())) {
      Badge own =
          open.active().on()
              ? (isFault(open.alarm()) ? Badge.FAULT : Badge.NOTE)
              : (isFault(open.alarm()) ? Badge.UNSEEN : Badge.NONE);
      badge = Collections.max(List.of(badge, own));
      attention |= own == Badge.FAULT || (own != Badge.NONE && !open.acknowledged().on());
    }
    return new Standing(words.state(), words.tone(), age, badge, attention);
  }

  static boolean isFault(Alarm alarm) {
    return alarm.severity() >= LEAST_SEVERITY_OF_FAULT;
  }

  private static Words words(DriveSnapshot now) {
    LinkStatus link = now.link();
    Reading<StatusWord> read = now.status();
    StatusWord status = read.status() == Status.GOOD ? read.value() : null;
    int fault = requireNonNullElse(now.faultNumber().value(), 0);
    if (link.lost()) {
      return new Words(
          link.state() == LinkStatus.State.HUNG ? "out of reach: its line hangs" : "link lost",
          Tone.BAD);
    } else if (now.identity().trust().doubted()) {
      return new Words("doubted", Tone.BAD);
    } else if (link.state() == LinkStatus.State.ONLINE && !now.identity().fits()) {
      return new Words("being checked", Tone.WARN);
    } else if (status == null) {
      return new Words(RegisterText.words(link.state()), Tone.WARN);
    } else if (fault != 0) {
      return new Words("tripped, " + now.family().faultText(fault), Tone.BAD);
    }
    String state = status.jogging() ? "jogging" : RegisterText.words(status.state());
    return status.atRest()
        ? new Words(state, Tone.IDLE)
        : new Words(state + " " + RegisterText.words(status.direction()), Tone.OK);
  }
}
