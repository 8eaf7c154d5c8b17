package drivebridge.front.mqtt.format;

import com.google.protobuf.InvalidProtocolBufferException;
import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.format.SparkplugPayload.Kind;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.records.alarms.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An edge node of Sparkplug B 3.0, with a device for each drive. */
final class SparkplugDialect implements Dialect {
  private static final String REBIRTH = "Node Control/Rebirth";

  private final Set<String> alive = new HashSet<>();
  private final MqttSettings settings;
  private final int session;
  private final String version;
  private int sequence;

  SparkplugDialect(MqttSettings settings, int session, String version) {
    this.settings = settings;
    this.session = session;
    this.version = version;
  }

  private static String stateTopic(String host) {
    return "spBv1.0/STATE/" + host;
  }

  @Override
  public Message will(long time) {
    Payload death = SparkplugPayload.of(List.of(bdSeq(time)), Kind.DATA, time).build();
    return new Message(topic("NDEATH"), death.toByteArray(), true, false);
  }

  @Override
  public List<String> filters() {
    Stream<String> host =
        settings.primaryHost().isEmpty()
            ? Stream.empty()
            : Stream.of(stateTopic(settings.primaryHost()));
    return Stream.concat(Stream.of(topic("NCMD"), topic("DCMD") + "/+"), host).toList();
  }

  @Override
  public String unusedFilter() {
    return topic("DCMD") + "/-";
  }

  @Override
  public List<Incoming> read(Message message) {
    if (message.topic().equals(stateTopic(settings.primaryHost()))) {
      return hostState(message);
    }
    try {
      List<Payload.Metric> metrics =
          Payload.parseFrom(message.payload().duplicate()).getMetricsList();
      if (message.topic().equals(topic("NCMD")) && !metrics.isEmpty()) {
        // A retained request is from before this connection, which begins with the births anyway.
        Set<Incoming> asked = new LinkedHashSet<>();
        for (Payload.Metric metric : metrics) {
          if (!metric.getName().equals(REBIRTH)) {
            asked.add(new Incoming.Command(message.topic()));
          } else if (metric.getBooleanValue() && !message.retained()) {
            asked.add(new Incoming.Rebirth());
          }
        }
        return List.copyOf(asked);
      }
    } catch (InvalidProtocolBufferException e) {
      // It is refused like any other command.
    }
    return List.of(new Incoming.Command(message.topic()));
  }

  @Override
  public List<Message> nodeBorn(List<DriveReport> drives, Collection<String> gone, long time) {
    sequence = 0;
    alive.clear();
    List<Metric> own =
        List.of(
            bdSeq(time),
            Metric.ofState(REBIRTH, false, time),
            Metric.ofState("Properties/Version", version, time));
    List<Message> messages = new ArrayList<>(List.of(next(topic("NBIRTH"), own, Kind.BIRTH, time)));
    drives.forEach(drive -> messages.addAll(born(drive)));
    return messages;
  }

  @Override
  public List<Message> nodeLeaves(List<DriveReport> drives, long time) {
    return List.of(will(time));
  }

  @Override
  public List<Message> born(DriveReport drive) {
    return drive.online() && alive.add(drive.name())
        ? List.of(next(topic("DBIRTH", drive.name()), drive.metrics(), Kind.BIRTH, drive.time()))
        : List.of();
  }

  @Override
  public List<Message> changed(
      String name, List<Metric> changes, Supplier<DriveReport> drive, long time) {
    return alive.contains(name)
        ? List.of(next(topic("DDATA", name), changes, Kind.DATA, time))
        : List.of();
  }

  @Override
  public List<Message> lost(DriveReport drive) {
    return alive.remove(drive.name())
        ? List.of(next(topic("DDEATH", drive.name()), List.of(), Kind.DATA, drive.time()))
        : List.of();
  }

  @Override
  public boolean isDeath(Message message) {
    return message.topic().startsWith(topic("DDEATH") + "/");
  }

  @Override
  public List<Message> removed(DriveReport drive) {
    return lost(drive);
  }

  @Override
  public List<Message> alarm(String name, Condition event) {
    return List.of();
  }

  @Override
  public boolean repeatsStates() {
    return false;
  }

  /** A host asks for a rebirth when a dead device sends anything. */
  @Override
  public boolean takesHistory(String name) {
    return alive.contains(name);
  }

  @Override
  public Message history(String name, List<Metric> metrics, long time) {
    return next(topic("DDATA", name), metrics, Kind.HISTORY, time);
  }

  private static List<Incoming> hostState(Message message) {
    try {
      JsonNode state = JsonMapper.shared().readTree(message.bytes());
      return state.path("online").isBoolean() && state.path("timestamp").canConvertToLong()
          ? List.of(
              new Incoming.HostState(
                  state.path("online").asBoolean(), state.path("timestamp").asLong()))
          : List.of();
    } catch (JacksonException e) {
      return List.of();
    }
  }

  private Message next(String topic, List<Metric> metrics, Kind kind, long time) {
    byte[] payload =
        SparkplugPayload.of(metrics, kind, time).setSeq(sequence).build().toByteArray();
    sequence = (sequence + 1) % 256;
    return new Message(topic, payload, false, false);
  }

  private Metric bdSeq(long time) {
    return Metric.ofState("bdSeq", (long) session, time);
  }

  private String topic(String type) {
    return String.join("/", "spBv1.0", settings.group(), type, settings.node());
  }

  private String topic(String type, String device) {
    return topic(type) + "/" + device;
  }
}
