package drivebridge.modbus;

import static drivebridge.time.Clock.millis;

import drivebridge.time.Clock;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Modbus gateway may wait longer for a dead drive than the bridge does, and serves nobody
 * meanwhile. So after an unanswered request, the units that do answer get no request that could
 * fail for that reason, until a marker read has shown that the gateway is free.
 */
final class GatewayBacklog {
  /**
   * For each unanswered request. Gateways are usually shipped with a time-out of a second or less.
   */
  private static final long PATIENCE = millis(1300);

  /** A stop is tried three times in a row. */
  private static final long LONGEST_HOLD = 3 * PATIENCE;

  /**
   * They go to the units in turn, since another may have died with the first. More would only pile
   * up.
   */
  private static final int MARKERS = 3;

  /** So long before a hold ends there is one more, for a gateway that has dropped the others. */
  private static final long LAST_MARKER = millis(230);

  private final Set<Integer> silent = new HashSet<>();

  /** A read that each other unit allows. The one that was asked longest ago is first. */
  private final Map<Integer, Request.Read> answering = new LinkedHashMap<>();

  private long busySince = Clock.NEVER;
  private long busyUntil;
  private int markers;
  private boolean waited;
  private long giveUpTime;

  /** Whether the unit's request must wait. */
  boolean holds(int unit, long now) {
    return now < busyUntil && !silent.contains(unit);
  }

  /** Whether a unit is being waited for, so that the connection's silence is no news. */
  boolean waiting(long now) {
    return now < busyUntil && waited;
  }

  /** Whether one has been, since the gateway last answered. */
  boolean waited() {
    return waited;
  }

  /** How long the gateway was last held up by a dead drive; 0 if it was not. */
  long giveUpTime() {
    return giveUpTime;
  }

  /** The marker to send for a unit that is held; null to listen instead. */
  Request.@Nullable Read nextMarker(Request.Read safe, long now) {
    waited = true;
    if (markers >= MARKERS + (now >= busyUntil - LAST_MARKER ? 1 : 0)) {
      return null;
    }
    answering.putIfAbsent(safe.unit(), safe);
    Request.Read next = markers++ == 0 ? safe : answering.values().iterator().next();
    answering.remove(next.unit());
    answering.put(next.unit(), next);
    return new Request.Read(next.unit(), next.address(), 1);
  }

  /** A late reply shows that the gateway is moving again. */
  void lateReply() {
    markers = Math.min(markers, MARKERS - 1);
  }

  /**
   * {@code replied}: whether the gateway has answered in time, if only with an exception of its
   * own.
   */
  void ended(Transaction done, boolean replied, Request.Read safe) {
    int unit = done.request().unit();
    if (!replied && holds(unit, done.sentAt())) {
      return;
    }
    if (done.result() instanceof Result.Unanswered) {
      silent.add(unit);
      answering.remove(unit);
    } else {
      silent.remove(unit);
      if (unit == safe.unit()) {
        answering.putIfAbsent(unit, safe);
      }
    }
    if (!replied) {
      // Once a hold has ended in vain, there is no other before the gateway has been heard.
      boolean goesOn = busySince == Clock.NEVER || done.sentAt() < busyUntil;
      busySince = Math.min(busySince, done.sentAt());
      busyUntil =
          goesOn
              ? Math.min(Math.max(busyUntil, done.sentAt()) + PATIENCE, busySince + LONGEST_HOLD)
              : busyUntil;
    } else if (busySince != Clock.NEVER) {
      giveUpTime =
          !waited ? giveUpTime : markers > 1 ? Math.min(done.endedAt() - busySince, PATIENCE) : 0;
      busySince = Clock.NEVER;
      busyUntil = 0;
      markers = 0;
      waited = false;
    }
  }
}
