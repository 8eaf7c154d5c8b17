package drivebridge.front.opcua.encoding;

import drivebridge.front.opcua.limits.Limits;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryEncoder;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/** How many bytes something takes on the wire. */
public final class EncodedSize {
  /** A Variant that holds a number, a time or a status. */
  private static final int SCALAR = 9;

  private EncodedSize() {}

  public static int of(OpcUaServer server, Variant variant) {
    Object value = variant.value();
    return value == null
            || value instanceof Number
            || value instanceof Boolean
            || value instanceof DateTime
        ? SCALAR
        : of(server, Limits.LARGEST_RESPONSE, encoder -> encoder.encodeVariant(variant));
  }

  public static int of(OpcUaServer server, UaStructuredType structure) {
    return of(
        server,
        Limits.LARGEST_RESPONSE,
        encoder -> encoder.encodeStruct(null, structure, structure.getTypeId()));
  }

  /** It gives up at the limit, however large the response is. */
  public static boolean fits(OpcUaServer server, UaResponseMessageType response, int limit) {
    return of(server, limit, encoder -> encoder.encodeMessage(null, response)) <= limit;
  }

  private static int of(OpcUaServer server, int limit, Consumer<OpcUaBinaryEncoder> encode) {
    ByteBuf buffer = Unpooled.buffer(Math.min(256, Math.max(0, limit)), Math.max(0, limit));
    try {
      encode.accept(new OpcUaBinaryEncoder(server.getStaticEncodingContext()).setBuffer(buffer));
      return buffer.readableBytes();
    } catch (IndexOutOfBoundsException | UaSerializationException tooLarge) {
      return limit + 1;
    } finally {
      buffer.release();
    }
  }
}
