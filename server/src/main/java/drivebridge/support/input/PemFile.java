package drivebridge.support.input;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** Certificates and keys for TLS, in PEM. Each method throws an {@link InputException}. */
public record PemFile(Path file) {
  /** Never empty. */
  public List<X509Certificate> certificates() {
    List<X509Certificate> found = new ArrayList<>();
    try {
      for (Object each : objects()) {
        if (each instanceof X509CertificateHolder holder) {
          found.add(new JcaX509CertificateConverter().getCertificate(holder));
        }
      }
    } catch (CertificateException e) {
      found.clear();
    }
    if (found.isEmpty()) {
      throw error(
          "it holds no certificate in PEM", "Convert it with: openssl x509 -inform der -in FILE");
    }
    return found;
  }

  /** Its certificates as the authorities to trust. */
  public TrustManagerFactory trust() {
    try {
      KeyStore store = emptyStore();
      for (Certificate authority : certificates()) {
        store.setCertificateEntry("ca" + store.size(), authority);
      }
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory;
    } catch (GeneralSecurityException | IOException e) {
      throw error("its certificates cannot be used", "Name the PEM file of the authority");
    }
  }

  /** Its certificates as our own, with the key in the other file. */
  public KeyManagerFactory identity(PemFile keyFile) {
    try {
      PrivateKey key = keyFile.privateKey();
      List<X509Certificate> chain = certificates();
      requirePair(key, chain.get(0).getPublicKey());
      KeyStore store = emptyStore();
      store.setKeyEntry("own", key, new char[0], chain.toArray(Certificate[]::new));
      var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(store, new char[0]);
      return factory;
    } catch (GeneralSecurityException | IOException e) {
      throw error(
          "it cannot be used with its key",
          "Put the bridge's own certificate first, and then its authorities");
    }
  }

  /** A key store takes any key of the same algorithm, and each handshake then fails. */
  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    if (!signature.verify(signed)) {
      throw new InvalidKeyException();
    }
  }

  private PrivateKey privateKey() throws IOException {
    var converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    for (Object each : objects()) {
      if (each instanceof PEMKeyPair pair) {
        return converter.getPrivateKey(pair.getPrivateKeyInfo());
      } else if (each instanceof PrivateKeyInfo key) {
        return converter.getPrivateKey(key);
      }
    }
    throw error(
        "it holds no private key in PEM, or one with a pass phrase",
        "Convert it with: openssl pkey -in FILE");
  }

  private List<Object> objects() {
    List<Object> found = new ArrayList<>();
    try (var parser =
        new PEMParser(new StringReader(TextFile.read(file, "Check the path").text()))) {
      for (Object next = parser.readObject(); next != null; next = parser.readObject()) {
        found.add(next);
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      // Its message could quote a part of a key.
      throw error("it is damaged", "Copy it again from where it was made");
    }
    return found;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private InputException error(String cause, String fix) {
    return new FileLine(file.toString(), 0).error(cause, fix);
  }
}
