package drivebridge.front.opcua.session;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.connection.AdvertisedAddress;
import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.encoding.RequestDefaults;
import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.gateway.model.AuditKind;
import drivebridge.support.time.Clock;
import java.security.cert.X509Certificate;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's sessions, with our limit, time-outs and audit. */
public final class SessionService extends DefaultSessionServiceSet {
  private final OpcUaServer server;
  private final OpcUaSettings settings;
  private final Sessions sessions;
  private final SessionLimit limit;
  private final SessionCertificate certificate;
  private final Logins logins;
  private final AuditTrail audit;

  public SessionService(
      OpcUaServer server,
      OpcUaSettings settings,
      Sessions sessions,
      Logins logins,
      ServerIdentity identity,
      AuditTrail audit,
      Clock clock) {
    super(server);
    this.server = server;
    this.settings = settings;
    this.sessions = sessions;
    this.logins = logins;
    this.audit = audit;
    limit = new SessionLimit(sessions, clock);
    certificate = new SessionCertificate(identity);
  }

  @Override
  public CreateSessionResponse onCreateSession(
      ServiceRequestContext context, CreateSessionRequest asked) throws UaException {
    // A session that expired sooner would stop its motor sooner than the setting says.
    double timeout =
        asked.getRequestedSessionTimeout() > settings.controlTimeoutMs()
            ? asked.getRequestedSessionTimeout()
            : settings.controlTimeoutMs();
    CreateSessionResponse made;
    try {
      certificate.requireCurrent(context);
      made =
          super.onCreateSession(
              context,
              new CreateSessionRequest(
                  asked.getRequestHeader(),
                  asked.getClientDescription(),
                  asked.getServerUri(),
                  asked.getEndpointUrl(),
                  asked.getSessionName(),
                  asked.getClientNonce(),
                  asked.getClientCertificate(),
                  timeout,
                  asked.getMaxResponseMessageSize()));
    } catch (UaException e) {
      String address = context.clientAddress().getHostAddress();
      String client = ClientNames.client(asked.getClientDescription(), address);
      audit.record(AuditKind.LOGIN, "CreateSession", "", client, e.getStatusCode());
      throw e;
    }
    for (Session session : server.getSessionManager().getAllSessions()) {
      if (session.getSessionId().equals(made.getSessionId())) {
        sessions.created(session, made.getAuthenticationToken(), asked.getRequestHeader());
        audit.announce("CreateSession", session, creation(session, asked));
        session.addLifecycleListener(
            (closed, subscriptionsToo) ->
                audit.announce("CloseSession", closed, AuditOrigin.of(closed, null)));
      }
    }
    return new CreateSessionResponse(
        made.getResponseHeader(),
        made.getSessionId(),
        made.getAuthenticationToken(),
        made.getRevisedSessionTimeout(),
        made.getServerNonce(),
        made.getServerCertificate(),
        AdvertisedAddress.of(context, asked.getEndpointUrl(), settings.port())
            .endpoints(made.getServerEndpoints()),
        made.getServerSoftwareCertificates(),
        made.getServerSignature(),
        made.getMaxRequestMessageSize());
  }

  @Override
  public ActivateSessionResponse onActivateSession(
      ServiceRequestContext context, ActivateSessionRequest asked) throws UaException {
    SessionWatch watch = sessions.named(asked.getRequestHeader());
    boolean first = watch != null && watch.session().getIdentity() == null;
    var attempt = new LoginAttempt(context);
    StatusCode result = StatusCode.BAD;
    try {
      ActivateSessionRequest activation =
          watch == null ? asked : RequestDefaults.withPolicy(asked, watch.session());
      LoginAttempt.Service<ActivateSessionResponse> byMilo =
          () -> attempt.serve(() -> super.onActivateSession(context, activation));
      ActivateSessionResponse response =
          watch == null ? byMilo.serve() : certificate.activate(watch.session(), context, byMilo);
      if (watch != null) {
        // It may have come over a new channel, where its session was not known.
        watch.contact();
        if (first) {
          limit.admit(watch.session());
        }
      }
      result = StatusCode.GOOD;
      return response;
    } catch (UaException e) {
      result = e.getStatusCode();
      throw e;
    } finally {
      logins.audit(
          Structures.decode(server, asked.getUserIdentityToken(), UserIdentityToken.class),
          ClientNames.client(attempt.application, attempt.address),
          result,
          watch == null
              ? AuditOrigin.NONE
              : AuditOrigin.of(watch.session(), asked.getRequestHeader()));
    }
  }

  private static AuditOrigin creation(Session session, CreateSessionRequest asked) {
    AuditOrigin origin =
        AuditOrigin.of(session, asked.getRequestHeader())
            .with("RevisedSessionTimeout", session.getSessionTimeout());
    X509Certificate certificate = session.getSecurityConfiguration().getClientCertificate();
    return certificate == null
        ? origin
        : origin
            .with("ClientCertificateThumbprint", Certificates.thumbprint(certificate))
            .with("ClientCertificate", ByteString.of(Certificates.der(certificate)));
  }
}
