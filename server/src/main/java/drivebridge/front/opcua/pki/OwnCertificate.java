package drivebridge.front.opcua.pki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.CertsFolder;
import drivebridge.support.input.UserText;
import drivebridge.support.notice.Ending;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.apache.commons.io.FileUtils;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/**
 * The server's key and certificate, in the folder {@code own}. What replaces them keeps the old
 * folder.
 */
public final class OwnCertificate {
  /** The certificate comes first in the chain, followed by any CAs. */
  public record Loaded(KeyPair keys, List<X509Certificate> chain) {
    public X509Certificate certificate() {
      return chain.get(0);
    }
  }

  private static final int LONGEST_COMMON_NAME = 64;
  private static final int KEY_BITS = 2048;

  /** Longer than the cabinet, since each client must be told to trust the next one. */
  private static final Period LIFETIME = Period.ofYears(20);

  private final OpcUaSettings settings;
  private final Path own;

  /** A whole successor, from before {@code own} is renamed until it has taken that name. */
  private final Path successor;

  private final Path certificateFile;
  private final Path keyFile;

  /** The key of a signing request, which waits for its certificate. */
  private final Path nextKeyFile;

  public OwnCertificate(OpcUaSettings settings) {
    this.settings = settings;
    own = settings.certs().resolve(CertsFolder.OWN);
    successor = own.resolveSibling(CertsFolder.SUCCESSOR);
    certificateFile = own.resolve("server.pem");
    keyFile = own.resolve("server.key");
    nextKeyFile = own.resolve("next.key");
  }

  /** Only its owner can look into the folder. */
  public boolean isReadable() {
    return Files.isReadable(own);
  }

  public boolean exists() {
    return Files.exists(own);
  }

  /**
   * The configured one, or else the certificate's, so that the server stays the same when its
   * machine is renamed.
   */
  public String uri() {
    String configured = settings.applicationUri();
    return configured != null
        ? configured
        : certifiedUri().orElseGet(() -> "urn:" + Hosts.machine() + ":drivebridge");
  }

  /** Makes the files on first start. */
  public Loaded loadOrCreate() throws IOException {
    finishReplacement();
    if (!exists()) {
      requireFirstStart();
      AtomicFile.move(draft(selfSigned()), own, StandardCopyOption.ATOMIC_MOVE);
    }
    Loaded loaded = load();
    String uri = CertificateUtil.getSanUri(loaded.certificate()).orElse(null);
    if (uri == null) {
      throw new IOException(
          "%s has no application URI; this server is %s. Have the CA sign 'cert request' again and keep its extensions (openssl: -copy_extensions copy)."
              .formatted(certificateFile, uri()));
    }
    if (!uri.equals(uri())) {
      // Milo would start without a word, and clients would refuse the server.
      throw new IOException(
          "%s is for %s, but this server is %s. Set opcua.applicationUri to the former, or run: %s"
              .formatted(
                  certificateFile, UserText.printable(uri), uri(), settings.command("cert renew")));
    }
    return loaded;
  }

  public Loaded load() throws IOException {
    try {
      List<X509Certificate> chain = Certificates.read(certificateFile).certificates();
      RSAPrivateKey key = key(keyFile);
      if (chain.isEmpty() || !fits(chain.get(0), key)) {
        throw new IOException(
            certificateFile + " does not begin with the certificate for " + keyFile + ".");
      }
      return new Loaded(new KeyPair(chain.get(0).getPublicKey(), key), chain);
    } catch (IOException e) {
      throw new IOException(
          e.getMessage() + " Restore it, or run: " + settings.command("cert renew"), e);
    }
  }

  /** Makes a new key and a self-signed certificate. Returns where the old ones have been put. */
  public Optional<Path> renew(Instant now) throws IOException {
    finishReplacement();
    return replace(selfSigned(), now);
  }

  /** Returns where the old files have been put. */
  Optional<Path> replace(Loaded next, Instant now) throws IOException {
    Path draft = draft(next);
    Path old =
        own.resolveSibling(CertsFolder.REPLACED_PREFIX + now.toString().replaceAll("[-:]", ""));
    try {
      keepNextKeyIn(draft);
      FileUtils.deleteQuietly(successor.toFile());
      AtomicFile.move(draft, successor, StandardCopyOption.ATOMIC_MOVE);
      AtomicFile.syncFolder(settings.certs());
      Optional<Path> kept = exists() ? Optional.of(AtomicFile.move(own, old)) : Optional.empty();
      AtomicFile.move(successor, own, StandardCopyOption.ATOMIC_MOVE);
      AtomicFile.syncFolder(settings.certs());
      return kept;
    } catch (IOException e) {
      FileUtils.deleteQuietly(draft.toFile());
      if (!exists() && Files.exists(old)) {
        AtomicFile.move(old, own);
      }
      FileUtils.deleteQuietly(successor.toFile());
      throw new IOException(
          "Cannot replace %s. Let this user rename that folder.".formatted(own), e);
    }
  }

  /** A crash may have come between the two renames. */
  private void finishReplacement() throws IOException {
    if (!exists() && Files.exists(successor)) {
      AtomicFile.move(successor, own, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** A new identity would lock every client out. */
  private void requireFirstStart() throws IOException {
    if (Stream.of(requireNonNullElse(settings.certs().toFile().list(), new String[0]))
        .anyMatch(name -> name.startsWith(CertsFolder.REPLACED_PREFIX))) {
      throw new IOException(
          "%s is missing, though the server has had a certificate. Restore it, or run: %s"
              .formatted(own, settings.command("cert renew")));
    }
  }

  /** A CA may still answer the request, unless this is its answer. */
  private void keepNextKeyIn(Path draft) throws IOException {
    if (Files.exists(nextKeyFile)
        && Files.mismatch(nextKeyFile, draft.resolve(keyFile.getFileName())) >= 0) {
      AtomicFile.write(draft.resolve(nextKeyFile.getFileName()), Files.readAllBytes(nextKeyFile));
    }
  }

  /** Differs whenever one of the two files has come, gone or changed. */
  List<Long> fingerprint() {
    return Stream.of(certificateFile.toFile(), keyFile.toFile())
        .flatMap(file -> Stream.of(file.length(), file.lastModified()))
        .toList();
  }

  /** A PEM request for a CA to certify the present key, with today's URI and host names. */
  public String signingRequest() throws IOException {
    Loaded loaded = exists() ? load() : loadOrCreate();
    byte[] request =
        signingRequest(loaded.keys(), loaded.certificate().getSubjectX500Principal(), uri());
    return new String(Certificates.pem("CERTIFICATE REQUEST", request), UTF_8);
  }

  /** In DER. */
  byte[] signingRequest(KeyPair keys, X500Principal subject, String uri) throws IOException {
    List<String> hosts = hosts();
    List<String> names = hosts.stream().filter(host -> !Hosts.isAddress(host)).toList();
    List<String> addresses = hosts.stream().filter(Hosts::isAddress).toList();
    try {
      X500Name name = X500Name.getInstance(subject.getEncoded());
      return CertificateUtil.generateCsr(keys, name, uri, names, addresses, "SHA256withRSA")
          .getEncoded();
    } catch (Exception e) {
      throw new IOException("Cannot make the request: " + e.getMessage(), e);
    }
  }

  /** Makes a key for a signing request, and stores it, since a CA may take days to answer. */
  KeyPair makeNextKey(int leastBits, byte[] entropy) throws IOException {
    var random = new SecureRandom();
    // Once it has seeded itself, a seed can only add to that.
    random.nextBytes(new byte[1]);
    random.setSeed(entropy);
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(Math.max(KEY_BITS, leastBits), random);
      KeyPair keys = generator.generateKeyPair();
      AtomicFile.write(
          nextKeyFile, Certificates.pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
      return keys;
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException(
          "Cannot write %s. Let this user write there.".formatted(nextKeyFile), e);
    }
  }

  Optional<RSAPrivateKey> nextKey() throws IOException {
    return Files.exists(nextKeyFile) ? Optional.of(key(nextKeyFile)) : Optional.empty();
  }

  static boolean fits(X509Certificate certificate, RSAPrivateKey key) {
    return certificate.getPublicKey() instanceof RSAKey certified
        && certified.getModulus().equals(key.getModulus());
  }

  /** Warns of its end, and of that of the CAs in its file. */
  public List<String> expiries(Loaded loaded, Instant now) {
    return Ending.warnings(endings(loaded), now);
  }

  List<Ending> endings(Loaded loaded) {
    return loaded.chain().stream()
        .map(
            each ->
                new Ending(
                    each.equals(loaded.certificate())
                        ? "The server's certificate"
                        : "The certificate of the server's CA " + Certificates.subject(each),
                    each,
                    cure(loaded.certificate())))
        .toList();
  }

  /** What else will make clients refuse the certificate. */
  public List<String> warnings(X509Certificate certificate, Instant now) throws IOException {
    List<String> problems = new ArrayList<>();
    try {
      ServerCertificateCheck.requireFit(certificate, uri());
    } catch (UaException e) {
      problems.add("is unfit. " + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
    if (now.isBefore(certificate.getNotBefore().toInstant())) {
      problems.add("is not valid yet, so the clock was ahead when it was made, or is behind now");
    }
    Set<String> named = new HashSet<>();
    for (String host : CertificateUtil.getSanDnsNames(certificate)) {
      named.add(host.toLowerCase(Locale.ROOT));
    }
    named.addAll(CertificateUtil.getSanIpAddresses(certificate));
    List<String> missing = new ArrayList<>();
    for (String host : Hosts.of(settings).all()) {
      // IPv6 addresses have many spellings. A literal is not looked up.
      if (!named.contains(
          host.contains(":") ? InetAddress.getByName(host).getHostAddress() : host)) {
        missing.add(host);
      }
    }
    if (!missing.isEmpty()) {
      problems.add("lacks the host name " + String.join(", ", missing));
    }
    return problems.stream()
        .map(problem -> "The server's certificate %s. %s".formatted(problem, cure(certificate)))
        .toList();
  }

  /** A new self-signed one would lock out the clients that trust the CA. */
  private String cure(X509Certificate certificate) {
    return Certificates.selfSigned(certificate)
        ? "Run: " + settings.command("cert renew")
        : "Have your CA sign a new one, and save that as %s. For the request, run: %s"
            .formatted(certificateFile, settings.command("cert request"));
  }

  private Optional<String> certifiedUri() {
    try {
      return Certificates.read(certificateFile).certificates().stream()
          .findFirst()
          .flatMap(CertificateUtil::getSanUri);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static RSAPrivateKey key(Path file) throws IOException {
    return key(Certificates.content(file), file.toString());
  }

  /** {@code source} is what messages call it. */
  static RSAPrivateKey key(byte[] content, String source) throws IOException {
    try {
      byte[] der = Certificates.blocks(content, source, "(RSA )?PRIVATE KEY").get(0);
      KeyFactory rsa = KeyFactory.getInstance("RSA");
      try {
        return (RSAPrivateKey) rsa.generatePrivate(new PKCS8EncodedKeySpec(der));
      } catch (InvalidKeySpecException notPkcs8) {
        var wrapped =
            new PrivateKeyInfo(new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption), der);
        return (RSAPrivateKey) rsa.generatePrivate(new PKCS8EncodedKeySpec(wrapped.getEncoded()));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(source + " is damaged, or is not an unencrypted RSA key.", e);
    }
  }

  private List<String> hosts() throws IOException {
    return Stream.concat(Hosts.of(settings).all().stream(), Stream.of(Hosts.machine()))
        .distinct()
        .toList();
  }

  private Loaded selfSigned() throws IOException {
    List<String> hosts = hosts();
    try {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(KEY_BITS);
      String name = "drivebridge@" + Hosts.machine();
      var builder =
          new SelfSignedCertificateBuilder(keys)
              .setCommonName(name.substring(0, Math.min(name.length(), LONGEST_COMMON_NAME)))
              .setOrganization("drivebridge")
              .setValidityPeriod(LIFETIME)
              .setApplicationUri(uri());
      for (String host : hosts) {
        builder = Hosts.isAddress(host) ? builder.addIpAddress(host) : builder.addDnsName(host);
      }
      return new Loaded(keys, List.of(builder.build()));
    } catch (Exception e) {
      throw new IOException("Cannot make the server's certificate: " + e.getMessage(), e);
    }
  }

  // The folder then appears whole or not at all, and only its owner can ever look inside.
  private Path draft(Loaded made) throws IOException {
    var chain = new ByteArrayOutputStream();
    made.chain()
        .forEach(each -> chain.writeBytes(Certificates.pem("CERTIFICATE", Certificates.der(each))));
    try {
      Path draft =
          Files.createTempDirectory(
              AtomicFile.makeFolder(settings.certs()), CertsFolder.DRAFT_PREFIX);
      AtomicFile.giveToOwnerOf(settings.certs(), draft);
      AtomicFile.write(
          draft.resolve(keyFile.getFileName()),
          Certificates.pem("PRIVATE KEY", made.keys().getPrivate().getEncoded()));
      AtomicFile.write(draft.resolve(certificateFile.getFileName()), chain.toByteArray());
      return draft;
    } catch (IOException e) {
      throw new IOException(
          "Cannot write the server's certificate to %s. Let this user write there, or set 'certs' to another folder."
              .formatted(settings.certs()),
          e);
    }
  }
}
