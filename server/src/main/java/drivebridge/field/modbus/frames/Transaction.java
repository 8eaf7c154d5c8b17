package drivebridge.field.modbus.frames;

import java.time.Instant;

/**
 * One turn on the line.
 *
 * @param endedAt when the reply's last byte arrived, or the wait for it ended
 * @param time {@code endedAt} on the calendar
 */
public record Transaction(Request request, Result result, long sentAt, long endedAt, Instant time) {
  /** As if only those of its registers had been read. */
  public Transaction part(Request.Read part) {
    int from = part.address() - request.address();
    Result own =
        result instanceof Result.Values all
            ? new Result.Values(all.values().subList(from, from + part.count()))
            : result;
    return new Transaction(part, own, sentAt, endedAt, time);
  }
}
