package drivebridge.time;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Background work that cannot keep the process from ending. */
public final class Threads {
  private static final long PATIENCE_SECONDS = 3;

  private Threads() {}

  /** Not started yet. */
  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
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
