package drivebridge.front.mqtt.client;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAck;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckRestrictions;
import drivebridge.front.mqtt.settings.MqttSettings;
import java.util.Optional;

/**
 * What a broker restricts. In MQTT 3.1.1 it only hangs up on what it does not allow, so this is
 * asked in MQTT 5, if it speaks that.
 */
public record BrokerTerms(
    int longestPacket,
    boolean retains,
    boolean acknowledges,
    boolean takesWildcards,
    int longestKeepAlive) {
  /** In bytes, of the family with the most values, and with short names. */
  public static final int LONGEST_BIRTH = 6000;

  static final BrokerTerms UNKNOWN =
      new BrokerTerms(Integer.MAX_VALUE, true, true, true, Integer.MAX_VALUE);

  static BrokerTerms of(Mqtt5ConnAck answer) {
    Mqtt5ConnAckRestrictions limits = answer.getRestrictions();
    return new BrokerTerms(
        limits.getMaximumPacketSize(),
        limits.isRetainAvailable(),
        limits.getMaximumQos() != MqttQos.AT_MOST_ONCE,
        limits.isWildcardSubscriptionAvailable(),
        answer.getServerKeepAlive().orElse(Integer.MAX_VALUE));
  }

  /**
   * What stands in the feed's way, with the cure. {@code packet} is the longest that it has to
   * send.
   */
  public Optional<String> objection(MqttSettings settings, int packet) {
    if (!acknowledges) {
      return Optional.of(
          "It allows only QoS 0, and the will needs 1. Allow that (max_qos in Mosquitto).");
    } else if (!retains && settings.format() == MqttSettings.Format.JSON) {
      return Optional.of(
          "It retains no messages, which the format json needs. Allow that (retain_available in Mosquitto), or use sparkplug.");

    } else if (packet > longestPacket) {
      return Optional.of(
          "It takes no packet over %d bytes. Replay makes its own smaller, but a drive's birth may need %d. If this goes on, raise that limit (max_packet_size in Mosquitto)."
              .formatted(longestPacket, LONGEST_BIRTH));
    }
    return takesWildcards
        ? Optional.empty()
        : Optional.of("It allows no subscription with a wildcard. Allow that.");
  }

  /** Why it may have refused the connection. Some brokers hold only MQTT 5 to their keep-alive. */
  Optional<String> refusal(MqttSettings settings) {
    return settings.keepAliveSeconds() > longestKeepAlive
        ? Optional.of(
            "It allows a keep-alive of at most %d s. Lower keepAliveSeconds."
                .formatted(longestKeepAlive))
        : Optional.empty();
  }
}
