package drivebridge.front.mqtt.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.jspecify.annotations.Nullable;

/**
 * Where the feed's secrets are. They are read for each connection, so that none is held in the
 * settings and a renewed one is taken up. Each reader throws an {@link InputException}.
 *
 * @param username empty if there is none
 */
public record Credentials(
    String username,
    @Nullable Path passwordFile,
    @Nullable Path caFile,
    @Nullable Path certFile,
    @Nullable Path keyFile) {
  private static final String MISSING = "Check the path";
  private static final int LONGEST_PASSWORD = 65_535;

  /** The file's first line. */
  public Optional<String> password() {
    if (passwordFile == null) {
      return Optional.empty();
    }
    String password = TextFile.read(passwordFile, MISSING).text().lines().findFirst().orElse("");
    if (password.isEmpty() || password.getBytes(UTF_8).length > LONGEST_PASSWORD) {
      throw whole(passwordFile)
          .error(
              "its first line is empty, or too long for a password",
              "Write the password there, and nothing else");
    }
    return Optional.of(password);
  }

  /** Null for the authorities that Java trusts. */
  public @Nullable TrustManagerFactory trust() {
    if (caFile == null) {
      return null;
    }
    try {
      KeyStore store = emptyStore();
      for (Certificate authority : certificates(caFile)) {
        store.setCertificateEntry("ca" + store.size(), authority);
      }
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory;
    } catch (GeneralSecurityException | IOException e) {
      throw whole(caFile)
          .error("its certificates cannot be used", "Name the PEM file of the broker's authority");
    }
  }

  /** Null without a client certificate. */
  public @Nullable KeyManagerFactory keys() {
    if (certFile == null || keyFile == null) {
      return null;
    }
    try {
      KeyStore store = emptyStore();
      PrivateKey key = privateKey(keyFile);
      store.setKeyEntry(
          "own", key, new char[0], certificates(certFile).toArray(Certificate[]::new));
      var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(store, new char[0]);
      return factory;
    } catch (GeneralSecurityException | IOException e) {
      throw whole(certFile)
          .error(
              "it cannot be used with its key",
              "Put the bridge's own certificate first, and then its authorities");
    }
  }

  private static List<Certificate> certificates(Path file) {
    List<Certificate> found = new ArrayList<>();
    try {
      for (Object each : pemObjects(file)) {
        if (each instanceof X509CertificateHolder holder) {
          found.add(new JcaX509CertificateConverter().getCertificate(holder));
        }
      }
    } catch (CertificateException e) {
      found.clear();
    }
    if (found.isEmpty()) {
      throw whole(file)
          .error(
              "it holds no certificate in PEM",
              "Convert it with: openssl x509 -inform der -in FILE");
    }
    return found;
  }

  private static PrivateKey privateKey(Path file) throws IOException {
    var converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    for (Object each : pemObjects(file)) {
      if (each instanceof PEMKeyPair pair) {
        return converter.getPrivateKey(pair.getPrivateKeyInfo());
      } else if (each instanceof PrivateKeyInfo key) {
        return converter.getPrivateKey(key);
      }
    }
    throw whole(file)
        .error(
            "it holds no private key in PEM, or one with a pass phrase",
            "Convert it with: openssl pkey -in FILE");
  }

  private static List<Object> pemObjects(Path file) {
    List<Object> found = new ArrayList<>();
    try (var parser = new PEMParser(new StringReader(TextFile.read(file, MISSING).text()))) {
      for (Object next = parser.readObject(); next != null; next = parser.readObject()) {
        found.add(next);
      }
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      // Its message could quote a part of a key.
      throw whole(file).error("it is damaged", "Copy it again from where it was made");
    }
    return found;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static FileLine whole(Path file) {
    return new FileLine(file.toString(), 0);
  }
}
