package drivebridge.front.mqtt.client;

import com.hivemq.client.internal.mqtt.datatypes.MqttVariableByteInteger;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/**
 * Drops a payload past the limit as it streams in, and passes the message on without it, so that it
 * is acknowledged. MQTT 3.1.1 cannot ask a broker to keep it back, and hanging up would repeat for
 * ever with a retained one.
 */
final class PayloadLimit extends ByteToMessageDecoder {
  static final int LONGEST_PACKET = 64 * 1024;

  private static final int PUBLISH = 3;
  private static final int QOS_BITS = 0b110;

  private int toDrop;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (toDrop > 0) {
      int dropped = Math.min(toDrop, in.readableBytes());
      in.skipBytes(dropped);
      toDrop -= dropped;
      return;
    }
    ByteBuf packet = in.slice();
    int first = packet.readUnsignedByte();
    int length = MqttVariableByteInteger.decode(packet);
    if (length == MqttVariableByteInteger.NOT_ENOUGH_BYTES) {
      return;
    } else if (length < 0 || (length > LONGEST_PACKET && first >> 4 != PUBLISH)) {
      throw new CorruptedFrameException("a packet's length is impossible");
    } else if (length <= LONGEST_PACKET) {
      if (packet.readableBytes() >= length) {
        out.add(in.readRetainedSlice(packet.readerIndex() + length));
      }
    } else if (packet.readableBytes() >= 2) {
      int topicAndId =
          2 + packet.getUnsignedShort(packet.readerIndex()) + ((first & QOS_BITS) == 0 ? 0 : 2);
      if (packet.readableBytes() >= topicAndId) {
        ByteBuf emptied = context.alloc().buffer().writeByte(first);
        MqttVariableByteInteger.encode(topicAndId, emptied);
        out.add(emptied.writeBytes(packet, topicAndId));
        in.skipBytes(packet.readerIndex());
        toDrop = length - topicAndId;
      }
    }
  }
}
