package drivebridge.front.opcua.session;

import drivebridge.front.opcua.connection.Endpoints;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.pki.ServerIdentity;
import java.security.cert.X509Certificate;
import org.eclipse.milo.opcua.sdk.server.SecurityConfiguration;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/**
 * Keeps each session under the server's certificate that its client knows, when that has been
 * replaced. An activation is signed over that certificate and encrypted for it, and Milo would move
 * a session to the newest whenever it changes its channel.
 */
record SessionCertificate(ServerIdentity identity) {
  /** An earlier certificate serves only the sessions that are there. */
  void requireCurrent(ServiceRequestContext context) throws UaException {
    X509Certificate ofChannel = context.getSecureChannel().getLocalCertificate();
    if (ofChannel != null && !ofChannel.equals(identity.current().certificate())) {
      throw new UaException(
          StatusCodes.Bad_CertificateInvalid,
          "The server has a new certificate. Get its endpoints again.");
    }
  }

  /** A client that has fetched the endpoints again may use either certificate. */
  <T> T activate(Session session, ServiceRequestContext context, LoginAttempt.Service<T> activation)
      throws UaException {
    OwnCertificate.Loaded known = find(session.getEndpoint().getServerCertificate());
    OwnCertificate.Loaded newer = find(context.getSecureChannel().getLocalCertificateBytes());
    try {
      T response = activation.serve();
      use(session, known);
      return response;
    } catch (UaException refusal) {
      // Without security there is no signature, and the password is the first to fail.
      long ofOtherCertificate =
          session.getSecurityConfiguration().getSecurityPolicy() == SecurityPolicy.None
              ? StatusCodes.Bad_IdentityTokenInvalid
              : StatusCodes.Bad_ApplicationSignatureInvalid;
      if (newer.certificate().equals(known.certificate())
          || refusal.getStatusCode().value() != ofOtherCertificate) {
        throw refusal;
      }
    }
    OwnCertificate.Loaded proven = known;
    try {
      use(session, newer);
      T response = activation.serve();
      proven = newer;
      return response;
    } finally {
      use(session, proven);
    }
  }

  /** The current one for a channel without security, which has none. */
  private OwnCertificate.Loaded find(ByteString der) {
    return identity
        .find(ByteString.of(DigestUtil.sha1(der.bytesOrEmpty())))
        .orElseGet(identity::current);
  }

  private static void use(Session session, OwnCertificate.Loaded own) {
    session.setEndpoint(
        Endpoints.with(session.getEndpoint(), ByteString.of(Certificates.der(own.certificate()))));
    SecurityConfiguration security = session.getSecurityConfiguration();
    if (security.getSecurityPolicy() != SecurityPolicy.None) {
      session.setSecurityConfiguration(
          new SecurityConfiguration(
              security.getSecurityPolicy(),
              security.getSecurityMode(),
              own.keys(),
              own.certificate(),
              own.chain(),
              security.getClientCertificate(),
              security.getClientCertificateChain()));
    }
  }
}
