package drivebridge.front.opcua.pki;

import java.security.KeyPair;
import java.security.Provider;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;

/**
 * Hands Milo the server's certificates, the earlier ones too, and our judge of clients'
 * certificates.
 */
public final class MiloCertificates extends DefaultCertificateManager {
  private final ServerIdentity identity;

  public MiloCertificates(ServerIdentity identity, ClientCertificateCheck clients) {
    // Milo asks the group only for its judge, so its store stays empty.
    super(
        new MemoryCertificateQuarantine(),
        new DefaultApplicationGroup(
            new MemoryTrustListManager(), new MemoryCertificateStore(), new NoFactory(), clients));
    this.identity = identity;
    addProvider();
  }

  /** Aes256_Sha256_RsaPss fails without it. */
  private static void addProvider() {
    Security.addProvider(new PssAndOaep());
  }

  @Override
  public Optional<KeyPair> getKeyPair(ByteString thumbprint) {
    return identity.find(thumbprint).map(OwnCertificate.Loaded::keys);
  }

  @Override
  public Optional<X509Certificate> getCertificate(ByteString thumbprint) {
    return identity.find(thumbprint).map(OwnCertificate.Loaded::certificate);
  }

  @Override
  public Optional<X509Certificate[]> getCertificateChain(ByteString thumbprint) {
    return identity.find(thumbprint).map(own -> own.chain().toArray(X509Certificate[]::new));
  }

  @Override
  public Optional<CertificateGroup> getCertificateGroup(ByteString thumbprint) {
    return identity.find(thumbprint).flatMap(own -> getDefaultApplicationGroup());
  }

  /**
   * The two algorithms that Milo asks for by Bouncy Castle's names. Its whole provider would load
   * 700 classes at each start.
   */
  private static final class PssAndOaep extends Provider {
    private static final long serialVersionUID = 1;
    private static final String RSA = "org.bouncycastle.jcajce.provider.asymmetric.rsa.";

    PssAndOaep() {
      super("drivebridge", "1", "RSA-PSS and RSA-OAEP from Bouncy Castle");
      put("Signature.SHA256withRSA/PSS", RSA + "PSSSignatureSpi$SHA256withRSA");
      put("Cipher.RSA", RSA + "CipherSpi$NoPadding");
    }
  }

  private static final class NoFactory extends RsaSha256CertificateFactory {
    @Override
    protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
      throw new UnsupportedOperationException("OwnCertificate makes the certificates");
    }
  }
}
