package drivebridge.front.opcua.push;

import java.util.Arrays;
import java.util.List;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;

/**
 * A call whose arguments have their declared types, or are null, as clients send what they leave
 * empty.
 */
record PushCall(Session session, List<Variant> arguments) {
  byte[] bytes(int index) {
    return arguments.get(index).value() instanceof ByteString given
        ? given.bytesOrEmpty()
        : new byte[0];
  }

  List<ByteString> byteStrings(int index) {
    return arguments.get(index).value() instanceof ByteString[] given
        ? Arrays.asList(given)
        : List.of();
  }

  String text(int index) {
    return arguments.get(index).value() instanceof String given ? given : "";
  }

  NodeId node(int index) {
    return arguments.get(index).value() instanceof NodeId given ? given : NodeId.NULL_VALUE;
  }

  boolean flag(int index) {
    return Boolean.TRUE.equals(arguments.get(index).value());
  }

  long number(int index) throws UaException {
    if (arguments.get(index).value() instanceof Number given) {
      return given.longValue();
    }
    throw new UaException(StatusCodes.Bad_InvalidArgument, "A number is missing.");
  }
}
