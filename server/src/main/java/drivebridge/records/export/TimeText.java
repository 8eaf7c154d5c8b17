package drivebridge.records.export;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times and spans as users type them. What cannot be read throws an {@link
 * IllegalArgumentException}, whose message is the fix.
 */
public final class TimeText {
  private static final Pattern SPAN =
      Pattern.compile(
          "(?i)(\\d{1,7}(?:[.,]\\d{1,3})?) ?(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?|w|weeks?)");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Duration LONGEST = Duration.ofDays(36_500);
  private static final String TIME_FIX =
      "Write a date such as 2026-03-31, a time such as 2026-03-31T14:05, a span before now such as 90min, 1h or 7d, or now";

  private TimeText() {}

  /** Such as 500ms, 1s, 15min, 1.5h or 7d. */
  public static Duration span(String text) {
    Matcher span = SPAN.matcher(text.strip());
    if (!span.matches()) {
      throw new IllegalArgumentException(
          "Write a number and its unit, such as 100ms, 1s, 15min or 1h");
    }
    String unit = span.group(2).toLowerCase(Locale.ROOT);
    long millis =
        unit.equals("ms")
            ? 1
            : switch (unit.charAt(0)) {
              case 's' -> 1000;
              case 'm' -> 60_000;
              case 'h' -> 3_600_000;
              case 'd' -> 86_400_000;
              default -> 7 * 86_400_000;
            };
    Duration length =
        Duration.ofMillis(Math.round(Double.parseDouble(span.group(1).replace(',', '.')) * millis));
    if (length.isZero() || length.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("Use a span from 1ms to 36500d");
    }
    return length;
  }

  /**
   * {@code isEnd}: a date then means the end of that day. A time without an offset is one in {@code
   * now}'s zone.
   */
  public static Instant time(String typed, boolean isEnd, ZonedDateTime now) {
    String text = typed.strip().toUpperCase(Locale.ROOT);
    if (text.equals("NOW")) {
      return now.toInstant();
    } else if (SPAN.matcher(text.replaceFirst("^-", "")).matches()) {
      // Rows at fixed steps then fall on whole seconds.
      return now.toInstant()
          .truncatedTo(ChronoUnit.SECONDS)
          .minus(span(text.replaceFirst("^-", "")));
    } else if (!DATE.matcher(text).lookingAt()) {
      throw new IllegalArgumentException(TIME_FIX);
    }
    try {
      if (DATE.matcher(text).matches()) {
        return LocalDate.parse(text)
            .plusDays(isEnd ? 1 : 0)
            .atStartOfDay(now.getZone())
            .toInstant();
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text.replaceFirst(" (\\d:)", " 0$1").replaceFirst(" ", "T"),
              OffsetDateTime::from,
              LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.atZone(now.getZone()).toInstant()
          : Instant.from(time);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(TIME_FIX, e);
    }
  }
}
