package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's services, with what they must tell {@link Sessions} and one corrected status. */
final class Services implements ServiceSets {
  private final Sessions sessions;

  Services(Sessions sessions) {
    this.sessions = sessions;
  }

  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new DefaultSessionServiceSet(server) {
      @Override
      public ActivateSessionResponse onActivateSession(
          ServiceRequestContext context, ActivateSessionRequest request) throws UaException {
        sessions.connected(context);
        return super.onActivateSession(context, request);
      }
    };
  }

  @Override
  public MethodServiceSet createMethodServiceSet(OpcUaServer server) {
    return new DefaultMethodServiceSet(server) {
      @Override
      public CallResponse onCall(ServiceRequestContext context, CallRequest request)
          throws UaException {
        return sessions.serve(context, () -> super.onCall(context, request));
      }
    };
  }

  @Override
  public AttributeServiceSet createAttributeServiceSet(OpcUaServer server) {
    return new DefaultAttributeServiceSet(server) {
      @Override
      public WriteResponse onWrite(ServiceRequestContext context, WriteRequest request)
          throws UaException {
        WriteResponse response = sessions.serve(context, () -> super.onWrite(context, request));
        WriteValue[] writes = requireNonNull(request.getNodesToWrite());
        StatusCode[] results = requireNonNull(response.getResults()).clone();
        for (int i = 0; i < results.length; i++) {
          // Milo blames the user for a node that nobody can write.
          if (results[i].value() == StatusCodes.Bad_UserAccessDenied
              && !writable(server, writes[i])) {
            results[i] = new StatusCode(StatusCodes.Bad_NotWritable);
          }
        }
        return new WriteResponse(
            response.getResponseHeader(), results, response.getDiagnosticInfos());
      }
    };
  }

  private static boolean writable(OpcUaServer server, WriteValue write) {
    return AttributeId.Value.isEqual(write.getAttributeId())
        && server.getAddressSpaceManager().getManagedNode(write.getNodeId()).orElse(null)
            instanceof UaVariableNode variable
        && AccessLevel.fromValue(variable.getAccessLevel()).contains(AccessLevel.CurrentWrite);
  }
}
