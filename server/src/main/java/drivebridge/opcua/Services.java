package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import drivebridge.time.Clock;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's services, with what our handlers and the audit trail need from them. */
final class Services implements ServiceSets {
  private final Sessions sessions;
  private final Logins logins;
  private final HistoryReads history;
  private final Audience audience;
  private final AuditTrail audit;
  private final Clock clock;

  Services(
      Sessions sessions,
      Logins logins,
      HistoryReads history,
      Audience audience,
      AuditTrail audit,
      Clock clock) {
    this.audience = audience;
    this.history = history;
    this.sessions = sessions;
    this.logins = logins;
    this.audit = audit;
    this.clock = clock;
  }

  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new DefaultSessionServiceSet(server) {
      @Override
      public CreateSessionResponse onCreateSession(
          ServiceRequestContext context, CreateSessionRequest creation) throws UaException {
        try {
          return super.onCreateSession(context, creation);
        } catch (UaException e) {
          String client =
              Sessions.client(
                  creation.getClientDescription(), context.clientAddress().getHostAddress());
          audit.record(AuditRecord.Kind.LOGIN, "CreateSession", "", client, e.getStatusCode());
          throw e;
        }
      }

      @Override
      public ActivateSessionResponse onActivateSession(
          ServiceRequestContext context, ActivateSessionRequest activation) throws UaException {
        sessions.connected(context);
        Request request = new Request(context, audit, clock);
        StatusCode result = StatusCode.BAD;
        try {
          ActivateSessionResponse response =
              request.serve(() -> super.onActivateSession(context, activation));
          result = StatusCode.GOOD;
          return response;
        } catch (UaException e) {
          result = e.getStatusCode();
          throw e;
        } finally {
          logins.audit(
              Structures.decode(server, activation.getUserIdentityToken(), UserIdentityToken.class),
              Sessions.client(request.application, request.address),
              result);
        }
      }
    };
  }

  @Override
  public MethodServiceSet createMethodServiceSet(OpcUaServer server) {
    return new DefaultMethodServiceSet(server) {
      @Override
      public CallResponse onCall(ServiceRequestContext context, CallRequest calls)
          throws UaException {
        Request request = new Request(context, audit, clock);
        Session session = server.getSessionManager().getSession(context, calls.getRequestHeader());
        CallResponse response = request.serve(() -> super.onCall(context, calls));
        CallMethodResult[] results = requireNonNull(response.getResults());
        for (int i = 0; i < results.length; i++) {
          CallMethodRequest call = requireNonNull(calls.getMethodsToCall())[i];
          UaNode object =
              server.getAddressSpaceManager().getManagedNode(call.getObjectId()).orElse(null);
          UaNode method =
              object instanceof UaObjectNode owner
                  ? owner.findMethodNode(call.getMethodId())
                  : null;
          request.refusals.audit(
              session,
              method == null ? call.getMethodId() : method.getNodeId(),
              results[i].getStatusCode());
        }
        return response;
      }
    };
  }

  @Override
  public MonitoredItemServiceSet createMonitoredItemServiceSet(OpcUaServer server) {
    return new EventItems(server, audience);
  }

  @Override
  public AttributeServiceSet createAttributeServiceSet(OpcUaServer server) {
    return new DefaultAttributeServiceSet(server) {
      @Override
      public HistoryReadResponse onHistoryRead(
          ServiceRequestContext context, HistoryReadRequest read) throws UaException {
        Session session = server.getSessionManager().getSession(context, read.getRequestHeader());
        HistoryReadResult[] results = history.read(session, read);
        return new HistoryReadResponse(createResponseHeader(read), results, new DiagnosticInfo[0]);
      }

      @Override
      public WriteResponse onWrite(ServiceRequestContext context, WriteRequest writes)
          throws UaException {
        Request request = new Request(context, audit, clock);
        Session session = server.getSessionManager().getSession(context, writes.getRequestHeader());
        WriteResponse response = request.serve(() -> super.onWrite(context, writes));
        StatusCode[] results = requireNonNull(response.getResults()).clone();
        for (int i = 0; i < results.length; i++) {
          WriteValue write = requireNonNull(writes.getNodesToWrite())[i];
          // Milo blames the user for a node that nobody can write.
          if (results[i].value() == StatusCodes.Bad_UserAccessDenied && !writable(server, write)) {
            results[i] = new StatusCode(StatusCodes.Bad_NotWritable);
          }
          request.refusals.audit(session, write.getNodeId(), results[i]);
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
