package drivebridge.front.mqtt.publish;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.front.mqtt.format.Dialect;
import drivebridge.front.mqtt.format.Metric;
import drivebridge.records.history.queries.ChangePage;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistoryReader;
import drivebridge.support.time.Clock;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sends what is owed from the history, on one connection. Each message waits until the broker has
 * read the one before, so that live data never queues behind much of it.
 */
final class Replay {
  private static final int PAGE = 2000;

  private static final long PAUSE = millis(20);
  private static final long RETRY_PAUSE = millis(2000);

  /** The newest changes may not have reached the history yet. */
  private static final long SETTLING = 2 * Ticks.SECOND;

  private record Page(PublishedDrive drive, TimeSpan span, Deque<Metric> left) {}

  private final HistoryReader history;
  private final FeedLedger ledger;
  private final Dialect dialect;
  private final Outbox outbox;
  private final ReplaySize size;
  private final Executor disk;
  private final Clock clock;
  private @Nullable CompletableFuture<Page> page;
  private @Nullable CompletableFuture<?> confirmed = CompletableFuture.completedFuture(null);
  private long nextAt;

  Replay(
      HistoryReader history,
      FeedLedger ledger,
      Dialect dialect,
      Outbox outbox,
      ReplaySize size,
      Executor disk,
      Clock clock) {
    this.history = history;
    this.ledger = ledger;
    this.dialect = dialect;
    this.outbox = outbox;
    this.size = size;
    this.disk = disk;
    this.clock = clock;
  }

  /** To be called while the outbox is idle. Returns when to call it again. */
  long step(Map<String, PublishedDrive> drives) {
    if (ledger.owed().isEmpty() || clock.nanos() < nextAt) {
      return ledger.owed().isEmpty() ? Clock.NEVER : nextAt;
    }
    confirmed =
        confirmed == null
            ? outbox.roundTrip(dialect.unusedFilter()).thenRun(size::confirmed)
            : confirmed;
    nextAt = clock.nanos() + PAUSE;
    if (page == null) {
      page = readOldest(drives);
    } else if (page.isCompletedExceptionally()) {
      // The history logs its own failures.
      page = null;
      nextAt += RETRY_PAUSE;
    } else if (page.isDone() && confirmed.isDone() && !confirmed.isCompletedExceptionally()) {
      send(page.join(), drives);
    }
    return nextAt;
  }

  private void send(Page read, Map<String, PublishedDrive> drives) {
    String name = read.drive().drive.settings().name();
    if (!read.drive().equals(drives.get(name)) || !dialect.takesHistory(read.drive().name)) {
      page = null;
      return;
    }
    List<Metric> part = size.take(read.left());
    if (!part.isEmpty()) {
      outbox.add(List.of(dialect.history(read.drive().name, part, clock.now().toEpochMilli())));
      confirmed = null;
    }
    if (read.left().isEmpty()) {
      ledger.replayed(name, read.span());
      page = null;
      // The history is paused.
      nextAt += read.span().end() == read.span().start() ? RETRY_PAUSE : 0;
    }
  }

  private @Nullable CompletableFuture<Page> readOldest(Map<String, PublishedDrive> drives) {
    long settled = Ticks.of(clock.now()) - SETTLING;
    Predicate<TimeSpan> isDue = owed -> Math.min(owed.end(), owed.start() + SETTLING) <= settled;
    var oldest =
        ledger.owed().entrySet().stream()
            .filter(owed -> drives.containsKey(owed.getKey()) && isDue.test(owed.getValue()))
            .filter(owed -> dialect.takesHistory(requireNonNull(drives.get(owed.getKey())).name))
            .min(Comparator.comparingLong(owed -> owed.getValue().start()))
            .orElse(null);
    if (oldest == null) {
      nextAt += millis(500);
      return null;
    }
    PublishedDrive drive = requireNonNull(drives.get(oldest.getKey()));
    var span = new TimeSpan(oldest.getValue().start(), Math.min(oldest.getValue().end(), settled));
    return CompletableFuture.supplyAsync(
        () -> {
          ChangePage read =
              history.read(
                  view ->
                      ChangePage.read(
                          view, oldest.getKey(), drive.metrics.recordedPaths(), span, PAGE));
          return new Page(
              drive,
              new TimeSpan(span.start(), read.next()),
              new ArrayDeque<>(drive.metrics.of(read)));
        },
        disk);
  }
}
