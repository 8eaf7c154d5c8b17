package drivebridge.front.opcua.push;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Certificates and revocation lists as they travel in a call. */
final class Der {
  private Der() {}

  /** One or more, back to back. */
  static List<X509Certificate> certificates(byte[] der) throws UaException {
    var input = new ByteArrayInputStream(der);
    List<X509Certificate> all = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      do {
        all.add((X509Certificate) factory.generateCertificate(input));
      } while (input.available() > 0);
      return all;
    } catch (CertificateException e) {
      throw new UaException(
          StatusCodes.Bad_CertificateInvalid, "A certificate is damaged, or is not in DER.");
    }
  }

  /**
   * Each entry is one certificate. CAs that follow it are left out, or a client's chain would trust
   * all clients of its CA.
   */
  static List<X509Certificate> certificates(ByteString @Nullable [] entries) throws UaException {
    Set<X509Certificate> all = new LinkedHashSet<>();
    for (ByteString each : Lists.ofNullable(entries)) {
      all.add(certificates(each.bytesOrEmpty()).get(0));
    }
    return List.copyOf(all);
  }

  static List<X509CRL> revocationLists(ByteString @Nullable [] entries) throws UaException {
    Set<X509CRL> all = new LinkedHashSet<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (ByteString each : Lists.ofNullable(entries)) {
        all.add((X509CRL) factory.generateCRL(new ByteArrayInputStream(each.bytesOrEmpty())));
      }
      return List.copyOf(all);
    } catch (GeneralSecurityException e) {
      throw new UaException(
          StatusCodes.Bad_CertificateInvalid, "A revocation list is damaged, or is not in DER.");
    }
  }

  static <T> ByteString[] of(List<T> items, Function<T, byte[]> encoding) {
    return items.stream().map(encoding).map(ByteString::of).toArray(ByteString[]::new);
  }
}
