package drivebridge.opcua;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SubscriptionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's services, with what our handlers and the audit trail need from them. */
final class Services implements ServiceSets {
  private final Sessions sessions;
  private final Logins logins;
  private final HistoryReads history;
  private final Audience audience;
  private final AuditTrail audit;

  Services(
      Sessions sessions, Logins logins, HistoryReads history, Audience audience, AuditTrail audit) {
    this.audience = audience;
    this.history = history;
    this.sessions = sessions;
    this.logins = logins;
    this.audit = audit;
  }

  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new DefaultSessionServiceSet(server) {
      @Override
      public CreateSessionResponse onCreateSession(
          ServiceRequestContext context, CreateSessionRequest creation) throws UaException {
        try {
          sessions.connected(context);
          CreateSessionResponse response = super.onCreateSession(context, creation);
          server.getSessionManager().getAllSessions().stream()
              .filter(session -> session.getSessionId().equals(response.getSessionId()))
              .forEach(
                  session ->
                      sessions.created(
                          session, response.getAuthenticationToken(), creation.getRequestHeader()));
          return response;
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
        var request = new LoginAttempt(context);
        StatusCode result = StatusCode.BAD;
        try {
          ActivateSessionResponse response =
              request.serve(() -> super.onActivateSession(context, activation));
          result = StatusCode.GOOD;
          // It may have come over a new channel, where its session was not known.
          Optional.ofNullable(sessions.sender(context, activation.getRequestHeader()))
              .ifPresent(SessionWatch::contact);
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
        throw notAdmitted(server, context, calls.getRequestHeader());
      }
    };
  }

  @Override
  public SubscriptionServiceSet createSubscriptionServiceSet(OpcUaServer server) {
    return new KeepAlives(server, sessions);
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
        throw notAdmitted(server, context, writes.getRequestHeader());
      }
    };
  }

  /** {@link RequestIntake} serves the Writes and Calls that name a session on their channel. */
  private static UaException notAdmitted(
      OpcUaServer server, ServiceRequestContext context, RequestHeader header) throws UaException {
    server.getSessionManager().getSession(context, header);
    return new UaException(StatusCodes.Bad_SecureChannelIdInvalid);
  }
}
