package drivebridge.opcua;

import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.UaSerializationException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.jspecify.annotations.Nullable;

/** Structures inside requests and responses. */
final class Structures {
  private Structures() {}

  /** Null if the client sent nothing, something else, or something unreadable. */
  static <T> @Nullable T decode(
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

  static ExtensionObject encode(OpcUaServer server, UaStructuredType structure) {
    return ExtensionObject.encode(server.getStaticEncodingContext(), structure);
  }
}
