package drivebridge.opcua;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** The audit trail as standard events, for subscribers of the Server object. */
final class AuditEvents {
  private final Model model;
  private final Events events;

  AuditEvents(Model model, Events events) {
    this.model = model;
    this.events = events;
  }

  void fire(AuditRecord entry) {
    OpcUaServer server = model.context().getServer();
    NodeId member = model.instance(entry.drive() + "." + entry.action());
    UaNode node = server.getAddressSpaceManager().getManagedNode(member).orElse(null);
    NodeId type = type(entry, node);
    Map<String, Object> fields = new HashMap<>();
    fields.put("ActionTimeStamp", new DateTime(entry.time()));
    fields.put("Status", entry.result().isGood());
    fields.put("ServerId", server.getConfig().getApplicationUri());
    fields.put("ClientUserId", entry.user());
    if (type.equals(NodeIds.AuditWriteUpdateEventType)) {
      fields.put("AttributeId", AttributeId.Value.uid());
      Optional.ofNullable(entry.values().before())
          .ifPresent(before -> fields.put("OldValue", before));
      Optional.ofNullable(entry.values().after()).ifPresent(after -> fields.put("NewValue", after));
    } else if (type.equals(NodeIds.AuditUpdateMethodEventType)) {
      fields.put("MethodId", member);
    }
    NodeId source =
        node instanceof UaVariableNode
            ? member
            : entry.drive().isEmpty() ? NodeIds.Server : model.instance(entry.drive());
    events.fire(
        Event.of(
            type,
            source,
            sourceName(entry, node),
            entry.time(),
            entry.message(),
            entry.result().isGood() ? 100 : 500,
            fields));
  }

  private static NodeId type(AuditRecord entry, @Nullable UaNode node) {
    return switch (entry.kind()) {
      case LOGIN -> NodeIds.AuditActivateSessionEventType;
      case CERTIFICATE ->
          entry.result().value() == StatusCodes.Bad_CertificateUntrusted
              ? NodeIds.AuditCertificateUntrustedEventType
              : NodeIds.AuditCertificateInvalidEventType;
      default ->
          node instanceof UaMethodNode
              ? NodeIds.AuditUpdateMethodEventType
              : NodeIds.AuditWriteUpdateEventType;
    };
  }

  /** As OPC UA Part 5 prescribes for each type. */
  private static String sourceName(AuditRecord entry, @Nullable UaNode node) {
    return switch (entry.kind()) {
      case LOGIN -> "Session/ActivateSession";
      case CERTIFICATE -> "Security/Certificate";
      default -> node instanceof UaMethodNode ? "Attribute/Call" : "Attribute/Write";
    };
  }
}
