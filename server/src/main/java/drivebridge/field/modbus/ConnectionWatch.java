package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.ReopeningLink;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.support.time.Clock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remakes a connection that brings nothing usable. It may be half dead, and TCP would deliver a
 * start in it whenever it recovers. Or the device server's replies are out of step for good.
 */
final class ConnectionWatch {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectionWatch.class);

  /** How much longer than a time-out the connection may bring nothing. */
  private static final long PATIENCE = millis(1000);

  private static final long BETWEEN_WARNINGS = millis(3_600_000);

  private final ReopeningLink link;
  private long timeout;
  private long remakeAt = Clock.NEVER;

  /** When to reconnect even if the gateway is busy, so that a write cannot arrive late. */
  private long dropWriteAt = Clock.NEVER;

  private String cause = "";

  /** Whether the last reconnection lost no drive, so that no other warning has told of it. */
  private boolean unnoticed;

  private boolean remade;
  private long warnAt;

  ConnectionWatch(ReopeningLink link, Timing timing) {
    this.link = link;
    use(timing);
  }

  void use(Timing timing) {
    timeout = millis(timing.timeoutMs());
  }

  void remakeIfDue(GatewayBacklog backlog, long now) {
    if (now >= dropWriteAt || (now >= remakeAt && !(backlog.holds(now) && backlog.waited()))) {
      link.close();
      closed();
      unnoticed = backlog.waited() && !remade;
      remade = true;
    }
  }

  void unanswered(Transaction done) {
    remakeAt = Math.min(remakeAt, done.sentAt() + timeout + PATIENCE);
    cause =
        done.result() == Result.Unanswered.LATE
            ? "its replies had fallen behind"
            : done.result().garbled()
                ? "it brought only heartbeats or other bytes"
                : "it had fallen silent";
    unnoticed = false;
  }

  /** Notes that the last request was a write that must arrive soon or never. */
  void wrote() {
    dropWriteAt = Math.min(dropWriteAt, remakeAt);
  }

  void answered(long now) {
    if (unnoticed && now >= warnAt) {
      warnAt = now + BETWEEN_WARNINGS;
      LOG.warn(
          "{} needed a new connection, since {}. If this recurs, update the device server's firmware.",
          link.name(),
          cause);
    }
    unnoticed = false;
    remade = false;
    closed();
  }

  void closed() {
    remakeAt = Clock.NEVER;
    dropWriteAt = Clock.NEVER;
  }
}
