package drivebridge.front.opcua.pki;

import drivebridge.support.input.UserText;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateParsingException;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;

/**
 * Judges a certificate that is offered to the server as its own. One that clients refuse would lock
 * out whoever could mend that.
 */
record ServerCertificateCheck(String uri, TrustStore.Contents trust, Instant now) {
  /** No endpoint's policy allows more. */
  private static final int MOST_KEY_BITS = 4096;

  private static final int DIGITAL_SIGNATURE = 0;

  /**
   * The first of {@code offered}, and its CAs up to the root, which come from the rest or from the
   * trust list.
   */
  List<X509Certificate> chainOf(List<X509Certificate> offered) throws UaException {
    requireFit(offered.get(0), uri);
    List<X509Certificate> authorities =
        Stream.concat(offered.stream().skip(1), trust.inForce()).toList();
    List<X509Certificate> chain = new ArrayList<>();
    X509Certificate link = offered.get(0);
    while (!chain.contains(link)) {
      requireInGoodStanding(link, chain.isEmpty());
      chain.add(link);
      link = signer(link, authorities);
    }
    requireValidPath(chain);
    return List.copyOf(chain);
  }

  /** For one that is copied in, whose CAs only the clients may have. */
  static void requireUsable(X509Certificate certificate, String uri, Instant now)
      throws UaException {
    requireFit(certificate, uri);
    var nothing = new TrustStore.Contents(List.of(), List.of(), List.of());
    new ServerCertificateCheck(uri, nothing, now).requireInGoodStanding(certificate, true);
  }

  /** What holds on any day, and whoever has signed it. */
  static void requireFit(X509Certificate certificate, String uri) throws UaException {
    if (!CertificateUtil.getSanUri(certificate).equals(Optional.of(uri))) {
      throw new UaException(
          StatusCodes.Bad_CertificateUriInvalid,
          "The certificate is not for the application URI %s.".formatted(uri));
    }
    List<String> flaws = new ArrayList<>(Certificates.flaws(certificate));
    if (certificate.getPublicKey() instanceof RSAKey key
        && key.getModulus().bitLength() > MOST_KEY_BITS) {
      flaws.add("Its key has more than %d bits.".formatted(MOST_KEY_BITS));
    }
    if (!flaws.isEmpty()) {
      throw new UaException(StatusCodes.Bad_CertificatePolicyCheckFailed, String.join(" ", flaws));
    }
    if (!mayServe(certificate)) {
      throw new UaException(
          StatusCodes.Bad_CertificateUseNotAllowed,
          "The certificate's key usage lacks digitalSignature, keyEncipherment or serverAuth.");
    }
  }

  private static boolean mayServe(X509Certificate certificate) {
    try {
      boolean[] usage = certificate.getKeyUsage();
      List<String> purposes = certificate.getExtendedKeyUsage();
      return (usage == null || (usage[DIGITAL_SIGNATURE] && Certificates.encrypts(certificate)))
          && (purposes == null || purposes.contains(KeyPurposeId.id_kp_serverAuth.getId()));
    } catch (CertificateParsingException e) {
      return false;
    }
  }

  private void requireInGoodStanding(X509Certificate link, boolean own) throws UaException {
    String which = "The certificate of " + Certificates.subject(link);
    if (!Certificates.isValidAt(link, now)) {
      throw new UaException(
          own
              ? StatusCodes.Bad_CertificateTimeInvalid
              : StatusCodes.Bad_CertificateIssuerTimeInvalid,
          which + " has expired or is not valid yet.");
    } else if (trust.revocationLists().stream().anyMatch(list -> list.isRevoked(link))
        || trust.on(TrustFolder.BLOCKED).contains(link)) {
      throw new UaException(
          own ? StatusCodes.Bad_CertificateRevoked : StatusCodes.Bad_CertificateIssuerRevoked,
          which + " has been revoked or rejected.");
    }
  }

  /** A root is its own. */
  private static X509Certificate signer(X509Certificate link, List<X509Certificate> authorities)
      throws UaException {
    Optional<X509Certificate> signer =
        Certificates.selfSigned(link)
            ? Optional.of(link).filter(root -> Certificates.hasSigned(root, root))
            : Certificates.signerOf(link, authorities);
    return signer.orElseThrow(() -> Certificates.unsigned(link));
  }

  /** What the CAs allow: the path's length, names and critical extensions. */
  private void requireValidPath(List<X509Certificate> chain) throws UaException {
    int root = chain.size() - 1;
    try {
      var parameters = new PKIXParameters(Set.of(new TrustAnchor(chain.get(root), null)));
      parameters.setRevocationEnabled(false);
      parameters.setDate(Date.from(now));
      CertPathValidator.getInstance("PKIX")
          .validate(
              CertificateFactory.getInstance("X.509").generateCertPath(chain.subList(0, root)),
              parameters);
    } catch (GeneralSecurityException e) {
      throw new UaException(
          StatusCodes.Bad_CertificateInvalid,
          "The chain is not valid: " + UserText.printable(e.getMessage()));
    }
  }
}
