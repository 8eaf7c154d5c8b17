package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.cycle.NoNews;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs the drives' listeners in order on one thread, and never blocks a line. While many drives
 * report, snapshots without news wait a little, so that each does not cost a wake-up.
 */
final class Announcer implements Executor {
  /** Snapshots that may wait for a slow listener. Past that the oldest go; newer ones follow. */
  private static final int BACKLOG = 4096;

  private static final long LINGER = millis(20);

  private final BlockingQueue<Runnable> tasks = new ArrayBlockingQueue<>(BACKLOG);
  private final Thread thread = Threads.daemon("announcer", this::run);
  private final Clock clock;
  private volatile boolean lingering;
  private volatile boolean closed;

  Announcer(Clock clock) {
    this.clock = clock;
  }

  void start() {
    thread.start();
  }

  @Override
  public void execute(Runnable task) {
    while (!tasks.offer(task)) {
      tasks.poll();
    }
    if (!(lingering && task instanceof NoNews)) {
      LockSupport.unpark(thread);
    }
  }

  /** Returns once all that was given before has been run, or at the deadline. */
  void catchUp(long deadline) {
    var done = new CompletableFuture<Boolean>();
    execute(() -> done.complete(true));
    done.completeOnTimeout(false, deadline - clock.nanos(), TimeUnit.NANOSECONDS).join();
  }

  void close() {
    closed = true;
    LockSupport.unpark(thread);
  }

  private void run() {
    long busyAt = -LINGER;
    while (!closed) {
      int count = 0;
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll(), count++) {
        runGuarded(task);
      }
      long now = clock.nanos();
      boolean busy = count > 1 || (count == 1 && now - busyAt < LINGER);
      busyAt = count > 0 ? now : busyAt;
      lingering = busy;
      // A task that came while the thread lingered has not woken it.
      if (tasks.isEmpty()) {
        clock.park(busy ? now + LINGER : Clock.NEVER);
      }
    }
  }

  private void runGuarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      // The next snapshot must still be announced. This is how a full heap is noticed too.
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }
}
