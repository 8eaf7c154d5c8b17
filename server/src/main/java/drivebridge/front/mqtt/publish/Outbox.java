package drivebridge.front.mqtt.publish;

import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The messages that wait for one connection. The client's own queue has no bound, so it is given
 * only a few at a time.
 */
public final class Outbox {
  private static final int MOST_UNFINISHED = 32;

  private final Deque<Message> waiting = new ArrayDeque<>();
  private final BrokerConnection connection;
  private final FeedCounts counts;
  private final BooleanSupplier held;

  /** Nothing leaves while {@code held} says so. */
  public Outbox(BrokerConnection connection, FeedCounts counts, BooleanSupplier held) {
    this.held = held;
    this.connection = connection;
    this.counts = counts;
  }

  void add(List<Message> messages) {
    waiting.addAll(messages);
    pump();
  }

  public void pump() {
    while (!waiting.isEmpty()
        && !held.getAsBoolean()
        && connection.unfinished() < MOST_UNFINISHED
        && connection.failure() == null) {
      Message next = waiting.remove();
      counts.messages.incrementAndGet();
      counts.bytes.addAndGet(next.topic().length() + (long) next.payload().remaining());
      connection.publish(next);
    }
  }

  void keepOnly(Predicate<Message> kept) {
    waiting.removeIf(kept.negate());
  }

  /** While it is, no more messages should be made. */
  boolean full() {
    return !waiting.isEmpty();
  }

  /** Whether everything has left. */
  public boolean idle() {
    return waiting.isEmpty() && connection.unfinished() == 0;
  }

  CompletableFuture<?> roundTrip(String filter) {
    return connection.roundTrip(filter);
  }
}
