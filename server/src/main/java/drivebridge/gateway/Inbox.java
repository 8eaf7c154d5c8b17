package drivebridge.gateway;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries requests from any thread to the line's, in order, and bounds how many may be open. */
final class Inbox {
  /** The kinds of request, each with its own limit so that none can crowd out another. */
  enum Lane {
    /** No full queue may refuse a stop (rule 5). Stops for one drive share their turns. */
    STOP(Integer.MAX_VALUE),
    /** What needs no turn on the line, and so cannot pile up. A PLC's signal may hold a stop. */
    SIGNAL(Integer.MAX_VALUE),
    COMMAND(64),
    PARAMETER(256);

    private final int limit;

    Lane(int limit) {
      this.limit = limit;
    }
  }

  /** Work to begin on the line's thread, which must end in exactly one outcome. */
  record Task(Lane lane, Consumer<Consumer<Outcome>> begin, CompletableFuture<Outcome> future) {}

  private final Queue<Task> tasks = new ArrayDeque<>();
  private final int[] open = new int[Lane.values().length];
  private boolean closed;

  /** Whether the task was taken, and if not, why. */
  synchronized Status offer(Task task) {
    if (closed) {
      return Status.SHUTTING_DOWN;
    }
    if (open[task.lane().ordinal()] >= task.lane().limit) {
      return Status.BUSY;
    }
    open[task.lane().ordinal()]++;
    tasks.add(task);
    return Status.GOOD;
  }

  synchronized @Nullable Task take() {
    return tasks.poll();
  }

  synchronized void release(Task task) {
    open[task.lane().ordinal()]--;
  }

  synchronized boolean isEmpty() {
    return tasks.isEmpty();
  }

  /** Takes no more tasks; those already taken can still be fetched. */
  synchronized void close() {
    closed = true;
  }
}
