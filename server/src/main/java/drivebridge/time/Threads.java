package drivebridge.time;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Ending background work in bounded time. */
public final class Threads {
  private static final long PATIENCE_SECONDS = 3;

  private Threads() {}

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
