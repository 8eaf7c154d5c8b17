package drivebridge.front.opcua.services;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.RefusalAudit;
import drivebridge.front.opcua.binding.WriteTargets;
import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.encoding.TypeConversions;
import drivebridge.front.opcua.session.SessionWatch;
import drivebridge.gateway.model.Caller;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** The Write service. Milo checks each value, and the gateway admits them all as one request. */
public final class WriteService {
  private final OpcUaServer server;
  private final WriteTargets targets;
  private final AuditTrail audit;
  private final Clock clock;

  /** It writes nothing to a drive's variable: there, Good means that the value may be written. */
  private final AttributeServiceSet check;

  public WriteService(OpcUaServer server, WriteTargets targets, AuditTrail audit, Clock clock) {
    this.server = server;
    this.targets = targets;
    this.audit = audit;
    this.clock = clock;
    check = new DefaultAttributeServiceSet(server);
  }

  CompletableFuture<UaResponseMessageType> admit(
      ServiceRequestContext context,
      WriteRequest asked,
      SessionWatch sender,
      SessionWatch.Arrival arrival)
      throws UaException {
    WriteValue[] writes =
        Lists.ofNullable(asked.getNodesToWrite()).stream()
            .map(this::converted)
            .toArray(WriteValue[]::new);
    var request = new WriteRequest(asked.getRequestHeader(), writes);
    AuditOrigin origin = AuditOrigin.of(sender.session(), request.getRequestHeader());
    StatusCode[] checked = requireNonNull(check.onWrite(context, request).getResults());
    var refusals = new RefusalAudit(audit, sender.session(), clock);
    List<Function<Caller, CompletableFuture<StatusCode>>> operations = new ArrayList<>();
    for (int i = 0; i < checked.length; i++) {
      WriteValue write = writes[i];
      StatusCode verdict = checked[i];
      operations.add(caller -> write(caller.from(origin), write, verdict, refusals));
    }
    return sender
        .admit(arrival, operations)
        .thenApplyAsync(
            results ->
                new WriteResponse(
                    createResponseHeader(request),
                    results.toArray(StatusCode[]::new),
                    new DiagnosticInfo[0]),
            context.getChannel().eventLoop());
  }

  private CompletableFuture<StatusCode> write(
      Caller caller, WriteValue write, StatusCode checked, RefusalAudit refusals) {
    WriteTargets.Writer writer = targets.writer(write.getNodeId());
    StatusCode refusal = checked;
    if (checked.isGood() && writer == null && WriteTargets.isOfDrive(server, write.getNodeId())) {
      // Its drive has been removed since the check.
      refusal = new StatusCode(StatusCodes.Bad_NodeIdUnknown);
    } else if (checked.isGood()) {
      try {
        return writer == null
            ? CompletableFuture.completedFuture(checked)
            : writer
                .write(caller, requireNonNull(write.getValue().value().value()))
                .thenApply(outcome -> Statuses.code(outcome.status()));
      } catch (UaException e) {
        refusal = e.getStatusCode();
      }
    } else if (checked.value() == StatusCodes.Bad_UserAccessDenied && !writable(write)) {
      // Milo blames the user for a node that nobody can write.
      refusal = new StatusCode(StatusCodes.Bad_NotWritable);
    }
    refusals.audit(write.getNodeId(), refusal, AuditOrigin.of(caller.audited()));
    return targets.refuse(caller, write.getNodeId(), refusal);
  }

  private WriteValue converted(WriteValue write) {
    if (!AttributeId.Value.isEqual(write.getAttributeId())
        || !(server.getAddressSpaceManager().getManagedNode(write.getNodeId()).orElse(null)
            instanceof UaVariableNode variable)) {
      return write;
    }
    Variant value = TypeConversions.to(server, variable.getDataType(), write.getValue().value());
    DataValue data = write.getValue().copy().setValue(value).build();
    return new WriteValue(write.getNodeId(), write.getAttributeId(), write.getIndexRange(), data);
  }

  private boolean writable(WriteValue write) {
    return AttributeId.Value.isEqual(write.getAttributeId())
        && server.getAddressSpaceManager().getManagedNode(write.getNodeId()).orElse(null)
            instanceof UaVariableNode variable
        && AccessLevel.fromValue(variable.getAccessLevel()).contains(AccessLevel.CurrentWrite);
  }
}
