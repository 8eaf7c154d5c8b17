package drivebridge.support.notice;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** The warning before a certificate ends. */
public final class Expiry {
  private static final Duration AHEAD = Duration.ofDays(30);

  private Expiry() {}

  public static boolean isOver(X509Certificate certificate, Instant now) {
    return now.isAfter(certificate.getNotAfter().toInstant());
  }

  public static boolean isNear(X509Certificate certificate, Instant now) {
    return isOver(certificate, now.plus(AHEAD));
  }

  /** {@code which} begins the sentence. The text changes each day, so that it is logged again. */
  public static Optional<String> warning(
      String which, X509Certificate certificate, Instant now, String cure) {
    Instant end = certificate.getNotAfter().toInstant();

    long days = Duration.between(now, end).toDays();
    String left =
        isOver(certificate, now) ? "" : ", in " + (days < 2 ? "less than 2" : days) + " days";
    return isNear(certificate, now)
        ? Optional.of("%s%s. %s".formatted(statement(which, certificate, now), left, cure))
        : Optional.empty();
  }

  /** A sentence without its full stop, which changes only when the certificate ends. */
  public static String statement(String which, X509Certificate certificate, Instant now) {
    LocalDate day = LocalDate.ofInstant(certificate.getNotAfter().toInstant(), ZoneOffset.UTC);
    return which + (isOver(certificate, now) ? " expired on " : " expires on ") + day;
  }
}
