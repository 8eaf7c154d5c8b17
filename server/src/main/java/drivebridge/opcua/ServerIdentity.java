package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.stream.Stream;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;
import org.bouncycastle.util.io.pem.PemWriter;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/** The server's own key and certificate, kept as PEM files in the folder {@code own}. */
record ServerIdentity(KeyPair keys, X509Certificate certificate) {
  private static final String KEY = "server.key";
  private static final String CERTIFICATE = "server.pem";

  /** Makes the files on first start, and never replaces them. */
  static ServerIdentity loadOrCreate(Path certs, String applicationUri, Hosts hosts)
      throws IOException {
    Path own = certs.resolve("own");
    if (!Files.exists(own)) {
      create(own, applicationUri, hosts);
    }
    ServerIdentity identity = load(own);
    String uri = CertificateUtil.getSanUri(identity.certificate()).orElse("no application");
    if (!uri.equals(applicationUri)) {
      // Milo would start without a word, and clients would refuse the server.
      throw new IOException(
          "%s is for %s, but this server is %s. Move %s away to have a new certificate made."
              .formatted(own.resolve(CERTIFICATE), uri, applicationUri, own));
    }
    return identity;
  }

  private static ServerIdentity load(Path own) throws IOException {
    Path file = own.resolve(CERTIFICATE);
    try {
      X509Certificate certificate = CertificateUtil.decodeCertificate(Files.readAllBytes(file));
      file = own.resolve(KEY);
      PemObject pem;
      try (var reader = new PemReader(Files.newBufferedReader(file))) {
        pem = reader.readPemObject();
      }
      PrivateKey key =
          KeyFactory.getInstance("RSA")
              .generatePrivate(
                  new PKCS8EncodedKeySpec(pem == null ? new byte[0] : pem.getContent()));
      if (!(certificate.getPublicKey() instanceof RSAKey publicKey)
          || !publicKey.getModulus().equals(((RSAKey) key).getModulus())) {
        throw new InvalidKeyException("the key is not the certificate's");
      }
      return new ServerIdentity(new KeyPair(certificate.getPublicKey(), key), certificate);
    } catch (IOException | GeneralSecurityException | UaException | RuntimeException e) {
      throw new IOException(
          "%s is missing, unreadable or damaged. Restore it, or move %s away to have a new certificate made."
              .formatted(file, own),
          e);
    }
  }

  // The folder appears whole or not at all, and only its owner can ever look inside.
  private static void create(Path own, String applicationUri, Hosts hosts) throws IOException {
    KeyPair keys;
    byte[] certificate;
    try {
      keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      var builder =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName("drivebridge@" + Hosts.machine())
              .setOrganization("drivebridge")
              .setApplicationUri(applicationUri);
      for (String host :
          Stream.concat(hosts.all().stream(), Stream.of(Hosts.machine())).distinct().toList()) {
        builder = Hosts.isAddress(host) ? builder.addIpAddress(host) : builder.addDnsName(host);
      }
      certificate = builder.build().getEncoded();
    } catch (Exception e) {
      throw new IOException("Cannot make the server's certificate: " + e.getMessage(), e);
    }
    Path certs = requireNonNull(own.getParent());
    try {
      Files.createDirectories(certs);
      Path draft = Files.createTempDirectory(certs, "own");
      Path key = Files.createTempFile(draft, KEY, null);
      writePem(key, "PRIVATE KEY", keys.getPrivate().getEncoded());
      Files.move(key, draft.resolve(KEY));
      writePem(draft.resolve(CERTIFICATE), "CERTIFICATE", certificate);
      Files.move(draft, own, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException(
          "Cannot write the server's certificate to %s. Let this user write there, or set 'certs' to another folder."
              .formatted(certs),
          e);
    }
  }

  private static void writePem(Path file, String type, byte[] content) throws IOException {
    try (var writer = new PemWriter(Files.newBufferedWriter(file))) {
      writer.writeObject(new PemObject(type, content));
    }
  }
}
