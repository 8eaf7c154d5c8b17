package drivebridge.front.opcua.limits;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets so many tasks be under way at once, and the rest wait in their order. Thread-safe. */
public final class ConcurrencyLimit {
  /** Milo never answers a request whose handler has thrown, and that must not keep its turn. */
  private static final long LONGEST_TURN_SECONDS = 10;

  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private final Executor executor;
  private int free;

  public ConcurrencyLimit(int atOnce, Executor executor) {
    free = atOnce;
    this.executor = executor;
  }

  /** The task must not block. */
  public <T> CompletableFuture<T> take(Supplier<CompletableFuture<T>> task) {
    var turn = new CompletableFuture<Boolean>();
    CompletableFuture<T> result =
        turn.thenCompose(
            any -> {
              // In a stage of its own, so that a task that throws passes its turn on too.
              CompletableFuture<T> begun =
                  CompletableFuture.completedFuture(task).thenCompose(Supplier::get);
              var unused =
                  begun
                      .copy()
                      .orTimeout(LONGEST_TURN_SECONDS, TimeUnit.SECONDS)
                      .whenComplete((value, failure) -> pass());
              return begun;
            });
    if (takeOrWait(() -> turn.complete(true))) {
      turn.complete(true);
    }
    return result;
  }

  private synchronized boolean takeOrWait(Runnable begin) {
    if (free == 0) {
      waiting.add(begin);
      return false;
    }
    free--;
    return true;
  }

  private synchronized void pass() {
    Runnable next = waiting.poll();
    if (next == null) {
      free++;
    } else {
      executor.execute(next);
    }
  }
}
