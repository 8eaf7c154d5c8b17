package drivebridge.front.mqtt.settings;

import java.util.List;

/**
 * The feed as it is configured.
 *
 * @param brokers tried in turn
 * @param primaryHost empty if there is none
 */
public record MqttSettings(
    List<Broker> brokers,
    Format format,
    String group,
    String node,
    String clientId,
    int intervalMs,
    boolean replay,
    String primaryHost,
    int keepAliveSeconds,
    Credentials credentials) {
  /** What the messages look like. */
  public enum Format {
    SPARKPLUG,
    JSON
  }

  /** A drive's name as one level of a topic. */
  public static String topicLevel(String name) {
    return name.replaceAll("[+/#]", "_");
  }

  /**
   * A broker ends the older of two connections with one id, so the id says which hyphen ends the
   * group.
   */
  public static String defaultClientId(String group, String node) {
    long hyphens = group.chars().filter(each -> each == '-').count();
    return "drivebridge" + (hyphens == 0 ? "" : hyphens) + "-" + group + "-" + node;
  }

  public boolean hasPrescribedId() {
    return !clientId.equals(defaultClientId(group, node));
  }
}
