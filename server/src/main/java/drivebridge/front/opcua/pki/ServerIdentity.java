package drivebridge.front.opcua.pki;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.notice.Ending;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.interfaces.RSAPrivateKey;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificate of a running server, which follows its files. One that has been replaced is kept
 * for the sessions that began under it, since a client whose channel could not be renewed would
 * lose its motors. Thread-safe, and no reader waits for the disk.
 */
public final class ServerIdentity {
  private static final Logger LOG = LoggerFactory.getLogger(ServerIdentity.class);

  /** A session may be under way with the old certificate, and not be listed yet. */
  private static final long KEPT_AT_LEAST = millis(10_000);

  private final OwnCertificate files;
  private final String uri;
  private final Runnable changed;
  private final Clock clock;

  /** The one in force, followed by the earlier ones, the newest first. */
  private volatile List<OwnCertificate.Loaded> known;

  /** Why the files are not in force. */
  private volatile @Nullable String obstacle;

  private List<Long> fingerprint = List.of();
  private long changedAt;

  /**
   * Makes the files on first start. {@code changed} is run when another certificate is in force.
   */
  public ServerIdentity(OwnCertificate files, Runnable changed, Clock clock) throws IOException {
    this.files = files;
    this.changed = changed;
    this.clock = clock;
    known = List.of(files.loadOrCreate());
    uri = files.uri();
  }

  /** It stays the same while the server runs. */
  public String uri() {
    return uri;
  }

  public OwnCertificate.Loaded current() {
    return known.get(0);
  }

  /** Those that have been replaced, and that a session may still need. */
  public List<X509Certificate> earlier() {
    return known.stream().skip(1).map(OwnCertificate.Loaded::certificate).toList();
  }

  /** By the SHA-1 of a certificate, which may be an earlier one. */
  public Optional<OwnCertificate.Loaded> find(ByteString thumbprint) {
    String wanted = HexFormat.of().withUpperCase().formatHex(thumbprint.bytesOrEmpty());
    return known.stream()
        .filter(each -> Certificates.thumbprint(each.certificate()).equals(wanted))
        .findFirst();
  }

  public List<Ending> endings() {
    return files.endings(current());
  }

  public List<String> notices() {
    return Stream.concat(
            Ending.warnings(endings(), clock.now()).stream(), Stream.ofNullable(obstacle))
        .toList();
  }

  /**
   * Puts the files in force if they have changed and are sound. Someone may have copied only one of
   * them so far.
   */
  public synchronized void refresh() {
    List<Long> now = files.fingerprint();
    if (obstacle == null && now.equals(fingerprint)) {
      return;
    }
    try {
      OwnCertificate.Loaded found = files.load();
      if (!found.chain().equals(current().chain())) {
        ServerCertificateCheck.requireUsable(found.certificate(), uri, clock.now());
        putInForce(found);
      }
      fingerprint = now;
      obstacle = null;
    } catch (IOException | UaException e) {
      obstacle =
          "The server goes on with the certificate that it had, but only until it is restarted. "
              + e.getMessage();
    }
  }

  /** Forgets the earlier certificates that are older than those of all sessions, given in DER. */
  public synchronized void keepFor(Supplier<Set<ByteString>> ofSessions) {
    if (known.size() == 1 || clock.nanos() - changedAt < KEPT_AT_LEAST) {
      return;
    }
    Set<ByteString> used = ofSessions.get();
    int last = known.size() - 1;
    while (last > 0
        && !used.contains(ByteString.of(Certificates.der(known.get(last).certificate())))) {
      last--;
    }
    known = List.copyOf(known.subList(0, last + 1));
  }

  /** A request in DER for a CA to certify the present key. */
  public byte[] signingRequest(X500Principal subject) throws IOException {
    return files.signingRequest(current().keys(), subject, uri);
  }

  /** The same for a new key, which waits beside the present one. */
  public synchronized byte[] signingRequestForNewKey(X500Principal subject, byte[] entropy)
      throws IOException {
    int bits = ((RSAKey) current().keys().getPublic()).getModulus().bitLength();
    return files.signingRequest(files.makeNextKey(bits, entropy), subject, uri);
  }

  /**
   * Checks a certificate, stores it and puts it in force.
   *
   * @param offered the certificate, followed by any of its CAs
   * @param key in PEM; null if the certificate is for the present key or for that of the last
   *     request
   */
  public synchronized void install(
      List<X509Certificate> offered, byte @Nullable [] key, TrustStore.Contents trust)
      throws UaException, IOException {
    X509Certificate certificate = offered.get(0);
    List<X509Certificate> chain =
        new ServerCertificateCheck(uri, trust, clock.now()).chainOf(offered);
    RSAPrivateKey fitting =
        (key == null ? ownKeyFor(certificate) : Optional.of(decode(key)))
            .filter(each -> signsFor(each, certificate))
            .orElseThrow(
                () ->
                    new UaException(
                        StatusCodes.Bad_SecurityChecksFailed,
                        key == null
                            ? "The certificate is neither for the server's key nor for that of the last signing request."
                            : "The certificate is not for the key that came with it."));
    var next = new OwnCertificate.Loaded(new KeyPair(certificate.getPublicKey(), fitting), chain);
    files.replace(next, clock.now());
    putInForce(next);
    obstacle = null;
  }

  private Optional<RSAPrivateKey> ownKeyFor(X509Certificate certificate) throws IOException {
    var present = (RSAPrivateKey) current().keys().getPrivate();
    return OwnCertificate.fits(certificate, present) ? Optional.of(present) : files.nextKey();
  }

  /** A key that is damaged may still have the right modulus. */
  private static boolean signsFor(RSAPrivateKey key, X509Certificate certificate) {
    try {
      Signature signature = Signature.getInstance("SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  private static RSAPrivateKey decode(byte[] key) throws UaException {
    try {
      return OwnCertificate.key(key, "The key");
    } catch (IOException e) {
      throw new UaException(StatusCodes.Bad_NotSupported, e.getMessage());
    }
  }

  private void putInForce(OwnCertificate.Loaded next) {
    known = Stream.concat(Stream.of(next), known.stream()).toList();
    changedAt = clock.nanos();
    changed.run();
    LOG.info(
        "The server's certificate is now {}, until {}. Open sessions go on with the old one.",
        Certificates.thumbprint(next.certificate()),
        Certificates.expiry(next.certificate()));
  }
}
