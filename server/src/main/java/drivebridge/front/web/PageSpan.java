package drivebridge.front.web;

import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stretch of the history that the page shows. */
final class PageSpan {
  private static final long LONGEST_MS = 7 * 86_400_000L;

  private PageSpan() {}

  /** From {@code from} and {@code to} in milliseconds; null if they give none. */
  static @Nullable TimeSpan of(Map<String, String> query) {
    long from = number(query.get("from"));
    long to = number(query.get("to"));
    return from < 0 || to <= from || to - from > LONGEST_MS
        ? null
        : new TimeSpan(from * Ticks.MILLISECOND, to * Ticks.MILLISECOND);
  }

  /** Negative if it is none. */
  static long number(@Nullable String text) {
    return text != null && text.matches("\\d{1,14}") ? Long.parseLong(text) : -1;
  }
}
