package drivebridge.gateway.requests;

import drivebridge.gateway.commands.CommandGate;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A line's open operations: a {@link SenderSequence} for each sender and drive, and their answers.
 */
public final class OpenOperations {
  private record Key(CommandGate drive, Controller sender) {}

  private record Answer(Operation operation, long dueAt) {}

  private final Map<Key, SenderSequence> sequences = new LinkedHashMap<>();
  private final List<Answer> answers = new ArrayList<>();
  private final Clock clock;

  public OpenOperations(Clock clock) {
    this.clock = clock;
  }

  public void add(List<Operation> request) {
    long now = clock.nanos();
    var part = new RequestPart(request.size(), now);
    Map<Key, List<Operation>> bySender = new LinkedHashMap<>();
    for (Operation operation : request) {
      var key = new Key(operation.gate, operation.caller.controller());
      bySender.computeIfAbsent(key, any -> new ArrayList<>()).add(operation);
    }
    bySender.forEach(
        (key, own) ->
            sequences
                .computeIfAbsent(key, any -> new SenderSequence(this::end))
                .add(part, own, now));
  }

  public boolean isEmpty() {
    return sequences.isEmpty() && answers.isEmpty();
  }

  /** Returns whether anything has moved. */
  public boolean advance() {
    long now = clock.nanos();
    boolean moved = false;
    for (SenderSequence sequence : sequences.values()) {
      moved |= sequence.advance(now);
    }
    sequences.values().removeIf(sequence -> sequence.idle(now));
    return moved;
  }

  public void cancelAll(Status status) {
    sequences.values().forEach(sequence -> sequence.cancelAll(status));
  }

  /** Ends the operations of a drive that has been removed, its stops too. */
  public void endAll(CommandGate drive, Status status) {
    sequences.forEach(
        (key, sequence) -> {
          if (key.drive().equals(drive)) {
            sequence.endAll(status);
          }
        });
    sequences.keySet().removeIf(key -> key.drive().equals(drive));
  }

  /** Sends the answers that are due by that time. */
  public void answer(long dueBy) {
    if (answers.isEmpty()) {
      return;
    }
    List<Answer> due = answers.stream().filter(answer -> answer.dueAt() <= dueBy).toList();
    answers.removeIf(answer -> answer.dueAt() <= dueBy);
    due.forEach(answer -> answer.operation().sendAnswer(clock.nanos()));
  }

  private void end(Operation operation, Outcome outcome) {
    if (operation.outcome() == null) {
      answers.add(new Answer(operation, operation.end(outcome)));
    }
  }
}
