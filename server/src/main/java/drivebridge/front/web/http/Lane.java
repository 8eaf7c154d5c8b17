package drivebridge.front.web.http;

import drivebridge.support.time.Threads;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.Uncheck;

/**
 * Threads for one kind of slow work, so that it cannot hold up another kind, or a stop. At rest it
 * has none.
 */
public final class Lane implements Executor {
  /** An {@link IOException} has a message for the user. */
  public interface Work {
    Response answer(PageRequest request) throws IOException;
  }

  private final ThreadPoolExecutor threads;

  public Lane(String name, int width, int waiting) {
    threads =
        new ThreadPoolExecutor(
            width,
            width,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(waiting),
            task -> Threads.daemon("page " + name, task),
            (task, pool) -> {
              throw new PageRefusal(
                  503, "The bridge is busy with other requests of this kind. Try again.");
            });
    threads.allowCoreThreadTimeOut(true);
  }

  @Override
  public void execute(Runnable task) {
    threads.execute(task);
  }

  public Route.Handler runs(Work work) {
    return request ->
        CompletableFuture.supplyAsync(() -> Uncheck.apply(work::answer, request), this);
  }
}
