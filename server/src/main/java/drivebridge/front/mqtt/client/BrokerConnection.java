package drivebridge.front.mqtt.client;

import drivebridge.front.mqtt.settings.Broker;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at a clean session with one broker. Nothing here blocks, or connects again by itself.
 */
public interface BrokerConnection {
  /** Begins a connection. */
  interface Opener {
    BrokerConnection open(Broker broker, Greeting greeting);
  }

  /**
   * What a connection begins with. The two listeners are called on another thread.
   *
   * @param filters subscribed to before it is ready
   * @param changed is told whenever one of the connection's answers may have changed
   */
  record Greeting(
      String clientId,
      @Nullable Message will,
      List<String> filters,
      Consumer<Message> received,
      Runnable changed) {}

  boolean ready();

  /** Why it has failed or ended, with the cure; null while it has not. */
  @Nullable String failure();

  /** None without TLS, or before it is ready. */
  default TlsCertificates certificates() {
    return TlsCertificates.NONE;
  }

  /** The filters that the broker has refused. */
  List<String> refusedFilters();

  /** How many messages are neither written to the socket nor, at QoS 1, acknowledged. */
  int unfinished();

  void publish(Message message);

  /**
   * Completes once the broker has read all that is finished by now. It unsubscribes from the
   * filter, which must be an unused one.
   */
  CompletableFuture<?> roundTrip(String filter);

  /** Without {@code cancelWill} it only cuts the connection, so that the broker sends the will. */
  void close(boolean cancelWill);
}
