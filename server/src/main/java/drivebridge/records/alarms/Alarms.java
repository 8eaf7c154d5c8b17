package drivebridge.records.alarms;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.support.notice.Ending;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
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
    REMOVED,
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

  private record Key(String drive, boolean simulated, Alarm alarm) {}

  private final Map<Key, Condition> conditions = new ConcurrentHashMap<>();
  private final List<Consumer<Condition>> listeners = new CopyOnWriteArrayList<>();

  /** Whether each drive that is in service is simulated. */
  private final Map<String, Boolean> drives = new ConcurrentSkipListMap<>();

  private final Map<ServedDrive, AlarmDetector> detectors = new ConcurrentHashMap<>();
  private final Random random = new Random();
  private final Clock clock;
  private volatile List<Ending> endings = List.of();

  /** Those of {@code stored} whose drive is no longer configured are kept, and not shown. */
  public Alarms(DriveRegistry drives, StoredAlarms stored, Clock clock) {
    this.clock = clock;
    stored.real().forEach(each -> conditions.put(new Key(each.drive(), false, each.alarm()), each));
    stored
        .simulated()
        .forEach(each -> conditions.put(new Key(each.drive(), true, each.alarm()), each));
    drives.follow(
        new DriveRegistry.Follower() {
          @Override
          public void arrived(ServedDrive drive) {
            add(drive);
          }

          @Override
          public void left(ServedDrive drive) {
            detectors.remove(drive);
            remove(drive.settings().name());
          }
        });
  }

  /** The listener is given each event, and must not block. */
  public void listen(Consumer<Condition> listener) {
    listeners.add(listener);
  }

  /** A drive that has just been removed has quiet ones. */
  public Condition condition(String drive, Alarm alarm) {
    Key key = key(drive, alarm);
    Condition known = key == null ? null : conditions.get(key);
    return known != null ? known : Condition.quiet(drive, alarm, 0, clock.now());
  }

  /**
   * Says in sentences how the drive differs from its approved set. A new key raises the alarm anew,
   * with the next snapshot. It never blocks.
   */
  public void reportDrift(ServedDrive drive, Map<String, String> drift) {
    AlarmDetector detector = detectors.get(drive);
    if (detector != null) {
      detector.drift = drift;
    }
  }

  /**
   * Says which certificates the OPC UA clients depend on, and is to be called every few seconds.
   * One that ends soon raises the alarm of each drive, with its next snapshot. It never blocks.
   */
  public void reportCertificates(List<Ending> all) {
    endings = all;
    AlarmReason reason = AlarmReason.ofCertificates(all, clock.now());
    detectors.values().forEach(detector -> detector.certificates = reason);
  }

  /** When the first of the reported certificates ends. */
  public Optional<Instant> firstCertificateEnd() {
    return endings.stream().map(Ending::time).min(Comparator.naturalOrder());
  }

  public boolean isSimulated(String drive) {
    return drives.getOrDefault(drive, false);
  }

  public List<Condition> retained(String drive) {
    return of(drive).filter(Condition::retained).toList();
  }

  /** Hands over what belongs in a client's list. No event comes until {@code user} returns. */
  public synchronized void withRetained(Consumer<List<Condition>> user) {
    user.accept(drives.keySet().stream().map(this::retained).flatMap(List::stream).toList());
  }

  /** The same for one drive, one condition at a time. */
  public synchronized void withRetained(String drive, Consumer<Condition> user) {
    retained(drive).forEach(user);
  }

  /** By the gravest active alarm. Disabling one hides a warning, but never a failure. */
  public DeviceHealth health(String drive) {
    return of(drive)
        .filter(condition -> condition.active().on())
        .filter(each -> each.inAlarm() || each.alarm().health() == DeviceHealth.FAILURE)
        .map(condition -> condition.alarm().health())
        .findFirst()
        .orElse(DeviceHealth.NORMAL);
  }

  public Answer acknowledge(
      Caller caller, String drive, Alarm alarm, byte[] eventId, Comment comment) {
    return remark(caller, drive, alarm, eventId, comment, true);
  }

  public Answer comment(Caller caller, String drive, Alarm alarm, byte[] eventId, Comment comment) {
    return remark(caller, drive, alarm, eventId, comment, false);
  }

  public synchronized Answer enable(Caller caller, String drive, Alarm alarm, boolean on) {
    Condition condition = condition(drive, alarm);
    if (!caller.has(TO_DISABLE, drive)) {
      return Answer.ACCESS_DENIED;
    } else if (!drives.containsKey(drive)) {
      return Answer.REMOVED;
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

  StoredAlarms toStore() {
    return new StoredAlarms(toStore(false), toStore(true));
  }

  private List<Condition> toStore(boolean simulated) {
    return conditions.entrySet().stream()
        .filter(entry -> entry.getKey().simulated() == simulated)
        .map(Map.Entry::getValue)
        .filter(Alarms::worthKeeping)
        .sorted(Comparator.comparing(Condition::drive).thenComparing(Condition::alarm))
        .toList();
  }

  private static boolean worthKeeping(Condition condition) {
    return condition.retained() || !condition.enabled().on();
  }

  private @Nullable Key key(String drive, Alarm alarm) {
    Boolean simulated = drives.get(drive);
    return simulated == null ? null : new Key(drive, simulated, alarm);
  }

  private synchronized void remove(String drive) {
    drives.remove(drive);
    conditions
        .values()
        .removeIf(condition -> condition.drive().equals(drive) && !worthKeeping(condition));
  }

  private synchronized void add(ServedDrive drive) {
    String name = drive.settings().name();
    boolean simulated = drive.settings().simulated();
    for (Alarm alarm : Alarm.values()) {
      conditions.putIfAbsent(
          new Key(name, simulated, alarm),
          Condition.quiet(name, alarm, random.nextLong(), clock.now()));
    }
    drives.put(name, simulated);
    var detector = new AlarmDetector(drive.settings());
    detectors.put(drive, detector);
    drive.listen(
        snapshot -> {
          if (detector.mayFindMoreIn(snapshot)) {
            follow(name, detector, snapshot);
          }
        });
    // On a line that hangs, no other snapshot comes.
    if (drive.snapshot().link().state() == LinkStatus.State.HUNG) {
      follow(name, detector, drive.snapshot());
    }
  }

  private synchronized Answer remark(
      Caller caller,
      String drive,
      Alarm alarm,
      byte[] eventId,
      Comment comment,
      boolean acknowledges) {
    Condition condition = condition(drive, alarm);
    if (!caller.has(TO_ACKNOWLEDGE, drive)) {
      return Answer.ACCESS_DENIED;
    } else if (!drives.containsKey(drive)) {
      return Answer.REMOVED;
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
    Map<String, String> drift = detector.drift;
    AlarmReason certificates = detector.certificates;
    boolean changed = false;
    for (Alarm alarm : Alarm.values()) {
      Condition condition = condition(drive, alarm);
      AlarmReason before = condition.active().on() ? condition.finding() : AlarmReason.NONE;
      Condition next =
          next(condition, before, alarm.cause.find(detector, snapshot, before), snapshot);
      if (next != null && next.enabled().on()) {
        announce(next);
      } else if (next != null) {
        keep(next);
      }
      changed |= next != null;
    }
    detector.judged(snapshot, drift, certificates, changed);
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

  private void keep(Condition condition) {
    conditions.put(requireNonNull(key(condition.drive(), condition.alarm())), condition);
  }

  private void announce(Condition condition) {
    keep(condition);
    listeners.forEach(listener -> listener.accept(condition));
  }

  private Stream<Condition> of(String drive) {
    return Stream.of(Alarm.values()).map(alarm -> condition(drive, alarm));
  }
}
