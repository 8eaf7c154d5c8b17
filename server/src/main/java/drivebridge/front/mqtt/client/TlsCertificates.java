package drivebridge.front.mqtt.client;

import drivebridge.support.input.UserText;
import drivebridge.support.notice.Expiry;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificates that a connection has rested on. */
public record TlsCertificates(List<X509Certificate> own, List<X509Certificate> ofBroker) {
  public static final TlsCertificates NONE = new TlsCertificates(List.of(), List.of());

  /** {@code trust} is null for the authorities that Java trusts, which its updates renew. */
  static TlsCertificates of(SSLSession session, @Nullable TrustManagerFactory trust)
      throws SSLPeerUnverifiedException {
    List<X509Certificate> sent = x509(session.getPeerCertificates());
    var manager = trust == null ? null : (X509TrustManager) trust.getTrustManagers()[0];
    var issuer = sent.get(sent.size() - 1).getIssuerX500Principal();
    Stream<X509Certificate> authority =
        x509(manager == null ? null : manager.getAcceptedIssuers()).stream()
            .filter(each -> each.getSubjectX500Principal().equals(issuer))
            .max(Comparator.comparing(X509Certificate::getNotAfter))
            .stream();
    return new TlsCertificates(
        x509(session.getLocalCertificates()),
        Stream.concat(sent.stream(), authority).distinct().toList());
  }

  public List<String> expiries(Instant now) {
    List<String> warnings = new ArrayList<>();
    String ownCure = "Put a new one into certFile and keyFile. The next connection takes it.";
    String brokersCure = "Have it renewed. If it is an authority's, put the new one into caFile.";
    own.forEach(each -> warning("The feed's", each, now, ownCure).ifPresent(warnings::add));
    ofBroker.forEach(
        each -> warning("The MQTT broker's", each, now, brokersCure).ifPresent(warnings::add));
    return warnings;
  }

  private static Optional<String> warning(
      String whose, X509Certificate certificate, Instant now, String cure) {
    String subject = UserText.printable(certificate.getSubjectX500Principal().getName());
    return Expiry.warning(whose + " certificate " + subject, certificate, now, cure);
  }

  private static List<X509Certificate> x509(Certificate @Nullable [] chain) {
    return Stream.ofNullable(chain).flatMap(Stream::of).map(X509Certificate.class::cast).toList();
  }
}
