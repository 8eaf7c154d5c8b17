package drivebridge.records.alarms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One alarm of one drive, as its last event left it. The components' names are stored, in
 * alarms.json and in the history.
 *
 * @param occurrence drawn anew each time that the alarm is raised
 * @param event counts the events of the occurrence
 * @param time of the event
 * @param finding why it was last raised
 * @param confirmed false while the drive does not say whether the cause is still there
 */
public record Condition(
    String drive,
    Alarm alarm,
    long occurrence,
    long event,
    Instant time,
    AlarmReason finding,
    State enabled,
    State active,
    State acknowledged,
    State confirmed,
    Remark remark) {
  /** Something that is so or not, and since when. */
  public record State(boolean on, Instant since) {
    public State {
      requireNonNull(since);
    }

    State to(boolean next, Instant now) {
      return next == on ? this : new State(next, now);
    }
  }

  /**
   * The last comment, and who last acknowledged or commented. With neither text nor locale, there
   * is none.
   */
  public record Remark(String text, String locale, String user, Instant time) {
    /** The first release stored no locale, and showed its comments as English. */
    public Remark {
      locale = requireNonNullElse(locale, "".equals(text) ? "" : "en");
      Stream.of(text, user, time).forEach(Objects::requireNonNull);
    }

    static Remark none(Instant now) {
      return new Remark("", "", "", now);
    }
  }

  /** A file may lack any of them. */
  public Condition {
    Stream.of(drive, alarm, time, finding, enabled, active, acknowledged, confirmed, remark)
        .forEach(Objects::requireNonNull);
  }

  static Condition quiet(String drive, Alarm alarm, long occurrence, Instant now) {
    var yes = new State(true, now);
    var no = new State(false, now);
    return new Condition(
        drive, alarm, occurrence, 0, now, AlarmReason.NONE, yes, no, yes, yes, Remark.none(now));
  }

  /** Whether it is enabled and active. */
  public boolean inAlarm() {
    return enabled.on() && active.on();
  }

  /** Whether it belongs in a client's list. */
  public boolean retained() {
    return enabled.on() && (active.on() || !acknowledged.on());
  }

  public String message() {
    if (!enabled.on()) {
      return "%s of %s is disabled.".formatted(alarm.label(), drive);
    } else if (!finding.any()) {
      return "%s of %s is not active.".formatted(alarm.label(), drive);
    }
    return active.on() ? finding.what() + " " + finding.advice() : "Over: " + finding.what();
  }

  /**
   * For someone without a login: it names no user, and quotes no comment and no parameter's value.
   */
  public Condition forAnyone() {
    AlarmReason told =
        alarm == Alarm.PARAMETER_DRIFT && finding.any()
            ? new AlarmReason(List.of(""), alarm.description(), "Log in to see which.", null)
            : finding;
    return new Condition(
        drive,
        alarm,
        occurrence,
        event,
        time,
        told,
        enabled,
        active,
        acknowledged,
        confirmed,
        Remark.none(time));
  }

  public byte[] eventId() {
    return ByteBuffer.allocate(2 * Long.BYTES).putLong(occurrence).putLong(event).array();
  }

  /** An earlier event of this occurrence will do: it is the same trip that the user has seen. */
  boolean hadEvent(byte[] id) {
    ByteBuffer parts = ByteBuffer.wrap(id);
    return id.length == 2 * Long.BYTES
        && parts.getLong() == occurrence
        && Long.compareUnsigned(parts.getLong(), event) <= 0;
  }

  Condition raised(AlarmReason why, long newOccurrence, Instant now) {
    var yes = new State(true, now);
    var no = new State(false, now);
    State sure = confirmed.to(true, now);
    return new Condition(
        drive, alarm, newOccurrence, 0, now, why, enabled, yes, no, sure, Remark.none(now));
  }

  /** The same occurrence, with fewer causes or with none. */
  Condition eased(AlarmReason left, Instant now) {
    return found(left.any() ? left : finding, active.to(left.any(), now), true, now);
  }

  Condition unconfirmed(Instant now) {
    return found(finding, active, false, now);
  }

  Condition enabled(boolean on, Instant now) {
    return handled(enabled.to(on, now), acknowledged, remark, now);
  }

  /**
   * An empty text clears the comment if it has a locale, and otherwise leaves it (OPC UA Part 9,
   * 5.5.6).
   */
  Condition remarked(boolean acknowledges, Comment comment, String user, Instant now) {
    var next =
        comment.isNull()
            ? new Remark(remark.text(), remark.locale(), user, remark.time())
            : new Remark(comment.text(), comment.locale(), user, now);
    return handled(enabled, acknowledged.to(acknowledges || acknowledged.on(), now), next, now);
  }

  /** The next event of this occurrence, with what the drive has shown. */
  private Condition found(AlarmReason why, State nowActive, boolean shown, Instant now) {
    State sure = confirmed.to(shown, now);
    return new Condition(
        drive,
        alarm,
        occurrence,
        event + 1,
        now,
        why,
        enabled,
        nowActive,
        acknowledged,
        sure,
        remark);
  }

  /** The next event of this occurrence, with what a user has done. */
  private Condition handled(State on, State seen, Remark said, Instant now) {
    return new Condition(
        drive, alarm, occurrence, event + 1, now, finding, on, active, seen, confirmed, said);
  }
}
