package drivebridge.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What has happened in a schedule, for whoever has to understand its failure. Most are never put
 * into words.
 */
final class Story {
  private record Event(long nanos, Supplier<String> text) {}

  private final List<Event> events = new ArrayList<>();

  void add(long nanos, String event) {
    add(nanos, () -> event);
  }

  /** What {@code event} reads must not change afterwards. */
  void add(long nanos, Supplier<String> event) {
    events.add(new Event(nanos, event));
  }

  @Override
  public String toString() {
    var text = new StringBuilder();
    events.forEach(
        event ->
            text.append('\n')
                .append(event.nanos() / 1_000_000)
                .append(" ms: ")
                .append(event.text().get()));
    return text.toString();
  }
}
