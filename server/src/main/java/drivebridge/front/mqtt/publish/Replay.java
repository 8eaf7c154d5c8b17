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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sends what is owed from the history, on one connection. Each message waits until the broker has
 * read the one before, so that live data never queues behind much of it.
 */
final class Replay {
  /** Each page opens all of a drive's series anew, which costs as much as thousands of samples. */
  private static final int PAGE = 10_000;

  /**
   * A broker drops what a slow consumer leaves waiting, so messages are at least this far apart.
   */
  private static final long PAUSE = millis(3);

  /** Each rebirth that cuts a replay short may be such a consumer's, and doubles the pause. */
  private static final int MOST_DOUBLINGS = 5;

  private static final long UNTIL_DUE = millis(500);
  private static final long RETRY_PAUSE = millis(2000);

  /** The newest changes may not have reached the history yet. */
  private static final long SETTLING = 2 * Ticks.SECOND;

  private record Page(PublishedDrive drive, TimeSpan span, Deque<Metric> left) {}

  private final HistoryReader history;
  private final FeedParts parts;
  private final FeedLedger ledger;
  private final Dialect dialect;
  private final Outbox outbox;
  private final ReplaySize size;
  private final Clock clock;
  private @Nullable CompletableFuture<Page> page;

  /** The page after that one, which is read while that one is sent. */
  private @Nullable CompletableFuture<Page> ahead;

  private @Nullable CompletableFuture<?> confirmed = CompletableFuture.completedFuture(null);
  private long nextAt;

  Replay(HistoryReader history, FeedParts parts, Dialect dialect, Outbox outbox, ReplaySize size) {
    this.history = history;
    this.parts = parts;
    this.dialect = dialect;
    this.outbox = outbox;
    this.size = size;
    ledger = parts.ledger();
    clock = parts.clock();
  }

  /** To be called while the outbox is idle. Returns when to call it again, unless it is woken. */
  long step(Map<String, PublishedDrive> drives) {
    // The broker answers during the pause.
    if (confirmed == null) {
      confirmed = waking(outbox.roundTrip(dialect.unusedFilter()).thenRun(size::confirmed));
    }
    if (ledger.owed().isEmpty()) {
      return Clock.NEVER;
    } else if (clock.nanos() < nextAt) {
      return nextAt;
    } else if (page == null) {
      page = readOldest(ledger.owed(), drives);
    }
    if (page == null) {
      nextAt = clock.nanos() + UNTIL_DUE;
    } else if (page.isCompletedExceptionally()) {
      // The history logs its own failures.
      page = null;
      nextAt = clock.nanos() + RETRY_PAUSE;
    } else if (page.isDone() && confirmed.isDone() && !confirmed.isCompletedExceptionally()) {
      nextAt = clock.nanos() + (PAUSE << Math.min(ledger.rebirthsInReplay(), MOST_DOUBLINGS));
      send(page.join(), drives);
    } else {
      return Clock.NEVER;
    }
    return nextAt;
  }

  private <T> CompletableFuture<T> waking(CompletableFuture<T> work) {
    var unused = work.whenComplete((any, error) -> parts.wake().run());
    return work;
  }

  private void send(Page read, Map<String, PublishedDrive> drives) {
    String name = read.drive().drive.settings().name();
    if (!read.drive().equals(drives.get(name)) || !dialect.takesHistory(read.drive().name)) {
      page = null;
      ahead = null;
      return;
    }
    boolean historyIsPaused = read.span().end() == read.span().start();
    if (ahead == null && !historyIsPaused) {
      ahead = readOldest(ledger.owedAfter(name, read.span()), drives);
    }
    List<Metric> part = size.take(read.left());
    if (!part.isEmpty()) {
      outbox.add(List.of(dialect.history(read.drive().name, part, clock.now().toEpochMilli())));
      confirmed = null;
    }
    if (read.left().isEmpty()) {
      ledger.replayed(name, read.span());
      page = ahead;
      ahead = null;
      nextAt += historyIsPaused ? RETRY_PAUSE : 0;
    }
  }

  private @Nullable CompletableFuture<Page> readOldest(
      Map<String, TimeSpan> spans, Map<String, PublishedDrive> drives) {
    long settled = Ticks.of(clock.now()) - SETTLING;
    Predicate<TimeSpan> isDue = owed -> Math.min(owed.end(), owed.start() + SETTLING) <= settled;
    var oldest =
        spans.entrySet().stream()
            .filter(owed -> drives.containsKey(owed.getKey()) && isDue.test(owed.getValue()))
            .filter(owed -> dialect.takesHistory(requireNonNull(drives.get(owed.getKey())).name))
            .min(Comparator.comparingLong(owed -> owed.getValue().start()))
            .orElse(null);
    if (oldest == null) {

      return null;
    }
    PublishedDrive drive = requireNonNull(drives.get(oldest.getKey()));
    var span = new TimeSpan(oldest.getValue().start(), Math.min(oldest.getValue().end(), settled));
    return waking(
        CompletableFuture.supplyAsync(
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
            parts.disk()));
  }
}
