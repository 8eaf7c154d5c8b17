package drivebridge.support.time;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for background work, which no caller waits for long. */
public final class Threads {
  private static final long PATIENCE_SECONDS = 3;

  private Threads() {}

  /** Not started yet. */
  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /** One thread for timed tasks. It keeps the process alive. */
  public static ScheduledExecutorService scheduler(String name) {
    return Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, name));
  }

  /** Waits for the thread to end, but for no longer than that. */
  public static void join(Thread thread, long milliseconds) {
    try {
      thread.join(milliseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * One thread behind a queue of that length. {@code overflow} runs in place of a task that finds
   * it full.
   */
  public static ExecutorService queue(String name, int length, Runnable overflow) {
    var tasks = new LinkedBlockingQueue<Runnable>(length);
    ThreadFactory named = task -> new Thread(task, name);
    return new ThreadPoolExecutor(
        1, 1, 0, TimeUnit.SECONDS, tasks, named, (task, pool) -> overflow.run());
  }

  /** Runs what is queued and then the last task. A disk that hangs is not waited for. */
  public static void finish(ExecutorService executor, Runnable last) {
    if (executor.isShutdown()) {
      return;
    }
    executor.execute(last);
    executor.shutdown();
    try {
      var unused = executor.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
