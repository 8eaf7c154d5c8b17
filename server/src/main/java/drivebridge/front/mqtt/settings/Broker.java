package drivebridge.front.mqtt.settings;

import drivebridge.support.input.Spelling;

/** An MQTT broker's address. */
public record Broker(boolean tls, String host, int port) {
  @Override
  public String toString() {
    return (tls ? "mqtts://" : "mqtt://") + Spelling.inUrl(host) + ":" + port;
  }
}
