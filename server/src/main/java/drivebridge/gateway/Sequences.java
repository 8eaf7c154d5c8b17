package drivebridge.gateway;

import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A line's open operations: a {@link Sequence} for each sender and drive, and their answers. */
final class Sequences {
  private record Key(Door drive, Controller sender) {}

  private record Answer(Operation operation, long dueAt) {}

  private final Map<Key, Sequence> sequences = new LinkedHashMap<>();
  private final List<Answer> answers = new ArrayList<>();
  private final Clock clock;

  Sequences(Clock clock) {
    this.clock = clock;
  }

  void add(List<Operation> request) {
    long now = clock.nanos();
    var part = new RequestPart(request.size(), now);
    request.stream()
        .collect(
            Collectors.groupingBy(
                operation -> new Key(operation.gate, operation.caller.controller()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (key, operations) ->
                sequences
                    .computeIfAbsent(key, any -> new Sequence(this::end))
                    .add(part, operations, now));
  }

  /** Returns whether anything has moved. */
  boolean advance() {
    long now = clock.nanos();
    boolean moved = false;
    for (Sequence sequence : sequences.values()) {
      moved |= sequence.advance(now);
    }
    sequences.values().removeIf(sequence -> sequence.idle(now));
    return moved;
  }

  void cancelAll(Status status) {
    sequences.values().forEach(sequence -> sequence.cancelAll(status));
  }

  /** Sends the answers that are due by that time. */
  void answer(long dueBy) {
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
