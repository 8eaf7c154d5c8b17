package drivebridge.front.opcua.pki;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.input.UserText;
import drivebridge.support.notice.Expiry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CRLException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.DigestUtil;

/** Reads and describes certificates and revocation lists, as DER or PEM. */
public final class Certificates {
  /** What one file holds. */
  record Content(List<X509Certificate> certificates, List<X509CRL> revocationLists) {}

  private static final int LEAST_KEY_BITS = 2048;
  private static final int KEY_ENCIPHERMENT = 2;
  private static final int KEY_CERT_SIGN = 5;
  private static final int LIMIT = 4 * 1024 * 1024;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----([^-]*)-----END \\1-----");

  private Certificates() {}

  /** The SHA-1 of the DER bytes, as UaExpert and Windows show it. */
  public static String thumbprint(X509Certificate certificate) {
    return HexFormat.of().withUpperCase().formatHex(DigestUtil.sha1(der(certificate)));
  }

  /** Windows' certificate dialog puts spaces between the bytes, and an invisible mark in front. */
  public static String typedThumbprint(String text) {
    return text.replaceAll("[\\s:\\p{Cf}]", "");
  }

  public static String subject(X509Certificate certificate) {
    return UserText.printable(certificate.getSubjectX500Principal().getName());
  }

  public static LocalDate expiry(X509Certificate certificate) {
    return LocalDate.ofInstant(certificate.getNotAfter().toInstant(), ZoneOffset.UTC);
  }

  /** What is weak in a client's certificate, or will fail, as sentences. A CA's needs no URI. */
  public static List<String> flaws(X509Certificate certificate) {
    List<String> flaws = new ArrayList<>();
    boolean authority = isAuthority(certificate) && !encrypts(certificate);
    if (!(certificate.getPublicKey() instanceof RSAPublicKey key)) {
      if (!authority) {
        flaws.add("Its key is not RSA, which every endpoint needs, so it cannot connect.");
      }
    } else if (key.getModulus().bitLength() < LEAST_KEY_BITS) {
      flaws.add(
          "Its key has only %d bits, which is too weak: the endpoints' policies ask for %d."
              .formatted(key.getModulus().bitLength(), LEAST_KEY_BITS));
    }
    String algorithm = certificate.getSigAlgName();
    if (algorithm.matches("(?i)(SHA-?1|MD\\d)with.*")) {
      flaws.add(
          "It is signed with %s, which is too weak: the endpoints' policies ask for SHA-256."
              .formatted(
                  algorithm.replaceFirst("(?i)SHA1", "SHA-1").replaceFirst("(?i)with.*", "")));
    }
    if (!authority && CertificateUtil.getSanUri(certificate).isEmpty()) {
      flaws.add(
          "It has no application URI among its subject alternative names, so a client that uses it will be refused.");
    }
    return flaws;
  }

  /**
   * A client's self-signed certificate may call itself a CA too, but it has a URI, and its key also
   * encrypts.
   */
  public static boolean isAuthority(X509Certificate certificate) {
    boolean[] usage = certificate.getKeyUsage();
    boolean application =
        CertificateUtil.getSanUri(certificate).isPresent()
            && (usage == null || encrypts(certificate));
    return certificate.getBasicConstraints() >= 0
        && (usage == null || usage[KEY_CERT_SIGN])
        && !application;
  }

  static boolean isValidAt(X509Certificate certificate, Instant now) {
    return !Expiry.isOver(certificate, now)
        && !now.isBefore(certificate.getNotBefore().toInstant());
  }

  static boolean succeeds(X509Certificate next, X509Certificate old) {
    return next.getNotAfter().toInstant().isAfter(old.getNotAfter().toInstant())
        && next.getSubjectX500Principal().equals(old.getSubjectX500Principal())
        && CertificateUtil.getSanUri(next).equals(CertificateUtil.getSanUri(old));
  }

  /**
   * The CA among these whose key has signed it. Of a CA's certificates, the one that lasts longest.
   */
  static Optional<X509Certificate> signerOf(
      X509Certificate certificate, Collection<X509Certificate> among) {
    return among.stream()
        .filter(
            each ->
                hasIssued(each, certificate) && isAuthority(each) && hasSigned(each, certificate))
        .max(Comparator.comparing(X509Certificate::getNotAfter));
  }

  /** The refusal of a certificate that has no {@link #signerOf signer}. */
  static UaException unsigned(X509Certificate certificate) {
    return new UaException(
        StatusCodes.Bad_CertificateChainIncomplete,
        "The CA that has signed %s is missing, or the signature is wrong."
            .formatted(subject(certificate)));
  }

  static boolean hasSigned(X509Certificate signer, X509Certificate other) {
    try {
      other.verify(signer.getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  static boolean hasSigned(X509Certificate signer, X509CRL list) {
    try {
      list.verify(signer.getPublicKey());
      return true;
    } catch (GeneralSecurityException e) {
      return false;
    }
  }

  /** By the names alone. */
  static boolean hasIssued(X509Certificate issuer, X509Certificate other) {
    return !selfSigned(other)
        && other.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
  }

  /**
   * Those that a file is about, in whatever order it has them. The rest only complete their chains.
   */
  static List<X509Certificate> subjectsOf(List<X509Certificate> file) {
    List<X509Certificate> lowest =
        file.stream()
            .filter(each -> file.stream().noneMatch(other -> hasIssued(each, other)))
            .toList();
    return lowest.stream().allMatch(Certificates::isAuthority)
        ? lowest
        : lowest.stream().filter(each -> !isAuthority(each)).toList();
  }

  static boolean encrypts(X509Certificate certificate) {
    boolean[] usage = certificate.getKeyUsage();
    return usage != null && usage[KEY_ENCIPHERMENT];
  }

  static boolean selfSigned(X509Certificate certificate) {
    return certificate.getIssuerX500Principal().equals(certificate.getSubjectX500Principal());
  }

  public static byte[] der(X509Certificate certificate) {
    try {
      return certificate.getEncoded();
    } catch (CertificateEncodingException e) {
      throw new IllegalStateException("a certificate that was decoded can be encoded", e);
    }
  }

  public static byte[] der(X509CRL list) {
    try {
      return list.getEncoded();
    } catch (CRLException e) {
      throw new IllegalStateException("a list that was decoded can be encoded", e);
    }
  }

  static byte[] pem(String type, byte[] der) {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(type, base64, type)
        .getBytes(UTF_8);
  }

  static Content read(Path file) throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    List<X509CRL> lists = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (byte[] der : blocks(content(file), file.toString(), "CERTIFICATE|X509 CRL")) {
        try {
          certificates.add(
              (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(der)));
        } catch (CertificateException notOne) {
          lists.add((X509CRL) factory.generateCRL(new ByteArrayInputStream(der)));
        }
      }
      return new Content(certificates, lists);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          file + " is not a certificate or revocation list in PEM or DER, or is damaged.", e);
    }
  }

  static byte[] content(Path file) throws IOException {
    byte[] bytes;
    try (InputStream input = Files.newInputStream(file)) {
      bytes = input.readNBytes(LIMIT + 1);
    } catch (IOException e) {
      throw new IOException(file + " is missing, or this user may not read it.", e);
    }
    if (bytes.length > LIMIT) {
      throw new IOException(file + " is larger than 4 MB.");
    }
    return bytes;
  }

  /**
   * The PEM blocks of those types; all of it, as DER, if it has none. Messages name {@code source}.
   */
  static List<byte[]> blocks(byte[] bytes, String source, String types) throws IOException {
    // PEM is ASCII, so without its zeros a file that was saved as UTF-16 reads like any other.
    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
    List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
    if (blocks.size() != text.split("-----BEGIN ", -1).length - 1) {
      throw new IOException(source + " is cut short, or is encrypted.");
    }
    List<byte[]> wanted =
        blocks.stream()
            .filter(block -> block.group(1).matches(types))
            .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
            .toList();
    return wanted.isEmpty() ? List.of(bytes) : wanted;
  }
}
