package drivebridge.front.mqtt.publish;

import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.format.Dialect;
import drivebridge.front.mqtt.format.DriveReport;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.history.store.HistoryReader;
import drivebridge.support.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the drives from one round of births to the next. While the connection is slow, events
 * wait in the inbox, and no message is made.
 */
public final class Publisher {
  /** By the drives' own names. */
  private final Map<String, PublishedDrive> drives = new LinkedHashMap<>();

  private final FeedParts parts;
  private final MqttSettings settings;
  private final Dialect dialect;
  private final Outbox outbox;
  private final @Nullable Replay replay;
  private final Clock clock;
  private List<ServedDrive> followed;
  private long flushAt = Clock.NEVER;

  public Publisher(
      FeedParts parts,
      MqttSettings settings,
      Dialect dialect,
      Outbox outbox,
      ReplaySize replaySize) {
    this.parts = parts;
    this.settings = settings;
    this.dialect = dialect;
    this.outbox = outbox;
    clock = parts.clock();
    HistoryReader history = parts.sources().history();
    replay = history == null ? null : new Replay(history, parts, dialect, outbox, replaySize);
    parts.inbox().reset(true);
    followed = parts.inbox().drives();
    followed.forEach(this::add);
    births();
    parts.ledger().gapEnded(parts.inbox().names());
  }

  private void births() {
    List<DriveReport> reports = drives.values().stream().map(PublishedDrive::renew).toList();
    outbox.add(dialect.nodeBorn(reports, otherDrives(), clock.now().toEpochMilli()));
    drives.values().forEach(drive -> send(drive, List.of()));
  }

  /** Returns when to be stepped again, at the latest. */
  public long step() {
    boolean wasIdle = outbox.idle();
    if (outbox.full()) {
      return Clock.NEVER;
    }
    followDrives();
    if (parts.inbox().hasDropped()) {
      parts.inbox().reset(true);
      drives.values().forEach(drive -> send(drive, drive.catchUp()));
      parts.ledger().gapEnded(parts.inbox().names());
    }
    while (!outbox.full() && takeEvent()) {
      // Each is published as it is taken.
    }
    if (!outbox.full() && clock.nanos() >= flushAt) {
      flush(clock.nanos());
    }
    if (wasIdle && !outbox.full() && !parts.inbox().hasDropped()) {
      parts.ledger().allSent();
    }
    long replayAt = replay != null && outbox.idle() ? replay.step(drives) : Clock.NEVER;
    return outbox.full() ? Clock.NEVER : Math.min(flushAt, replayAt);
  }

  /**
   * What waits is dropped, and is owed to the replay. Only a death stays, since no birth tells of
   * it.
   */
  public void giveWayToBirths() {
    followDrives();
    drives.values().forEach(drive -> send(drive, drive.catchUp()));
    outbox.keepOnly(dialect::isDeath);
    parts.ledger().rebirthAsked();
  }

  /** The last values go first. */
  public void leave() {
    step();
    flush(Clock.NEVER - 1);
    outbox.add(
        dialect.nodeLeaves(
            drives.values().stream().map(PublishedDrive::report).toList(),
            clock.now().toEpochMilli()));
  }

  private boolean takeEvent() {
    FeedInbox.Event event = parts.inbox().take();
    if (event instanceof FeedInbox.Polled polled) {
      PublishedDrive drive = drives.get(polled.drive().settings().name());
      if (drive != null && drive.drive.equals(polled.drive())) {
        send(drive, drive.accept(polled.snapshot()));
        if (drive.metrics.takeRecordedChange()) {
          parts.ledger().historyGrew();
        }
      }
    } else if (event instanceof FeedInbox.Alarmed alarmed) {
      PublishedDrive drive = drives.get(alarmed.condition().drive());
      if (drive != null) {
        send(drive, drive.accept(alarmed.condition()));
        parts.ledger().historyGrew();
      }
    }
    return event != null;
  }

  private void flush(long dueBy) {
    flushAt = Clock.NEVER;
    drives
        .values()
        .forEach(drive -> send(drive, drive.dueAt() <= dueBy ? drive.flush() : List.of()));
  }

  private void send(PublishedDrive drive, List<Message> messages) {
    outbox.add(messages);
    flushAt = Math.min(flushAt, drive.dueAt());
  }

  @SuppressWarnings("ReferenceEquality") // a change brings a new list, and comparing them is dear
  private void followDrives() {
    List<ServedDrive> now = parts.inbox().drives();
    if (now == followed) {
      return;
    }
    followed = now;
    for (PublishedDrive gone :
        drives.values().stream().filter(each -> !now.contains(each.drive)).toList()) {
      drives.remove(gone.drive.settings().name());
      outbox.add(dialect.removed(gone.report()));
    }
    for (ServedDrive drive : now) {
      if (!drives.containsKey(drive.settings().name())) {
        PublishedDrive added = add(drive);
        send(added, dialect.born(added.renew()));
      }
    }
    var unused = otherDrives();
  }

  private List<String> otherDrives() {
    return parts.ledger().otherDrives(drives.values().stream().map(drive -> drive.name).toList());
  }

  private PublishedDrive add(ServedDrive drive) {
    var published =
        new PublishedDrive(drive, parts.sources(), dialect, settings.intervalMs(), clock);
    drives.put(drive.settings().name(), published);
    return published;
  }
}
