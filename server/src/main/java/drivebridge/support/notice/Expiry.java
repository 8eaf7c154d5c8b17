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
    LocalDate day = LocalDate.ofInstant(end, ZoneOffset.UTC);
    long days = Duration.between(now, end).toDays();
    return !isNear(certificate, now)
        ? Optional.empty()
        : Optional.of(
            isOver(certificate, now)
                ? "%s expired on %s. %s".formatted(which, day, cure)
                : "%s expires on %s, in %s. %s"
                    .formatted(which, day, days < 2 ? "less than 2 days" : days + " days", cure));
  }
}
