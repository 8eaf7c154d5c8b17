package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.BrokerTerms;
import drivebridge.front.mqtt.client.HiveConnection;
import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.format.Dialect;
import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.front.mqtt.publish.ReplaySize;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.time.Clock;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Tries one broker for {@code doctor}. It publishes nothing. Unless the id is prescribed, it has
 * one of its own, so a running bridge is not disturbed.
 */
public record BrokerCheck(boolean sound, String text) {
  /** A retained message follows its subscription at once. */
  private static final long WAIT_FOR_HOST = millis(1500);

  private static final long PATIENCE = millis(60_000);

  public static BrokerCheck of(MqttSettings settings, Broker broker, Clock clock) {
    Dialect dialect = Dialect.of(settings, 0, "");
    var requests = new HostRequests(new AtomicLong(Long.MIN_VALUE), new FeedCounts());
    String id = settings.clientId() + (settings.hasPrescribedId() ? "" : "-doctor");
    Consumer<Message> heard = message -> dialect.read(message).forEach(requests::accept);
    var greeting = new BrokerConnection.Greeting(id, null, dialect.filters(), heard, () -> {});
    var connection = new HiveConnection(broker, settings, greeting);
    try {
      await(() -> connection.ready() || connection.failure() != null, PATIENCE, clock);
      if (connection.failure() != null || !connection.ready()) {
        return new BrokerCheck(
            false,
            "no connection to "
                + broker
                + ". "
                + requireNonNullElse(connection.failure(), "It does not answer."));
      } else if (!connection.refusedFilters().isEmpty()) {
        String advice = FeedLog.filterAdvice(connection.refusedFilters().get(0));
        return new BrokerCheck(false, broker + " takes the login. " + advice);
      } else if (!settings.primaryHost().isEmpty()
          && !await(requests::hostOnline, WAIT_FOR_HOST, clock)) {
        return new BrokerCheck(
            false,
            "the primary host %s is not online at %s, so nothing would be published. Start it, or check primaryHost."
                .formatted(settings.primaryHost(), broker));
      }
      BrokerTerms terms = connection.terms().join();
      Optional<String> objection = terms.objection(settings, BrokerTerms.LONGEST_BIRTH);
      if (objection.isPresent()) {
        return new BrokerCheck(
            false, broker + " takes the login, but not the feed. " + objection.get());
      }
      return new BrokerCheck(
          true,
          broker
              + " takes the login"
              + (settings.primaryHost().isEmpty()
                  ? "."
                  : ", and the primary host says that it is online. A running bridge that has seen it with a later time waits for a reload.")
              + (terms.longestPacket() < ReplaySize.FIRST_BYTES
                  ? " It takes packets of up to %d bytes, so replay goes in smaller parts."
                      .formatted(terms.longestPacket())
                  : ""));
    } finally {
      connection.close(connection.ready());
    }
  }

  private static boolean await(BooleanSupplier condition, long time, Clock clock) {
    for (long end = clock.nanos() + time; !condition.getAsBoolean() && clock.nanos() < end; ) {
      clock.sleepUntil(clock.nanos() + millis(10));
    }
    return condition.getAsBoolean();
  }
}
