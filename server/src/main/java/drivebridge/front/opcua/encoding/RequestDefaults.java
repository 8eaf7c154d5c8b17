package drivebridge.front.opcua.encoding;

import drivebridge.front.opcua.settings.OpcUaSettings;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Fills in what a client has left out or added, where its meaning is clear and safe. */
public final class RequestDefaults {
  private RequestDefaults() {}

  /**
   * Some clients name the one encoding for every value, where it is allowed for structures alone.
   */
  public static ReadValueId withoutEncoding(ReadValueId target) {
    return isDefault(target.getDataEncoding()) && target.getDataEncoding().isNotNull()
        ? new ReadValueId(
            target.getNodeId(),
            target.getAttributeId(),
            target.getIndexRange(),
            QualifiedName.NULL_VALUE)
        : target;
  }

  public static boolean isDefault(@Nullable QualifiedName encoding) {
    String name = encoding == null ? null : encoding.name();
    return name == null || name.isEmpty() || name.equals("Default Binary");
  }

  /** An endpoint has one policy for each kind of token, so the token need not name it. */
  public static ActivateSessionRequest withPolicy(ActivateSessionRequest asked, Session session) {
    UserIdentityToken token =
        Structures.decode(
            session.getServer(), asked.getUserIdentityToken(), UserIdentityToken.class);
    UserTokenType type =
        token instanceof UserNameIdentityToken
            ? UserTokenType.UserName
            : token instanceof AnonymousIdentityToken ? UserTokenType.Anonymous : null;
    String policy =
        Lists.ofNullable(session.getEndpoint().getUserIdentityTokens()).stream()
            .filter(each -> each.getTokenType() == type)
            .map(UserTokenPolicy::getPolicyId)
            .findFirst()
            .orElse(null);
    if (policy == null) {
      return asked;
    }
    UserIdentityToken named =
        token instanceof UserNameIdentityToken user
            ? new UserNameIdentityToken(
                policy, user.getUserName(), user.getPassword(), user.getEncryptionAlgorithm())
            : new AnonymousIdentityToken(policy);
    return new ActivateSessionRequest(
        asked.getRequestHeader(),
        asked.getClientSignature(),
        asked.getClientSoftwareCertificates(),
        asked.getLocaleIds(),
        Structures.encode(session.getServer(), named),
        asked.getUserTokenSignature());
  }

  /**
   * A drive's own method names its object. The call may give none, or an object further up, such as
   * the drive.
   */
  public static CallMethodRequest withObject(OpcUaServer server, CallMethodRequest call) {
    NodeId method = call.getMethodId();
    NodeId object = call.getObjectId();
    if (method.equals(NodeIds.ConditionType_ConditionRefresh)
        || method.equals(NodeIds.ConditionType_ConditionRefresh2)) {
      object = NodeIds.ConditionType;
    } else if (method.getIdentifier() instanceof String path
        && path.contains(".")
        && OpcUaSettings.DRIVES_NAMESPACE.equals(
            server.getNamespaceTable().get(method.getNamespaceIndex()))
        && (object.isNull()
            || (object.getNamespaceIndex().equals(method.getNamespaceIndex())
                && path.startsWith(object.getIdentifier() + ".")))) {
      object = new NodeId(method.getNamespaceIndex(), path.substring(0, path.lastIndexOf('.')));
    }
    return new CallMethodRequest(object, method, call.getInputArguments());
  }
}
