package drivebridge.front.opcua.encoding;

import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.jspecify.annotations.Nullable;

/** Structures inside requests and responses. */
public final class Structures {
  /** For a request that the bridge puts to one of Milo's services itself. */
  public static final RequestHeader OWN_HEADER =
      new RequestHeader(
          NodeId.NULL_VALUE,
          DateTime.NULL_VALUE,
          UInteger.MIN,
          UInteger.MIN,
          null,
          UInteger.MIN,
          null);

  private Structures() {}

  /** Null if the client sent nothing, something else, or something unreadable. */
  public static <T> @Nullable T decode(
      OpcUaServer server, @Nullable ExtensionObject packed, Class<T> type) {
    try {
      Object decoded =
          packed == null || packed.isNull()
              ? null
              : packed.decode(server.getStaticEncodingContext());
      return type.isInstance(decoded) ? type.cast(decoded) : null;
    } catch (UaSerializationException e) {
      return null;
    }
  }

  public static boolean absent(@Nullable ExtensionObject packed) {
    return packed == null || packed.isNull();
  }

  public static ExtensionObject encode(OpcUaServer server, UaStructuredType structure) {
    return ExtensionObject.encode(server.getStaticEncodingContext(), structure);
  }

  /** The bytes of one that is encoded in binary. */
  public static int size(ExtensionObject packed) {
    return packed.getBody() instanceof ByteString body ? body.length() : 0;
  }
}
