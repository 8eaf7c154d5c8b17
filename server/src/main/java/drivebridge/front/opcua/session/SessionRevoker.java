package drivebridge.front.opcua.session;

import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.front.users.Accounts;
import drivebridge.gateway.model.AuditKind;
import java.security.cert.X509Certificate;
import java.util.List;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends the sessions of users who have been removed, and of clients that are no longer trusted. */
public final class SessionRevoker {
  /** How often {@link #check()} is to be called. */
  public static final long CHECK_INTERVAL_MS = 500;

  private static final Logger LOG = LoggerFactory.getLogger(SessionRevoker.class);

  private final SessionManager sessions;
  private final Accounts accounts;
  private final Logins logins;
  private final ClientCertificateCheck clients;
  private final AuditTrail audit;
  private long trustChecked;

  public SessionRevoker(
      SessionManager sessions,
      Accounts accounts,
      Logins logins,
      ClientCertificateCheck clients,
      AuditTrail audit) {
    this.sessions = sessions;
    this.accounts = accounts;
    this.logins = logins;
    this.clients = clients;
    this.audit = audit;
  }

  public void check() {
    accounts.refresh();
    long trust = clients.refresh();
    for (Session session : sessions.getAllSessions()) {
      List<X509Certificate> chain = session.getSecurityConfiguration().getClientCertificateChain();
      boolean encrypted =
          session.getSecurityConfiguration().getSecurityPolicy() != SecurityPolicy.None;
      if (session.getIdentity() != null && logins.rights(session).isEmpty()) {
        end(session, "the user has been removed.", StatusCodes.Bad_UserAccessDenied);
      } else if (trust != trustChecked && encrypted && chain != null) {
        var refusal = clients.objection(chain).orElse(null);
        if (refusal != null) {
          end(
              session,
              "its certificate is no longer accepted. " + refusal.advice(),
              refusal.status());
        }
      }
    }
    trustChecked = trust;
  }

  private void end(Session session, String why, long status) {
    String client = ClientNames.client(session);
    LOG.warn("Ending the session of {} ({}): {}", ClientNames.user(session), client, why);
    audit.record(
        AuditKind.LOGIN, "EndSession", ClientNames.user(session), client, new StatusCode(status));
    sessions.killSession(session.getSessionId(), true);
  }
}
