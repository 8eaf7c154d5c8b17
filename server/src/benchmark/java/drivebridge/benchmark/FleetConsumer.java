package drivebridge.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.HiveConnection;
import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.Credentials;
import drivebridge.front.mqtt.settings.MqttSettings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** Takes a whole fleet's Sparkplug messages, checks each node's sequence, and measures. */
final class FleetConsumer implements AutoCloseable {
  private final Map<String, Long> sequences = new HashMap<>();
  private final BrokerConnection connection;
  private LongStream.Builder delays = LongStream.builder();
  private long messages;
  private long bytes;
  private long gaps;
  private long births;
  private long birthBytes;
  private final List<Replayed> replayed = new ArrayList<>();

  /** A message of the replay, with the samples of all up to it. */
  record Replayed(long nanos, long samples) {}

  /**
   * {@code delays} are in ns, from each output frequency's reply. {@code bytes} are of whole MQTT
   * packets.
   */
  record Period(long messages, long bytes, List<Long> delays) {}

  FleetConsumer(Broker broker) {
    connection =
        new HiveConnection(
            broker,
            new MqttSettings(
                List.of(broker),
                MqttSettings.Format.SPARKPLUG,
                "",
                "",
                "",
                0,
                false,
                "",
                30,
                new Credentials("", null, null, null, null)),
            new BrokerConnection.Greeting(
                "consumer", null, List.of("spBv1.0/#"), this::accept, () -> {}));
    await().until(connection::ready);
  }

  synchronized long gaps() {
    return gaps;
  }

  synchronized long births() {
    return births;
  }

  synchronized long bytesOfABirth() {
    return birthBytes / births;
  }

  synchronized List<Replayed> replayed() {
    return List.copyOf(replayed);
  }

  synchronized void forgetReplay() {
    replayed.clear();
  }

  /** Says, as that primary host, that it is online. */
  void comeOnline(String host) {
    String state = "{\"online\": true, \"timestamp\": %d}".formatted(Instant.now().toEpochMilli());
    connection.publish(new Message("spBv1.0/STATE/" + host, state.getBytes(UTF_8), true, true));
  }

  /** Since the last call. */
  synchronized Period take() {
    var period = new Period(messages, bytes, delays.build().boxed().toList());
    delays = LongStream.builder();
    messages = 0;
    bytes = 0;
    return period;
  }

  private synchronized void accept(Message message) {
    Instant now = Instant.now();
    String[] topic = message.topic().split("/", -1);
    if (topic[1].equals("STATE")) {
      return;
    }
    int size = 5 + message.topic().length() + message.payload().remaining();
    Payload payload;
    try {
      payload = Payload.parseFrom(message.bytes());
    } catch (IOException e) {
      gaps++;
      return;
    }
    if (payload.hasSeq()) {
      Long last = sequences.put(topic[3], payload.getSeq());
      gaps +=
          payload.getSeq() == (topic[2].equals("NBIRTH") ? 0 : last == null ? -1 : (last + 1) % 256)
              ? 0
              : 1;
    }
    if (topic[2].equals("DBIRTH")) {
      births++;
      birthBytes += size;
    } else if (payload.getMetricsCount() > 0 && payload.getMetrics(0).getIsHistorical()) {
      long before = replayed.isEmpty() ? 0 : replayed.get(replayed.size() - 1).samples();
      replayed.add(new Replayed(System.nanoTime(), before + payload.getMetricsCount()));
    } else if (topic[2].equals("DDATA")) {
      messages++;
      bytes += size;
      payload.getMetricsList().stream()
          .filter(metric -> metric.getName().equals("Status/OutputFrequency"))
          .forEach(
              metric ->
                  delays.add(
                      Duration.between(Instant.ofEpochMilli(metric.getTimestamp()), now)
                          .toNanos()));
    }
  }

  @Override
  public void close() {
    connection.close(true);
  }
}
