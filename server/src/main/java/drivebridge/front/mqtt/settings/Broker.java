package drivebridge.front.mqtt.settings;

/** An MQTT broker's address. */
public record Broker(boolean tls, String host, int port) {
  @Override
  public String toString() {
    return (tls ? "mqtts://" : "mqtt://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }
}
