package drivebridge.front.mqtt.format;

import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.records.alarms.Condition;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/**
 * The messages of one connection in one format. They must be published in the order in which they
 * are made.
 */
public interface Dialect {
  /** {@code session} is Sparkplug's bdSeq. */
  static Dialect of(MqttSettings settings, int session, String version) {
    return settings.format() == MqttSettings.Format.JSON
        ? new JsonDialect(settings, version)
        : new SparkplugDialect(settings, session, version);
  }

  Message will(long time);

  List<String> filters();

  /** One that is the node's own, and that it never subscribes to. */
  String unusedFilter();

  /** On any thread. */
  List<Incoming> read(Message message);

  /** {@code gone} are the drives that earlier connections may have left behind. */
  List<Message> nodeBorn(List<DriveReport> drives, Collection<String> gone, long time);

  List<Message> nodeLeaves(List<DriveReport> drives, long time);

  /** For a drive that has been added, or answers again. */
  List<Message> born(DriveReport drive);

  /** {@code drive} is asked only by a format that sends all metrics each time. */
  List<Message> changed(String name, List<Metric> changes, Supplier<DriveReport> drive, long time);

  List<Message> lost(DriveReport drive);

  default boolean isDeath(Message message) {
    return false;
  }

  List<Message> removed(DriveReport drive);

  List<Message> alarm(String name, Condition event);

  /** Whether a late subscriber depends on states that are sent again, changed or not. */
  boolean repeatsStates();

  /** Whether the drive's past may be sent now. */
  boolean takesHistory(String name);

  Message history(String name, List<Metric> metrics, long time);
}
