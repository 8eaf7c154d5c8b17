package drivebridge.front.opcua.history;

import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistoryView;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/**
 * The span and count of a raw or event read (OPC UA Part 11, 6.5.3.2).
 *
 * @param perPage the most values in one response
 * @param total the most values in all responses
 */
record TimeDomain(TimeSpan span, long perPage, long total) {
  /** From 1601, where OPC UA's time begins, to 1970. */
  private static final long EPOCH = 116_444_736_000_000_000L;

  /** The year 10000. Later times mean "never", and would overflow. */
  private static final long LATEST = 2_650_467_744_000_000_000L;

  static TimeDomain of(DateTime start, DateTime end, UInteger values) throws UaException {
    long count = values.longValue() == 0 ? Long.MAX_VALUE : values.longValue();
    if (given(start) && given(end)) {
      return new TimeDomain(new TimeSpan(ticks(start), ticks(end)), count, Long.MAX_VALUE);
    } else if (values.longValue() == 0 || !(given(start) || given(end))) {
      throw new UaException(StatusCodes.Bad_InvalidTimestampArgument);
    }
    return new TimeDomain(
        TimeSpan.from(ticks(given(start) ? start : end), given(start)), count, count);
  }

  static boolean given(DateTime time) {
    return time.utcTime() > 0;
  }

  static long ticks(DateTime time) {
    return Math.max(0, Math.min(time.utcTime(), LATEST)) - EPOCH;
  }

  static DateTime dateTime(long ticks) {
    return new DateTime(ticks + EPOCH);
  }

  /** A historian would take a short answer for the whole, and never ask again. */
  void requireIn(HistoryView view) throws UaException {
    if (!view.holdsAllOf(span)) {
      throw new UaException(StatusCodes.Bad_DataUnavailable);
    }
  }

  /** The most values for the next page, after so many have been returned. */
  int limit(int room, long returned) {
    return (int) Math.min(room, Math.min(perPage, total - returned));
  }
}
