package drivebridge.front.opcua.audit;

import drivebridge.front.opcua.events.Event;
import drivebridge.front.opcua.events.EventDelivery;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.gateway.model.AuditKind;
import drivebridge.records.audit.AuditEntry;
import drivebridge.support.input.Spelling;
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
public final class AuditEvents {
  /** An event's type, and the SourceName that OPC UA Parts 5 and 9 prescribe for it. */
  private record Kind(NodeId type, String sourceName) {}

  /** The events that Part 12 prescribes for a change, by its method. */
  private static final Map<String, NodeId> PUSHES =
      Map.of(
          "UpdateCertificate", NodeIds.CertificateUpdatedAuditEventType,
          "CloseAndUpdate", NodeIds.TrustListUpdatedAuditEventType,
          "AddCertificate", NodeIds.TrustListUpdatedAuditEventType,
          "RemoveCertificate", NodeIds.TrustListUpdatedAuditEventType);

  private final InformationModel model;
  private final EventDelivery events;

  public AuditEvents(InformationModel model, EventDelivery events) {
    this.model = model;
    this.events = events;
  }

  void fire(UaAuditEntry entry) {
    OpcUaServer server = model.context().getServer();
    NodeId member = model.instance(entry.drive() + "." + entry.action());
    UaNode node = server.getAddressSpaceManager().getManagedNode(member).orElse(null);
    Kind kind = kind(entry, node);
    Map<String, Object> fields = new HashMap<>(entry.origin().fields());
    fields.put("ActionTimeStamp", new DateTime(entry.time()));
    fields.put("Status", entry.result().isGood());
    fields.put("StatusCodeId", entry.result());
    fields.put("ServerId", server.getConfig().getApplicationUri());
    fields.put("ClientUserId", entry.user());
    if (kind.type().equals(NodeIds.AuditWriteUpdateEventType)) {
      fields.put("AttributeId", AttributeId.Value.uid());
      Optional.ofNullable(entry.values().before())
          .ifPresent(before -> fields.put("OldValue", before));
      Optional.ofNullable(entry.values().after()).ifPresent(after -> fields.put("NewValue", after));
    } else if (node instanceof UaMethodNode) {
      fields.put("MethodId", member);
    } else if (kind.type().equals(NodeIds.CertificateUpdatedAuditEventType)) {
      fields.put(
          "CertificateGroup",
          NodeIds.ServerConfiguration_CertificateGroups_DefaultApplicationGroup);
      fields.put("CertificateType", NodeIds.RsaSha256ApplicationCertificateType);
    } else if (kind.type().equals(NodeIds.TrustListUpdatedAuditEventType)) {
      fields.put(
          "TrustListId",
          NodeIds.ServerConfiguration_CertificateGroups_DefaultApplicationGroup_TrustList);
    }
    events.fire(
        Event.of(
            kind.type(),
            source(entry, node),
            kind.sourceName(),
            entry.time(),
            entry.message(),
            entry.result().isGood() ? 100 : 500,
            fields));
  }

  /** Nobody has asked the server for these, so they lack an audit event's user and session. */
  void fireObserved(AuditEntry entry) {
    boolean ofDrive = !entry.drive().isEmpty();
    events.fire(
        Event.of(
            NodeIds.SystemEventType,
            ofDrive ? model.instance(entry.drive()) : NodeIds.Server,
            Spelling.of(entry.kind()) + "/" + entry.action(),
            entry.time(),
            (ofDrive ? entry.drive() + ": " : "") + entry.text(),
            100,
            Map.of()));
  }

  private NodeId source(UaAuditEntry entry, @Nullable UaNode node) {
    if (entry.kind() == AuditKind.ALARM) {
      return model.instance(
          entry.drive() + "." + entry.action().substring(0, entry.action().lastIndexOf('.')));
    }
    return node instanceof UaVariableNode
        ? node.getNodeId()
        : entry.drive().isEmpty() ? NodeIds.Server : model.instance(entry.drive());
  }

  private static Kind kind(UaAuditEntry entry, @Nullable UaNode node) {
    String last = entry.action().substring(entry.action().lastIndexOf('.') + 1);
    return switch (entry.kind()) {
      case LOGIN ->
          switch (last) {
            case "CreateSession" ->
                new Kind(NodeIds.AuditCreateSessionEventType, "Session/CreateSession");
            case "CloseSession" -> new Kind(NodeIds.AuditSessionEventType, "Session/CloseSession");
            case "EndSession" -> new Kind(NodeIds.AuditSessionEventType, "Session/Terminated");
            default -> new Kind(NodeIds.AuditActivateSessionEventType, "Session/ActivateSession");
          };
      case CERTIFICATE ->
          new Kind(
              entry.result().value() == StatusCodes.Bad_CertificateUntrusted
                  ? NodeIds.AuditCertificateUntrustedEventType
                  : NodeIds.AuditCertificateInvalidEventType,
              "Security/Certificate");
      case TRUST ->
          new Kind(
              entry.result().isGood()
                  ? PUSHES.getOrDefault(last, NodeIds.AuditUpdateMethodEventType)
                  : NodeIds.AuditUpdateMethodEventType,
              "Attribute/Call");
      case ALARM ->
          new Kind(
              switch (last) {
                case "Acknowledge" -> NodeIds.AuditConditionAcknowledgeEventType;
                case "AddComment" -> NodeIds.AuditConditionCommentEventType;
                default -> NodeIds.AuditConditionEnableEventType;
              },
              "Method/" + last);
      default ->
          (entry.kind() == AuditKind.REQUEST ? entry.origin().call() : node instanceof UaMethodNode)
              ? new Kind(NodeIds.AuditUpdateMethodEventType, "Attribute/Call")
              : new Kind(NodeIds.AuditWriteUpdateEventType, "Attribute/Write");
    };
  }
}
