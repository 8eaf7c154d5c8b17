package drivebridge.gateway;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.link.ReopeningLink;
import drivebridge.time.Clock;
import drivebridge.time.Threads;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs each line on a thread of its own. */
public final class Gateway {
  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

  /** Snapshots that may wait for a slow listener. Past that the oldest go; newer ones follow. */
  private static final int BACKLOG = 4096;

  private final List<Line> lines = new ArrayList<>();
  private final DriveRegistry drives = new DriveRegistry();
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger cleanEnds = new AtomicInteger();
  private final ExecutorService listeners;
  private final Clock clock;
  private volatile boolean stopping;

  public Gateway(Map<LineSettings, ReopeningLink> links, Clock clock) {
    this.clock = clock;
    listeners =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(BACKLOG),
            task -> Threads.daemon("announcer", task),
            new ThreadPoolExecutor.DiscardOldestPolicy());
    links.forEach((line, link) -> lines.add(new Line(line, link, listeners, clock)));
    lines.forEach(line -> Drive.allOn(line, clock).forEach(drives::add));
  }

  public DriveRegistry drives() {
    return drives;
  }

  public synchronized void start() {
    for (Line line : stopping ? List.<Line>of() : lines) {
      Thread thread = Threads.daemon("line " + line.settings().name(), () -> run(line));
      threads.add(thread);
      thread.start();
    }
    Threads.daemon("line watch", this::watchLines).start();
  }

  /** Waits until each drive has answered or is lost, but no longer than the given time. */
  public void awaitFirstPolls(long nanos) {
    long deadline = clock.nanos() + nanos;
    while (clock.nanos() < deadline
        && drives.all().stream()
            .anyMatch(d -> d.snapshot().link().state() == LinkStatus.State.STARTING)) {
      clock.park(clock.nanos() + millis(5));
    }
  }

  /**
   * Shuts every line down, side by side.
   *
   * @return whether every stop that was owed has been acknowledged
   */
  public synchronized boolean shutDown() {
    stopping = true;
    lines.forEach(Line::wake);
    long start = clock.nanos();
    try {
      for (int i = 0; i < threads.size(); i++) {
        long left = start + timeToShutDown(lines.get(i).settings()) - clock.nanos();
        TimeUnit.NANOSECONDS.timedJoin(threads.get(i), left);
        if (threads.get(i).isAlive()) {
          LOG.error(
              "{} hangs in its port. Its motors may still be running.",
              lines.get(i).settings().name());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // The last snapshots are still to be recorded.
    Threads.finish(listeners, () -> {});
    return cleanEnds.get() == threads.size();
  }

  private void run(Line line) {
    Set<String> reported = new HashSet<>();
    while (!stopping) {
      try {
        line.step();
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        recover(line, e, reported);
        clock.park(clock.nanos() + millis(line.settings().cycleMs()));
      }
    }
    if (line.shutDown()) {
      cleanEnds.incrementAndGet();
    }
  }

  /** The line must go on: it may owe a stop. */
  private static void recover(Line line, Throwable error, Set<String> reported) {
    try {
      line.recover();
      if (reported.add(error.getClass().getName())) {
        LOG.error("Internal error on {}. Please report it.", line.settings().name(), error);
      }
    } catch (OutOfMemoryError again) {
      // Whoever watches the heap makes room for the shutdown.
    }
  }

  private void watchLines() {
    while (!stopping) {
      lines.forEach(Line::checkForHang);
      clock.park(clock.nanos() + millis(500));
    }
  }

  /** Enough for every drive to leave each try of its stop, and the reads after it, unanswered. */
  private static long timeToShutDown(LineSettings line) {
    long transaction = millis(line.timing().timeoutMs() + 100L) + line.timing().silence();
    return millis(2000) + (10L * line.drives().size() + 1) * transaction;
  }
}
