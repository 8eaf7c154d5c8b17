package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.model.LineSettings;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps one line on a thread of its own, and shuts it down there. */
final class LineThread {
  private static final Logger LOG = LoggerFactory.getLogger(LineThread.class);

  final Line line;
  private final Thread thread;
  private final Clock clock;
  private final Set<String> reported = new HashSet<>();
  private volatile long startAt;
  private volatile boolean ending;
  private volatile boolean stopsDelivered;

  LineThread(Line line, Clock clock) {
    this.line = line;
    this.clock = clock;
    thread = Threads.daemon("line " + line.settings().name(), this::run);
  }

  /** The line takes its first step at that time. */
  void start(long firstStepAt) {
    if (thread.getState() == Thread.State.NEW) {
      startAt = firstStepAt;
      thread.start();
    }
  }

  /** Whether an error has ended the thread. One that hangs in its port has not. */
  boolean died() {
    return thread.getState() == Thread.State.TERMINATED && !ending;
  }

  void end() {
    ending = true;
    line.wake();
  }

  /** Returns whether it has ended by the deadline. */
  boolean awaitEnd(long deadline) {
    try {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline - clock.nanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  /** Whether every stop that was owed at its end has been acknowledged. */
  boolean stopsDelivered() {
    return stopsDelivered || thread.getState() == Thread.State.NEW;
  }

  /** Enough for every drive to leave each try of its stop, and the reads after it, unanswered. */
  long timeToShutDown() {
    LineSettings settings = line.settings();
    long transaction = millis(settings.timing().timeoutMs() + 100L) + settings.timing().silence();
    return millis(2000) + (10L * settings.drives().size() + 1) * transaction;
  }

  private void run() {
    clock.sleepUntil(startAt);
    while (!ending) {
      try {
        line.step();
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        recover(e);
        clock.park(clock.nanos() + millis(line.settings().cycleMs()));
      }
    }
    stopsDelivered = line.shutDown();
  }

  /** The line must go on: it may owe a stop. */
  private void recover(Throwable error) {
    try {
      line.recover();
      if (reported.add(error.getClass().getName())) {
        LOG.error("Internal error on {}. Please report it.", line.settings().name(), error);
      }
    } catch (OutOfMemoryError again) {
      // Nothing can be logged. The heap's watcher frees memory for the shutdown.
    }
  }
}
