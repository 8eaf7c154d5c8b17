package drivebridge.gateway.requests;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.requests.Operation.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One sender's open operations on one drive, which begin in the order in which they were sent. Only
 * a stop or a trip waits for nothing.
 */
final class SenderSequence {
  /**
   * How long a setpoint or a read waits for the parameter writes of earlier requests. One session
   * often serves both a recipe and an operator.
   */
  private static final long PATIENCE = millis(1000);

  /** How long a failed write is remembered, for a run that was already on its way. */
  private static final long MEMORY = millis(5000);

  /** {@code setpoint} is the last one that the sender sent before the operation. */
  private record Entry(Operation operation, @Nullable Operation setpoint) {}

  /** The operations of one request. Each begins when the one before it has ended. */
  private static final class Chain {
    final Deque<Entry> entries = new ArrayDeque<>();
    final RequestPart part;
    boolean writeFailed;

    Chain(RequestPart part) {
      this.part = part;
    }

    boolean holds(Predicate<Operation> kind) {
      return entries.stream()
          .map(Entry::operation)
          .anyMatch(each -> each.outcome() == null && kind.test(each));
    }
  }

  private final List<Chain> chains = new ArrayList<>();
  private final BiConsumer<Operation, Outcome> end;
  private @Nullable Operation lastSetpoint;

  /** Recent failed writes, apart from setpoints, of which only the newest matters. */
  private final Deque<Operation> failures = new ArrayDeque<>();

  /** {@code end} ends an operation, unless it has ended. */
  SenderSequence(BiConsumer<Operation, Outcome> end) {
    this.end = end;
  }

  void add(RequestPart part, List<Operation> operations, long now) {
    var chain = new Chain(part);
    for (Operation operation : operations) {
      chain.entries.add(new Entry(operation, lastSetpoint));
      lastSetpoint = operation.setsFrequency() ? operation : lastSetpoint;
      Status refusal = operation.refusal();
      if (refusal != null) {
        end.accept(operation, Outcome.failed(refusal));
      } else if (operation.starts() && operation.gate.plcBars(operation.caller)) {
        // Refuse the start now: behind its sender's writes, it could run once the PLC has gone.
        end.accept(operation, Outcome.failed(Status.LOCKED));
      }
    }
    chains.add(chain);
    advance(now);
    for (Operation operation : operations) {
      boolean urgent = operation.kind == Kind.STOP || operation.kind == Kind.TRIP;
      if (urgent && !operation.begun() && operation.outcome() == null) {
        begin(operation, part);
      }
    }
  }

  /** Begins what is next. Returns whether anything has moved. */
  boolean advance(long now) {
    boolean moved = false;
    boolean behindWrite = false;
    boolean behindCommand = false;
    boolean behindDirection = false;
    for (Chain chain : chains) {
      Entry head;
      while ((head = chain.entries.peek()) != null) {
        Operation operation = head.operation();
        Outcome outcome = operation.outcome();
        if (outcome != null) {
          chain.entries.remove();
          noteFailure(operation, chain);
          chain.part.progress(now);
        } else if (!operation.begun()
            && (!behindWrite
                || (!behindCommand && mayPass(operation, chain, behindDirection, now)))) {
          beginHead(head, chain, now);
        } else {
          behindWrite |=
              chain.entries.stream().anyMatch(entry -> !entry.operation().kind.changesNothing());
          behindDirection |=
              chain.holds(Operation::steers) && !chain.holds(Operation::setsFrequency);
          behindCommand |=
              operation.begun() && (operation.kind == Kind.COMMAND || operation.kind == Kind.STOP);
          if (!operation.begun() && !behindCommand) {
            // Waiting for its own session's parameters does not age a command.
            chain.part.progress(now);
          }
          break;
        }
        moved = true;
      }
    }
    chains.removeIf(chain -> chain.entries.isEmpty());
    return moved;
  }

  /** Whether it holds nothing that a later operation could depend on. */
  boolean idle(long now) {
    while (!failures.isEmpty() && now - MEMORY > failures.getFirst().answeredAt()) {
      failures.removeFirst();
    }
    Outcome setpoint = lastSetpoint == null ? null : lastSetpoint.outcome();
    return chains.isEmpty()
        && failures.isEmpty()
        && (setpoint == null
            || setpoint.isGood()
            || now - MEMORY > requireNonNull(lastSetpoint).answeredAt());
  }

  /** Ends everything but the stops, which are under way. */
  void cancelAll(Status status) {
    endThose(operation -> !(operation.isStop() && operation.begun()), status);
  }

  void endAll(Status status) {
    endThose(operation -> true, status);
  }

  private void endThose(Predicate<Operation> which, Status status) {
    chains.stream()
        .flatMap(chain -> chain.entries.stream())
        .map(Entry::operation)
        .filter(which)
        .forEach(operation -> end.accept(operation, Outcome.failed(status)));
    chains.clear();
  }

  private void beginHead(Entry head, Chain chain, long now) {
    Operation operation = head.operation();
    if (operation.starts()
        && (chain.writeFailed || lacksItsSetpoint(head) || followsFailure(operation))) {
      Status open = operation.gate.checkAccess(operation.caller);
      end.accept(operation, Outcome.failed(open == Status.GOOD ? Status.CANCELLED : open));
      return;
    }
    // However many setpoints have piled up, the newest must not be the one that grows too old.
    if (operation.equals(lastSetpoint) && !operation.starts()) {
      chain.part.progress(now);
    }
    begin(operation, chain.part);
  }

  private void begin(Operation operation, RequestPart part) {
    // An operation that was refused while the line hung must not be done after all.
    if (operation.answer.isDone() && !operation.isStop()) {
      end.accept(operation, operation.answer.join());
    } else {
      operation.begin(part, outcome -> end.accept(operation, outcome));
    }
  }

  /** Whether a run counts on a setpoint that is not in force, and its sender could not know. */
  private static boolean lacksItsSetpoint(Entry run) {
    Operation setpoint = run.setpoint();
    if (setpoint == null || run.operation().setsFrequency()) {
      return false;
    }
    Outcome outcome = setpoint.outcome();
    return (outcome == null || !outcome.isGood())
        && run.operation().caller.askedAt() < setpoint.answeredAt();
  }

  /** Whether a run was sent behind a write that has failed, and before its sender could know. */
  private boolean followsFailure(Operation run) {
    long sentAt = run.caller.askedAt();
    return failures.stream()
        .anyMatch(failed -> failed.caller.askedAt() <= sentAt && sentAt < failed.answeredAt());
  }

  private void noteFailure(Operation operation, Chain chain) {
    if (operation.isFailedWrite()) {
      chain.writeFailed = true;
      if (!operation.setsFrequency()) {
        failures.add(operation);
      }
    }
  }

  /**
   * A new speed must not go without the direction that it is meant for. A run that has a setpoint
   * of its own may be passed, since both are then abandoned.
   */
  private static boolean mayPass(
      Operation operation, Chain chain, boolean behindDirection, long now) {
    boolean speedAlone =
        operation.setsFrequency() && !behindDirection && !chain.holds(Operation::steers);
    return (operation.kind.changesNothing() || speedAlone)
        && now - operation.caller.sent().arrivedAt() >= PATIENCE;
  }
}
