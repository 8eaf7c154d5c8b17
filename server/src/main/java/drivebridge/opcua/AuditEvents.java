package drivebridge.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.nio.ByteBuffer;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.model.objects.AuditEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.AuditUpdateMethodEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.AuditWriteUpdateEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** The audit trail as standard events, for subscribers of the Server object. */
final class AuditEvents {
  private final OpcUaServer server;
  private final Function<String, NodeId> instances;

  /** {@code instances} gives the NodeId for a path such as Drive1.Control.Start. */
  AuditEvents(OpcUaServer server, Function<String, NodeId> instances) {
    this.server = server;
    this.instances = instances;
  }

  void fire(AuditRecord entry) throws UaException {
    NodeId member = instances.apply(entry.drive() + "." + entry.action());
    UaNode node = server.getAddressSpaceManager().getManagedNode(member).orElse(null);
    UUID id = UUID.randomUUID();
    var event =
        (AuditEventTypeNode)
            server.getEventFactory().createEvent(new NodeId(1, id), type(entry, node));
    try {
      event.setEventId(
          ByteString.of(
              ByteBuffer.allocate(16)
                  .putLong(id.getMostSignificantBits())
                  .putLong(id.getLeastSignificantBits())
                  .array()));
      event.setSourceNode(
          node instanceof UaVariableNode
              ? member
              : entry.drive().isEmpty() ? NodeIds.Server : instances.apply(entry.drive()));
      event.setSourceName(sourceName(event, entry));
      event.setTime(new DateTime(entry.time()));
      event.setActionTimeStamp(new DateTime(entry.time()));
      event.setReceiveTime(DateTime.now());
      event.setMessage(LocalizedText.english(entry.message()));
      event.setSeverity(ushort(entry.result().isGood() ? 100 : 500));
      event.setStatus(entry.result().isGood());
      event.setServerId(server.getConfig().getApplicationUri());
      event.setClientUserId(entry.user());
      if (event instanceof AuditWriteUpdateEventTypeNode write) {
        write.setAttributeId(AttributeId.Value.uid());
        write.setOldValue(entry.values().before());
        write.setNewValue(entry.values().after());
      } else if (event instanceof AuditUpdateMethodEventTypeNode call) {
        call.setMethodId(member);
      }
      server.getEventNotifier().fire(event);
    } finally {
      event.delete();
    }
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
  private static String sourceName(AuditEventTypeNode event, AuditRecord entry) {
    return switch (entry.kind()) {
      case LOGIN -> "Session/ActivateSession";
      case CERTIFICATE -> "Security/Certificate";
      default ->
          event instanceof AuditUpdateMethodEventTypeNode ? "Attribute/Call" : "Attribute/Write";
    };
  }
}
