package drivebridge.support.notice;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;

/**
 * A certificate whose end would hurt, however far off that is.
 *
 * @param which names it, at the start of a sentence
 * @param cure what to do, as sentences
 */
public record Ending(String which, X509Certificate certificate, String cure) {
  public Instant time() {
    return certificate.getNotAfter().toInstant();
  }

  /** For those that end soon, or have ended. */
  public static List<String> warnings(List<Ending> endings, Instant now) {
    return endings.stream()
        .flatMap(each -> Expiry.warning(each.which, each.certificate, now, each.cure).stream())
        .toList();
  }
}
