package drivebridge.alarms;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conditions of all drives. Thread-safe; listeners hear of the events in their order. */
public final class Alarms {
  /** How a user's request ended. */
  public enum Answer {
    DONE,
    ACCESS_DENIED,
    UNKNOWN_EVENT,
    ALREADY_ACKNOWLEDGED,
    DISABLED,
    ALREADY_DISABLED,
    ALREADY_ENABLED,
    COMMENT_TOO_LONG,
    NO_COMMENT
  }

  public static final Role TO_ACKNOWLEDGE = Role.OPERATOR;

  /** A disabled alarm warns nobody, so this takes more than an acknowledgement does. */
  public static final Role TO_DISABLE = Role.ENGINEER;

  private record Key(String drive, Alarm alarm) {}

  private final Map<Key, Condition> conditions = new ConcurrentHashMap<>();
  private final List<Consumer<Condition>> listeners = new CopyOnWriteArrayList<>();
  private final Set<String> drives = new LinkedHashSet<>();
  private final Random random = new Random();
  private final Clock clock;

  /** Those of {@code stored} whose drive is no longer configured are kept, and not shown. */
  public Alarms(DriveRegistry drives, List<Condition> stored, Clock clock) {
    this.clock = clock;
    stored.forEach(
        condition -> conditions.put(new Key(condition.drive(), condition.alarm()), condition));
    drives.follow(this::add);
  }

  /** The listener is given each event, and must not block. */
  public void listen(Consumer<Condition> listener) {
    listeners.add(listener);
  }

  public Condition condition(String drive, Alarm alarm) {
    return requireNonNull(conditions.get(new Key(drive, alarm)));
  }

  public List<Condition> retained(String drive) {
    return of(drive).filter(Condition::retained).toList();
  }

  /** Hands over what belongs in a client's list. No event comes until {@code user} returns. */
  public synchronized void withRetained(Consumer<List<Condition>> user) {
    user.accept(drives.stream().map(this::retained).flatMap(List::stream).toList());
  }

  /** By the gravest active alarm. Disabling one hides a warning, but never a failure. */
  public DeviceHealth health(String drive) {
    return of(drive)
        .filter(condition -> condition.active().on())
        .filter(
            condition ->
                condition.enabled().on() || condition.alarm().health() == DeviceHealth.FAILURE)
        .map(condition -> condition.alarm().health())
        .findFirst()
        .orElse(DeviceHealth.NORMAL);
  }

  public Answer acknowledge(
      Caller caller, String drive, Alarm alarm, byte[] eventId, Comment comment) {
    return remark(caller, new Key(drive, alarm), eventId, comment, true);
  }

  public Answer comment(Caller caller, String drive, Alarm alarm, byte[] eventId, Comment comment) {
    return remark(caller, new Key(drive, alarm), eventId, comment, false);
  }

  public synchronized Answer enable(Caller caller, String drive, Alarm alarm, boolean on) {
    Condition condition = condition(drive, alarm);
    if (!caller.role().includes(TO_DISABLE)) {
      return Answer.ACCESS_DENIED;
    } else if (condition.enabled().on() == on) {
      return on ? Answer.ALREADY_ENABLED : Answer.ALREADY_DISABLED;
    }
    Condition next = condition.enabled(on, clock.now());
    // What came and went while it was disabled needs no acknowledgement.
    boolean unseen =
        on
            && !next.active().on()
            && next.active().since().isAfter(condition.enabled().since())
            && next.acknowledged().since().isAfter(condition.enabled().since());
    announce(unseen ? Condition.quiet(drive, alarm, random.nextLong(), clock.now()) : next);
    return Answer.DONE;
  }

  /** What a restart must not forget. */
  List<Condition> toStore() {
    return conditions.values().stream()
        .filter(condition -> condition.retained() || !condition.enabled().on())
        .sorted(Comparator.comparing(Condition::drive).thenComparing(Condition::alarm))
        .toList();
  }

  private synchronized void add(Drive drive) {
    String name = drive.settings().name();
    drives.add(name);
    for (Alarm alarm : Alarm.values()) {
      conditions.putIfAbsent(
          new Key(name, alarm), Condition.quiet(name, alarm, random.nextLong(), clock.now()));
    }
    var detector = new AlarmDetector(drive.settings());
    drive.listen(snapshot -> follow(name, detector, snapshot));
  }

  private synchronized Answer remark(
      Caller caller, Key key, byte[] eventId, Comment comment, boolean acknowledges) {
    Condition condition = condition(key.drive(), key.alarm());
    if (!caller.role().includes(TO_ACKNOWLEDGE)) {
      return Answer.ACCESS_DENIED;
    } else if (!condition.enabled().on()) {
      return Answer.DISABLED;
    } else if (!condition.hadEvent(eventId)) {
      return Answer.UNKNOWN_EVENT;
    } else if (acknowledges && condition.acknowledged().on()) {
      return Answer.ALREADY_ACKNOWLEDGED;
    } else if (comment.tooLong()) {
      return Answer.COMMENT_TOO_LONG;
    } else if (!acknowledges && comment.isNull()) {
      return Answer.NO_COMMENT;
    }
    announce(condition.remarked(acknowledges, comment, caller.controller().user(), clock.now()));
    return Answer.DONE;
  }

  private synchronized void follow(String drive, AlarmDetector detector, DriveSnapshot snapshot) {
    for (Alarm alarm : Alarm.values()) {
      Condition condition = condition(drive, alarm);
      AlarmReason before = condition.active().on() ? condition.finding() : AlarmReason.NONE;
      Condition next = next(condition, before, detector.find(alarm, snapshot, before), snapshot);
      if (next != null && next.enabled().on()) {
        announce(next);
      } else if (next != null) {
        conditions.put(new Key(drive, alarm), next);
      }
    }
  }

  private @Nullable Condition next(
      Condition condition,
      AlarmReason before,
      @Nullable AlarmReason found,
      DriveSnapshot snapshot) {
    if (found == null) {
      boolean lost = snapshot.link().lost();
      return lost && before.any() && condition.confirmed().on()
          ? condition.unconfirmed(snapshot.time())
          : null;
    } else if (!before.causes().containsAll(found.causes())) {
      return condition.raised(found, random.nextLong(), snapshot.time());
    }
    return before.causes().equals(found.causes()) && condition.confirmed().on()
        ? null
        : condition.eased(found, snapshot.time());
  }

  private void announce(Condition condition) {
    conditions.put(new Key(condition.drive(), condition.alarm()), condition);
    listeners.forEach(listener -> listener.accept(condition));
  }

  private Stream<Condition> of(String drive) {
    return Stream.of(Alarm.values()).map(alarm -> condition(drive, alarm));
  }
}
