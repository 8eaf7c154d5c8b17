package drivebridge.front.mqtt.client;

import java.nio.ByteBuffer;

/**
 * What is published or received.
 *
 * @param acknowledged whether it has QoS 1, and not 0
 */
public record Message(String topic, ByteBuffer payload, boolean acknowledged, boolean retained) {
  public Message(String topic, byte[] payload, boolean acknowledged, boolean retained) {
    this(topic, ByteBuffer.wrap(payload).asReadOnlyBuffer(), acknowledged, retained);
  }

  /** Of its packet, to within a few bytes. */
  public int length() {
    return topic.length() + payload.remaining() + 8;
  }

  public byte[] bytes() {
    var bytes = new byte[payload.remaining()];
    payload.duplicate().get(bytes);
    return bytes;
  }
}
