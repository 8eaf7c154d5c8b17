package drivebridge.front.opcua.pki;

import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;

/**
 * The trust store as OPC UA Part 12 sees it, in four lists. What a person has blocked is not among
 * them, and stays blocked.
 */
public record TrustList(
    List<X509Certificate> trusted,
    List<X509CRL> trustedCrls,
    List<X509Certificate> issuers,
    List<X509CRL> issuerCrls) {
  /** Gives the next list, or throws to leave the files as they are. */
  public interface Change {
    TrustList of(TrustList present) throws UaException;
  }

  /** A revocation list goes with its CA, in whichever folder it lies. */
  public static TrustList of(TrustStore.Contents contents) {
    List<X509Certificate> trusted = contents.on(TrustFolder.TRUSTED).stream().distinct().toList();
    List<X509Certificate> issuers = contents.on(TrustFolder.ISSUER).stream().distinct().toList();
    Predicate<X509CRL> ofIssuer =
        list -> issuers.stream().anyMatch(each -> isOf(each, list) && !trusted.contains(each));
    List<X509CRL> lists = contents.revocationLists().stream().distinct().toList();
    return new TrustList(
        trusted,
        lists.stream().filter(ofIssuer.negate()).toList(),
        issuers,
        lists.stream().filter(ofIssuer).toList());
  }

  public TrustList with(X509Certificate certificate, boolean isTrusted) {
    return withCertificates(
        isTrusted,
        Stream.concat(certificates(isTrusted).stream(), Stream.of(certificate))
            .distinct()
            .toList());
  }

  /** A CA's revocation lists go with its last certificate. */
  public TrustList without(String thumbprint, boolean isTrusted) throws UaException {
    X509Certificate gone =
        certificates(isTrusted).stream()
            .filter(
                each ->
                    Certificates.thumbprint(each)
                        .equalsIgnoreCase(Certificates.typedThumbprint(thumbprint)))
            .findAny()
            .orElseThrow(
                () ->
                    new UaException(
                        StatusCodes.Bad_InvalidArgument,
                        "That list has no certificate with this thumbprint."));
    TrustList rest =
        withCertificates(
            isTrusted,
            certificates(isTrusted).stream().filter(each -> !each.equals(gone)).toList());
    Predicate<X509CRL> stays = list -> !isOf(gone, list) || rest.hasSignerOf(list);
    return new TrustList(
        rest.trusted,
        trustedCrls.stream().filter(stays).toList(),
        rest.issuers,
        issuerCrls.stream().filter(stays).toList());
  }

  /**
   * Refuses a list that brings a flaw, or breaks a chain. What was amiss before does not stand in
   * the way of a change.
   */
  void requireSoundAfter(TrustList before) throws UaException {
    for (X509Certificate each : issuers) {
      if (!Certificates.isAuthority(each) && !before.issuers.contains(each)) {
        throw new UaException(
            StatusCodes.Bad_CertificateInvalid,
            Certificates.subject(each) + " is no CA, and so cannot be an issuer.");
      }
    }
    for (X509Certificate each : all()) {
      if (!hasSignerOf(each) && (!before.all().contains(each) || before.hasSignerOf(each))) {
        throw Certificates.unsigned(each);
      }
    }
    for (X509CRL list : revocationLists()) {
      if (!before.revocationLists().contains(list) && !hasSignerOf(list)) {
        throw new UaException(
            StatusCodes.Bad_CertificateInvalid,
            "A revocation list is signed by no CA of the trust list.");
      }
    }
  }

  List<X509Certificate> certificates(boolean isTrusted) {
    return isTrusted ? trusted : issuers;
  }

  List<X509CRL> revocationLists() {
    return Stream.concat(trustedCrls.stream(), issuerCrls.stream()).toList();
  }

  private TrustList withCertificates(boolean isTrusted, List<X509Certificate> next) {
    return new TrustList(
        isTrusted ? next : trusted, trustedCrls, isTrusted ? issuers : next, issuerCrls);
  }

  private List<X509Certificate> all() {
    return Stream.concat(trusted.stream(), issuers.stream()).toList();
  }

  private boolean hasSignerOf(X509Certificate certificate) {
    return Certificates.selfSigned(certificate)
        ? Certificates.hasSigned(certificate, certificate)
        : Certificates.signerOf(certificate, all()).isPresent();
  }

  private boolean hasSignerOf(X509CRL list) {
    return all().stream().anyMatch(each -> isOf(each, list) && Certificates.hasSigned(each, list));
  }

  private static boolean isOf(X509Certificate authority, X509CRL list) {
    return authority.getSubjectX500Principal().equals(list.getIssuerX500Principal());
  }
}
