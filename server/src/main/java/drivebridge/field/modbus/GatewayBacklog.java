package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.support.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Modbus gateway may wait longer for a dead drive than the bridge does, and serves nobody
 * meanwhile. So after an unanswered request the next ones wait, until a marker read of another unit
 * has shown that the gateway is free.
 */
final class GatewayBacklog {
  /** The wait for one dead drive. Gateways usually ship with a time-out of up to a second. */
  private static final long PATIENCE = millis(1300);

  /** The wait for two dead drives, if late replies show that the gateway is at work. */
  private static final long LONGEST_HOLD = millis(2400);

  /** Markers go to the units in turn, since two may have died. More would only pile up. */
  private static final int MARKERS = 2;

  /** A last marker goes so long before a hold ends, in case the gateway dropped the others. */
  private static final long LAST_MARKER = millis(230);

  /** A read that each of the line's units allows. */
  private List<Request.Read> units = List.of();

  /** Those whose last request did not go unanswered. The next to get a marker is first. */
  private final Deque<Request.Read> answering = new ArrayDeque<>();

  private long busySince = Clock.NEVER;
  private long busyUntil;
  private int markers;
  private boolean markerDue;
  private long giveUpTime;
  private long searchAt;
  private int searched;

  void use(List<Request.Read> next) {
    answering.retainAll(next);
    next.stream().filter(read -> !units.contains(read)).forEach(answering::add);
    units = next;
  }

  /** Whether requests must wait. */
  boolean holds(long now) {
    return now < busyUntil && !answering.isEmpty();
  }

  /** Whether a request has had to wait since the gateway last answered. */
  boolean waited() {
    return markers > 0;
  }

  /**
   * Whether the gateway has answered nothing for so long that our requests for dead drives may be
   * what keeps it busy.
   */
  boolean searches(long now) {
    return units.size() > 1 && now - LONGEST_HOLD >= busySince;
  }

  /** How long the gateway is held up by a dead drive; 0 if it is not. */
  long giveUpTime() {
    return markers >= MARKERS ? PATIENCE : giveUpTime;
  }

  /** The marker to send while requests wait; null to listen instead. */
  Request.@Nullable Read nextMarker(long now) {
    if (searches(now)) {
      if (now < searchAt) {
        return null;
      }
      searchAt = now + PATIENCE;
      searched = (searched + 1) % units.size();
      return shortened(units.get(searched));
    } else if (!markerDue && markers >= MARKERS + (now >= busyUntil - LAST_MARKER ? 1 : 0)) {
      return null;
    }
    markerDue = false;
    markers++;
    answering.add(answering.remove());
    return shortened(answering.getLast());
  }

  /** {@code fromDrive}: false if the reply is the gateway's word that it has given up. */
  void lateReply(int unit, boolean fromDrive, long now) {
    if (now >= busyUntil) {
      return;
    }
    answering.removeIf(read -> read.unit() == unit);
    if (fromDrive) {
      readOf(unit).ifPresent(answering::addFirst);
      markerDue = true;
    } else {
      busyUntil = Math.min(now + PATIENCE, busySince + LONGEST_HOLD);
    }
  }

  /** {@code replied}: whether the gateway answered in time, if only with its own exception. */
  void ended(Transaction done, boolean replied) {
    int unit = done.request().unit();
    if (!replied && holds(done.sentAt())) {
      return;
    }
    answering.removeIf(read -> read.unit() == unit);
    if (!(done.result() instanceof Result.Unanswered)) {
      readOf(unit).ifPresent(answering::addLast);
    }
    if (replied) {
      giveUpTime =
          !waited()
              ? giveUpTime
              : markers > MARKERS ? Math.min(done.endedAt() - busySince, PATIENCE) : 0;
      busySince = Clock.NEVER;
      busyUntil = 0;
      markers = 0;
      markerDue = false;
    } else if (busySince == Clock.NEVER) {
      // Once this hold has ended in vain, there is no other before the gateway has been heard.
      busySince = done.sentAt();
      busyUntil = busySince + PATIENCE;
    }
  }

  private Optional<Request.Read> readOf(int unit) {
    return units.stream().filter(read -> read.unit() == unit).findAny();
  }

  private static Request.Read shortened(Request.Read read) {
    return new Request.Read(read.unit(), read.address(), 1);
  }
}
