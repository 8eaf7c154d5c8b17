package drivebridge.gateway;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries requests from any thread to the line's, in order, and bounds how many may be open. It
 * answers them itself while the line hangs, and once it has closed.
 */
final class Inbox {
  /** Each has its own limit, so that none can crowd out another. A request counts in its first. */
  enum Lane {
    PARAMETER(256),
    COMMAND(64),
    SETTING(256),
    /** No full queue may refuse a stop (rule 5). Stops for one drive share their turns. */
    UNLIMITED(Integer.MAX_VALUE);

    private final int limit;

    Lane(int limit) {
      this.limit = limit;
    }
  }

  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final Set<RequestPart> open = new LinkedHashSet<>();
  private final int[] counts = new int[Lane.values().length];

  /** The last stop for each drive that was asked for while the line hung. */
  private final Map<DriveWork, Operation> keptStops = new LinkedHashMap<>();

  private final Consumer<RequestPart> begin;
  private boolean hung;
  private boolean closed;

  /** {@code begin} is run on the line's thread. */
  Inbox(Consumer<RequestPart> begin) {
    this.begin = begin;
  }

  void offer(RequestPart part) {
    Status refusal = queue(part);
    if (refusal != null) {
      part.operations.forEach(operation -> operation.answerWithoutLine(refusal));
    }
  }

  /** For a PLC's signal, which may hold a stop, and needs no turn on the line. */
  synchronized void offer(Runnable signal) {
    if (!closed) {
      tasks.add(signal);
    }
  }

  synchronized @Nullable Runnable take() {
    return tasks.poll();
  }

  synchronized boolean isEmpty() {
    return tasks.isEmpty();
  }

  /** Answers whoever waits, and from now on everyone at once. */
  void hang() {
    List<RequestPart> waiting;
    synchronized (this) {
      hung = true;
      waiting = List.copyOf(open);
    }
    waiting.stream()
        .flatMap(part -> part.operations.stream())
        .forEach(operation -> operation.answerWithoutLine(Status.NO_COMMUNICATION));
  }

  synchronized void resume() {
    hung = false;
    for (Operation stop : keptStops.values()) {
      tasks.add(() -> begin.accept(new RequestPart(List.of(stop))));
    }
    keptStops.clear();
  }

  /** Takes no more tasks; those already taken can still be fetched. */
  synchronized void close() {
    closed = true;
  }

  /** Returns null, or why the line will not answer. */
  private synchronized @Nullable Status queue(RequestPart part) {
    if (closed) {
      return Status.SHUTTING_DOWN;
    } else if (hung) {
      part.operations.stream()
          .filter(Operation::isStop)
          .forEach(stop -> keptStops.put(stop.drive, stop));
      return Status.NO_COMMUNICATION;
    }
    Lane wanted = lane(part);
    if (counts[wanted.ordinal()] >= wanted.limit) {
      part.operations.stream()
          .filter(operation -> !operation.isStop())
          .forEach(operation -> operation.refuse(Status.BUSY));
    }
    // The line must hear of a refused setpoint, or a run behind it would use an older one.
    if (part.operations.stream()
        .allMatch(each -> each.refusal() != null && !each.setsFrequency())) {
      return Status.BUSY;
    }
    Lane lane = lane(part);
    counts[lane.ordinal()]++;
    open.add(part);
    var unused =
        CompletableFuture.allOf(
                part.operations.stream()
                    .map(each -> each.answer)
                    .toArray(CompletableFuture<?>[]::new))
            .thenRun(() -> release(part, lane));
    tasks.add(() -> begin.accept(part));
    return null;
  }

  private synchronized void release(RequestPart part, Lane lane) {
    counts[lane.ordinal()]--;
    open.remove(part);
  }

  private static Lane lane(RequestPart part) {
    return part.operations.stream()
        .filter(operation -> operation.refusal() == null)
        .map(operation -> operation.kind.lane)
        .min(Comparator.naturalOrder())
        .orElse(Lane.UNLIMITED);
  }
}
