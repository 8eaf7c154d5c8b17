package drivebridge.front.mqtt.format;

import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.records.alarms.Condition;
import drivebridge.support.input.Spelling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plain JSON. docs/mqtt.md gives the messages. */
final class JsonDialect implements Dialect {
  private static final JsonMapper JSON = JsonMapper.builder().build();

  private final String root;
  private final String version;

  JsonDialect(MqttSettings settings, String version) {
    root = settings.group() + "/" + settings.node() + "/";
    this.version = version;
  }

  /** It has no time, since the broker may send it much later. */
  @Override
  public Message will(long time) {
    return message("status", JSON.createObjectNode().put("online", false), true, true);
  }

  @Override
  public List<String> filters() {
    return List.of(root + "+/command/#", root + "+/set/#");
  }

  @Override
  public String unusedFilter() {
    return root + "-/command";
  }

  @Override
  public List<Incoming> read(Message message) {
    return List.of(new Incoming.Command(message.topic()));
  }

  /** The status is last, so that no state of an earlier run passes for a live one. */
  @Override
  public List<Message> nodeBorn(List<DriveReport> drives, Collection<String> gone, long time) {
    List<Message> messages = new ArrayList<>();
    gone.forEach(name -> messages.addAll(clear(name)));
    // Version 0.2.0 has retained them.
    drives.forEach(drive -> messages.add(cleared(drive.name() + "/state")));
    drives.forEach(drive -> messages.addAll(born(drive)));
    messages.add(
        message("status", stamped(time).put("online", true).put("version", version), true, true));
    return messages;
  }

  @Override
  public List<Message> nodeLeaves(List<DriveReport> drives, long time) {
    List<Message> messages = new ArrayList<>(List.of(will(time)));
    for (DriveReport drive : drives) {
      List<Metric> unknown =
          drive.metrics().stream().map(each -> new Metric(each.info(), null, false, time)).toList();
      messages.add(state(new DriveReport(drive.name(), false, unknown, time)));
    }
    return messages;
  }

  @Override
  public List<Message> born(DriveReport drive) {
    ObjectNode all = JSON.createObjectNode();
    for (Metric metric : drive.metrics()) {
      MetricInfo info = metric.info();
      ObjectNode one = all.putObject(info.name()).put("type", Spelling.of(info.type()));
      if (!info.unit().isEmpty()) {
        one.put("unit", info.unit());
      }
      if (info.range() != null) {
        one.put("low", info.range().low()).put("high", info.range().high());
      }
      if (!info.choices().isEmpty()) {
        one.putPOJO("choices", info.choices());
      }
    }
    return List.of(message(drive.name() + "/info", all, true, true), state(drive));
  }

  @Override
  public List<Message> changed(
      String name, List<Metric> changes, Supplier<DriveReport> drive, long time) {
    return List.of(state(drive.get()));
  }

  @Override
  public List<Message> lost(DriveReport drive) {
    return List.of(state(drive));
  }

  @Override
  public List<Message> removed(DriveReport drive) {
    return clear(drive.name());
  }

  @Override
  public List<Message> alarm(String name, Condition event) {
    ObjectNode fields =
        stamped(event.time().toEpochMilli())
            .put("id", HexFormat.of().formatHex(event.eventId()))
            .put("alarm", event.alarm().label())
            .put("severity", event.alarm().severity())
            .put("active", event.inAlarm())
            .put("acknowledged", event.acknowledged().on())
            .put("message", event.message());
    return List.of(message(name + "/alarm", fields, true, false));
  }

  @Override
  public boolean repeatsStates() {
    return true;
  }

  @Override
  public boolean takesHistory(String name) {
    return true;
  }

  @Override
  public Message history(String name, List<Metric> metrics, long time) {
    ArrayNode samples = JSON.createArrayNode();
    for (Metric metric : metrics) {
      String quality = metric.value() == null ? "bad" : metric.uncertain() ? "uncertain" : "good";
      ObjectNode sample = stamped(metric.time()).put("name", metric.info().name());
      samples.add(sample.putPOJO("value", metric.value()).put("quality", quality));
    }
    return message(name + "/history", samples, true, false);
  }

  /**
   * A value that is not good is null, since few readers look at anything else. It is not retained,
   * or it would outlive a crash.
   */
  private Message state(DriveReport drive) {
    ObjectNode state = stamped(drive.time()).put("online", drive.online());
    for (Metric metric : drive.metrics()) {
      state.putPOJO(metric.info().name(), metric.uncertain() ? null : metric.value());
    }
    return message(drive.name() + "/state", state, false, false);
  }

  private List<Message> clear(String name) {
    return Stream.of("/state", "/info").map(kind -> cleared(name + kind)).toList();
  }

  private Message cleared(String topic) {
    return new Message(root + topic, new byte[0], true, true);
  }

  private static ObjectNode stamped(long time) {
    return JSON.createObjectNode().put("time", Instant.ofEpochMilli(time).toString());
  }

  private Message message(String topic, JsonNode content, boolean acknowledged, boolean retained) {
    return new Message(root + topic, JSON.writeValueAsBytes(content), acknowledged, retained);
  }
}
