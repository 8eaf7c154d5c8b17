package drivebridge.front.opcua.audit;

import drivebridge.gateway.model.Controller;
import drivebridge.support.input.UserText;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The session and the request that an action came from, as the fields of its audit event.
 *
 * @param call whether the request was a Call
 */
public record AuditOrigin(Map<String, Object> fields, boolean call) implements Controller.Origin {
  public static final AuditOrigin NONE = new AuditOrigin(Map.of(), false);

  private static final int LONGEST_ID = 32;
  private static final int MOST_ARGUMENTS = 8;

  /** {@code header} is null for what the bridge does on the session's account. */
  public static AuditOrigin of(Session session, @Nullable RequestHeader header) {
    AuditOrigin origin =
        NONE.with("SessionId", session.getSessionId())
            .with("SecureChannelId", String.valueOf(session.getSecureChannelId()))
            .with(
                "ClientApplicationUri",
                UserText.printable(session.getClientDescription().getApplicationUri()));
    return (header == null || header.getAuditEntryId() == null)
        ? origin
        : origin.with("ClientAuditEntryId", UserText.printable(header.getAuditEntryId()));
  }

  public static AuditOrigin of(Controller who) {
    return who.origin() instanceof AuditOrigin origin ? origin : NONE;
  }

  /** {@code secret}: whether the arguments are left out, since one may be a password. */
  public AuditOrigin calling(NodeId id, CallMethodRequest request, boolean secret) {
    AuditOrigin named =
        new AuditOrigin(fields, true)
            .with(
                "MethodId",
                id.toParseableString().length() > UserText.LONGEST_NAME * 4
                    ? NodeId.NULL_VALUE
                    : id);
    return secret
        ? named
        : named.with(
            "InputArguments",
            Lists.ofNullable(request.getInputArguments()).stream()
                .limit(MOST_ARGUMENTS)
                .map(AuditOrigin::bounded)
                .toArray(Variant[]::new));
  }

  public AuditOrigin with(String field, Object value) {
    Map<String, Object> more = new HashMap<>(fields);
    more.put(field, value);
    return new AuditOrigin(Map.copyOf(more), call);
  }

  /** An event is kept in many queues, so no argument may be large. */
  public static Variant bounded(Variant argument) {
    Object value = argument.value();
    if (value instanceof String text) {
      return Variant.of(UserText.printable(text));
    } else if (value instanceof LocalizedText text) {
      return Variant.of(
          text.isNull()
              ? text
              : new LocalizedText(
                  UserText.printable(text.locale()), UserText.printable(text.text())));
    }
    return (value instanceof Number
            || value instanceof Boolean
            || (value instanceof ByteString id && id.length() <= LONGEST_ID))
        ? argument
        : Variant.NULL_VALUE;
  }
}
