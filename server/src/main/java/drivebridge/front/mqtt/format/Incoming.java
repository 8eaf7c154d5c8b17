package drivebridge.front.mqtt.format;

/** What a message to the bridge says. */
public sealed interface Incoming {
  /** A host wants all births again. */
  record Rebirth() implements Incoming {}

  /** It is refused, whatever it asks. */
  record Command(String topic) implements Incoming {}

  /** {@code time} is when the primary host connected, by its own clock. */
  record HostState(boolean online, long time) implements Incoming {}
}
