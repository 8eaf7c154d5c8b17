package drivebridge.front.opcua.pki;

import java.security.KeyPair;
import java.security.Security;
import java.security.cert.X509Certificate;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;

/** Hands Milo the server's certificate and our judge of clients' certificates. */
public final class MiloCertificates extends RsaSha256CertificateFactory {
  private final OwnCertificate.Loaded own;

  private MiloCertificates(OwnCertificate.Loaded own) {
    this.own = own;
  }

  /** Aes256_Sha256_RsaPss fails without it. */
  public static synchronized void addProvider() {
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      Security.addProvider(new BouncyCastleProvider());
    }
  }

  public static CertificateManager manager(
      OwnCertificate.Loaded own, ClientCertificateCheck clients) {
    addProvider();
    try {
      // Milo asks a factory to fill its empty store; this one hands over what is on disk.
      return new DefaultCertificateManager(
          new MemoryCertificateQuarantine(),
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(),
              new MemoryCertificateStore(),
              new MiloCertificates(own),
              clients));
    } catch (Exception e) {
      throw new IllegalStateException("a store in memory cannot fail", e);
    }
  }

  @Override
  protected KeyPair createRsaSha256KeyPair() {
    return own.keys();
  }

  @Override
  protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
    return own.chain().toArray(X509Certificate[]::new);
  }
}
