package drivebridge.modbus;

import java.time.Instant;

/**
 * One turn on the line.
 *
 * @param endedAt when the reply's last byte arrived, or the wait for it ended
 * @param time {@code endedAt} on the calendar
 */
public record Transaction(
    Request request, Result result, long sentAt, long endedAt, Instant time) {}
