package drivebridge.opcua;

import drivebridge.gateway.Controller;
import drivebridge.input.Text;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The session and the request that an act came from, as the fields of its audit event.
 *
 * @param call whether the request was a Call
 */
record Origin(Map<String, Object> fields, boolean call) implements Controller.Origin {
  static final Origin NONE = new Origin(Map.of(), false);

  private static final int LONGEST_ID = 32;
  private static final int MOST_ARGUMENTS = 8;

  /** {@code header} is null for what the bridge does on the session's account. */
  static Origin of(Session session, @Nullable RequestHeader header) {
    Origin origin =
        NONE.with("SessionId", session.getSessionId())
            .with("SecureChannelId", String.valueOf(session.getSecureChannelId()))
            .with(
                "ClientApplicationUri",
                Text.printable(session.getClientDescription().getApplicationUri()));
    return (header == null || header.getAuditEntryId() == null)
        ? origin
        : origin.with("ClientAuditEntryId", Text.printable(header.getAuditEntryId()));
  }

  static Origin of(Controller who) {
    return who.origin() instanceof Origin origin ? origin : NONE;
  }

  /** Those of {@code Pkw} and of an unknown method are left out, since one may be a password. */
  Origin calling(@Nullable UaMethodNode method, CallMethodRequest request) {
    NodeId id = method == null ? request.getMethodId() : method.getNodeId();
    Origin named =
        new Origin(fields, true)
            .with(
                "MethodId",
                id.toParseableString().length() > Text.LONGEST_NAME * 4 ? NodeId.NULL_VALUE : id);
    return (method == null || id.getIdentifier().toString().contains(".Pkw."))
        ? named
        : named.with(
            "InputArguments",
            Lists.ofNullable(request.getInputArguments()).stream()
                .limit(MOST_ARGUMENTS)
                .map(Origin::bounded)
                .toArray(Variant[]::new));
  }

  Origin with(String field, Object value) {
    Map<String, Object> more = new HashMap<>(fields);
    more.put(field, value);
    return new Origin(Map.copyOf(more), call);
  }

  /** An event is kept in many queues, so no argument may be large. */
  static Variant bounded(Variant argument) {
    Object value = argument.value();
    if (value instanceof String text) {
      return Variant.of(Text.printable(text));
    } else if (value instanceof LocalizedText text) {
      return Variant.of(
          text.isNull()
              ? text
              : new LocalizedText(Text.printable(text.locale()), Text.printable(text.text())));
    }
    return (value instanceof Number
            || value instanceof Boolean
            || (value instanceof ByteString id && id.length() <= LONGEST_ID))
        ? argument
        : Variant.NULL_VALUE;
  }
}
