package drivebridge.gateway.control;

import drivebridge.gateway.model.Caller;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The stops that no start from before them may follow (rule 5).
 *
 * @param stops the last of each of the last two senders. Whoever starts, one is someone else's
 * @param barHeldRun whether someone other than a PLC has stopped the motor since a PLC's last edge
 */
public record LastStops(List<Caller> stops, boolean barHeldRun) {
  static final LastStops NONE = new LastStops(List.of(), false);

  /** Whether a stop cancels the start. If their order is in doubt, the stop wins. */
  public boolean overtake(Caller start) {
    return overtakeByOthers(start)
        || stops.stream()
            .anyMatch(stop -> sameSender(stop, start) && stop.askedAt() >= start.askedAt());
  }

  /** As {@link #overtake}, but the sender's own stops do not count. */
  public boolean overtakeByOthers(Caller word) {
    return stops.stream()
        .anyMatch(
            stop -> !sameSender(stop, word) && stop.sent().arrivedAt() >= word.sent().earliest());
  }

  LastStops plus(Caller stop) {
    if (stops.stream().anyMatch(old -> sameSender(old, stop) && old.askedAt() > stop.askedAt())) {
      return this;
    }
    return new LastStops(
        Stream.concat(Stream.of(stop), stops.stream().filter(old -> !sameSender(old, stop)))
            .sorted(Comparator.comparingLong(each -> -each.sent().arrivedAt()))
            .limit(2)
            .toList(),
        barHeldRun);
  }

  LastStops barring(boolean heldRun) {
    return new LastStops(stops, heldRun);
  }

  private static boolean sameSender(Caller one, Caller other) {
    return one.controller().equals(other.controller());
  }
}
