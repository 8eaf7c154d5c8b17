package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.CertsFolder;
import drivebridge.support.input.InputException;
import drivebridge.support.input.PemFile;
import drivebridge.support.notice.Expiry;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.StringUtils;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificate for HTTPS: the plant's, or one that the bridge makes and renews. For one thread
 * at a time.
 */
final class PageCertificate {
  private static final Logger LOG = LoggerFactory.getLogger(PageCertificate.class);

  /** Apple's devices trust none that lasts longer. */
  private static final Duration LIFE = Duration.ofDays(824);

  private final WebSettings settings;
  private final OpcUaSettings opcua;
  private final Path certFile;
  private final Path keyFile;
  private final Clock clock;
  private List<Long> loadedAt = List.of();
  private @Nullable X509Certificate inForce;
  private @Nullable SSLContext context;

  PageCertificate(WebSettings settings, OpcUaSettings opcua, Clock clock) {
    this.settings = settings;
    this.opcua = opcua;
    this.clock = clock;
    // In one file, its key and certificate are always replaced together.
    Path own = opcua.certs().resolve(CertsFolder.PAGE);
    certFile = requireNonNullElse(settings.certFile(), own);
    keyFile = requireNonNullElse(settings.keyFile(), own);
  }

  /** The same one while the files are as they were. Each failure has a message for the user. */
  SSLContext load() throws IOException {
    if (settings.certFile() == null
        && (Files.notExists(certFile)
            || (inForce != null && Expiry.isNear(inForce, clock.now())))) {
      make();
    }
    List<Long> times = List.of(certFile.toFile().lastModified(), keyFile.toFile().lastModified());
    if (context != null && times.equals(loadedAt)) {
      return context;
    }
    try {
      var file = new PemFile(certFile);
      SSLContext next = SSLContext.getInstance("TLS");
      next.init(file.identity(new PemFile(keyFile)).getKeyManagers(), null, null);
      inForce = file.certificates().get(0);
      loadedAt = times;
      context = next;
      LOG.info(
          "The page's certificate has the SHA-256 fingerprint {}.",
          HexFormat.ofDelimiter(":")
              .withUpperCase()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(inForce.getEncoded())));
      return next;
    } catch (GeneralSecurityException | InputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  Optional<String> expiry() {
    return Optional.ofNullable(inForce)
        .flatMap(
            certificate ->
                Expiry.warning(
                    "The page's certificate",
                    certificate,
                    clock.now(),
                    "Put a new one into web.certFile and web.keyFile. It needs no restart."));
  }

  private void make() throws IOException {
    GeneralName[] names =
        Stream.concat(
                Hosts.of(settings.bind(), opcua.hostnames()).all().stream(),
                Stream.of(Hosts.machine()))
            .distinct()
            .map(
                host ->
                    new GeneralName(
                        Hosts.isAddress(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
            .toArray(GeneralName[]::new);
    X500Name subject =
        new X500NameBuilder()
            .addRDN(BCStyle.O, "drivebridge")
            .addRDN(BCStyle.CN, StringUtils.left(Hosts.machine(), 64))
            .build();
    Instant from = clock.now().minus(Duration.ofDays(1));
    var text = new StringWriter();
    try (var pem = new JcaPEMWriter(text)) {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair keys = generator.generateKeyPair();
      pem.writeObject(
          new JcaX509v3CertificateBuilder(
                  subject,
                  new BigInteger(120, new SecureRandom()),
                  Date.from(from),
                  Date.from(from.plus(LIFE)),
                  subject,
                  keys.getPublic())
              .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
              .addExtension(
                  Extension.extendedKeyUsage,
                  false,
                  new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
      pem.writeObject(new JcaPKCS8Generator(keys.getPrivate(), null));
      pem.flush();
      AtomicFile.write(certFile, text.toString().getBytes(UTF_8));
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IOException(
          "Cannot make %s (%s). Let this user write there.".formatted(certFile, e.getMessage()), e);
    }
  }
}
