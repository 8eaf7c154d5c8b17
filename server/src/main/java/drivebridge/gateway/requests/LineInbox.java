package drivebridge.gateway.requests;

import drivebridge.gateway.commands.CommandGate;
import drivebridge.gateway.model.Status;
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
public final class LineInbox {

  private enum State {
    OPEN,
    HUNG,
    CLOSED
  }

  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final Set<List<Operation>> open = new LinkedHashSet<>();
  private final int[] counts = new int[RequestQuota.values().length];

  /** The last stop for each drive that was asked for while the line hung. */
  private final Map<CommandGate, Operation> keptStops = new LinkedHashMap<>();

  private final Consumer<List<Operation>> begin;
  private final Runnable wake;
  private State state = State.OPEN;

  /** {@code begin} is run on the line's thread, which {@code wake} tells of a new task. */
  public LineInbox(Consumer<List<Operation>> begin, Runnable wake) {
    this.begin = begin;
    this.wake = wake;
  }

  /** Takes those of one request's operations that are for this line. */
  public void offer(List<Operation> part) {
    Status refusal = queue(part);
    if (refusal != null) {
      part.forEach(operation -> operation.answerWithoutLine(refusal));
    }
    wake.run();
  }

  /** For a PLC's signal, which may hold a stop, and needs no turn on the line. */
  public void offer(Runnable signal) {
    synchronized (this) {
      if (state != State.CLOSED) {
        tasks.add(signal);
      }
    }
    wake.run();
  }

  public synchronized @Nullable Runnable take() {
    return tasks.poll();
  }

  public synchronized boolean isEmpty() {
    return tasks.isEmpty();
  }

  /** Answers whoever waits, and from now on everyone at once. */
  public void hang() {
    List<List<Operation>> waiting;
    synchronized (this) {
      state = state == State.CLOSED ? state : State.HUNG;
      waiting = List.copyOf(open);
    }
    waiting.stream()
        .flatMap(List::stream)
        .forEach(operation -> operation.answerWithoutLine(Status.NO_COMMUNICATION));
  }

  public synchronized void resume() {
    state = state == State.CLOSED ? state : State.OPEN;
    for (Operation stop : keptStops.values()) {
      tasks.add(() -> begin.accept(List.of(stop)));
    }
    keptStops.clear();
  }

  /**
   * On the line's thread. The tasks that are left can still be fetched, but only stops begin: a
   * hand-off whose answer may never arrive must not leave a motor running.
   */
  public synchronized void close() {
    state = State.CLOSED;
    open.stream()
        .flatMap(List::stream)
        .filter(operation -> !operation.isStop() && !operation.begun())
        .forEach(operation -> operation.refuse(Status.SHUTTING_DOWN));
  }

  /** Returns null, or why the line will not answer. */
  private synchronized @Nullable Status queue(List<Operation> part) {
    if (state == State.CLOSED) {
      return Status.SHUTTING_DOWN;
    } else if (state == State.HUNG) {
      part.stream().filter(Operation::isStop).forEach(stop -> keptStops.put(stop.gate, stop));
      return Status.NO_COMMUNICATION;
    }
    RequestQuota wanted = quota(part);
    if (counts[wanted.ordinal()] >= wanted.limit) {
      part.stream()
          .filter(operation -> !operation.isStop())
          .forEach(operation -> operation.refuse(Status.BUSY));
    }
    // The line must hear of a refused write, or a run behind it would go without it.
    if (part.stream().allMatch(each -> each.refusal() != null && !each.isWrite())) {
      return Status.BUSY;
    }
    RequestQuota quota = quota(part);
    counts[quota.ordinal()]++;
    open.add(part);
    var unused =
        CompletableFuture.allOf(
                part.stream().map(each -> each.answer).toArray(CompletableFuture<?>[]::new))
            .thenRun(() -> release(part, quota));
    tasks.add(() -> begin.accept(part));
    return null;
  }

  private synchronized void release(List<Operation> part, RequestQuota quota) {
    counts[quota.ordinal()]--;
    open.remove(part);
  }

  private static RequestQuota quota(List<Operation> part) {
    return part.stream()
        .filter(operation -> operation.refusal() == null)
        .map(operation -> operation.kind.quota)
        .min(Comparator.naturalOrder())
        .orElse(RequestQuota.UNLIMITED);
  }
}
