package drivebridge.opcua;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Set;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.FileBasedCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.FileBasedTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's certificate and the clients that it trusts, as Milo needs them. */
final class Pki implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Pki.class);

  /** Without these Milo accepts a trusted certificate that has expired or been revoked. */
  private static final Set<ValidationCheck> CHECKS =
      Set.of(ValidationCheck.VALIDITY, ValidationCheck.REVOCATION, ValidationCheck.APPLICATION_URI);

  private final ServerIdentity identity;
  private final FileBasedTrustListManager trustList;
  private final CertificateManager manager;

  Pki(Path certs, ServerIdentity identity) throws IOException {
    this.identity = identity;
    // Aes256_Sha256_RsaPss fails without it.
    Security.addProvider(new BouncyCastleProvider());
    try {
      trustList = FileBasedTrustListManager.createAndInitialize(certs);
      Path rejected = certs.resolve("rejected");
      var quarantine = FileBasedCertificateQuarantine.create(rejected);
      var validator = new DefaultServerCertificateValidator(trustList, CHECKS, quarantine);
      CertificateValidator explained =
          (chain, uri, hosts) -> {
            try {
              validator.validateCertificateChain(chain, uri, hosts);
            } catch (UaException e) {
              // The client sees no more than a dropped connection.
              LOG.warn(
                  "Refused the certificate of {} ({}). To trust a new client, move its file from {} to {}.",
                  Text.printable(chain.get(0).getSubjectX500Principal().getName()),
                  Statuses.name(e.getStatusCode()),
                  rejected,
                  certs.resolve("trusted").resolve("certs"));
              throw e;
            }
          };
      var group =
          DefaultApplicationGroup.createAndInitialize(
              trustList, new MemoryCertificateStore(), new Existing(identity), explained);
      manager = new DefaultCertificateManager(quarantine, group);
    } catch (Exception e) {
      throw new IOException(
          "Cannot use the trust lists in %s (%s). Let this user read and write there."
              .formatted(certs, e.getMessage()),
          e);
    }
  }

  X509Certificate certificate() {
    return identity.certificate();
  }

  CertificateManager manager() {
    return manager;
  }

  @Override
  public void close() {
    try {
      trustList.close();
    } catch (IOException e) {
      LOG.debug("Could not stop watching the trust list.", e);
    }
  }

  /** Milo asks a factory to fill its empty store; this one hands over what is on disk. */
  private static final class Existing extends RsaSha256CertificateFactory {
    private final ServerIdentity identity;

    Existing(ServerIdentity identity) {
      this.identity = identity;
    }

    @Override
    protected KeyPair createRsaSha256KeyPair() {
      return identity.keys();
    }

    @Override
    protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
      return new X509Certificate[] {identity.certificate()};
    }
  }
}
