package drivebridge.gateway.requests;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.SendTime;
import drivebridge.support.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns one sender's timestamps into the bridge's time (rule 4). Its clock may be wrong, so only
 * the offset counts: a request is as late as it is slower than the promptest before it.
 *
 * <p>A clock that steps back looks like a network that holds a request up. They differ in what
 * comes next. Requests that were held up arrive together, each with another offset, while a second
 * try is sent after the refusal and has the same one. Two tries that the network holds up by the
 * same time, with no prompt request between them, therefore pass for a step. Thread-safe.
 */
public final class SenderClock {
  /** A refusal for lateness is answered no sooner, so that a second try cannot pass for a burst. */
  static final long SECOND_TRY = millis(250);

  /** Windows counts its calendar in steps of 15.6 ms. */
  private static final long TICK = millis(20);

  private static final long SECOND = millis(1000);

  /** How much slower than ours a sound clock may run: twice what NTP slews. */
  private static final double DRIFT = 0.001;

  /** The drift that is allowed between two tries, for a clock that is being slewed hard. */
  private static final double SLEW = 0.1;

  /** A delay that stays within this for so long is no longer held against a write. */
  private static final long STEADY_WITHIN = millis(100);

  private static final long STEADY_FOR = millis(5000);

  private record Sample(Instant stamp, long arrivedAt) {
    double clockAdvance(Instant later) {
      Duration between = Duration.between(stamp, later);
      return between.getSeconds() * 1e9 + between.getNano();
    }
  }

  private @Nullable Sample promptest;
  private @Nullable Sample refused;

  /** A stamp that does not tell the time: the first, or one at which the clock has stood still. */
  private @Nullable Instant standing;

  private boolean wholeSeconds = true;
  private long lastPromptAt = Long.MIN_VALUE;
  private long lastArrival;
  private long burstBeganAt;
  private long beforeBurst;
  private boolean jumpedInBurst;
  private long steadySince;

  /** The least delay since {@link #steadySince}. */
  private long steadyDelay;

  private long excusedDelay;

  public SenderClock(long now) {
    lastArrival = now;
    burstBeganAt = now;
    beforeBurst = now;
  }

  /** Takes each request of the sender's, in order. A time-out of 0 is none. */
  public synchronized SendTime arrived(@Nullable Instant stamp, long timeout, long now) {
    if (now - burstBeganAt >= SECOND_TRY) {
      beforeBurst = lastArrival;
      burstBeganAt = now;
      jumpedInBurst = false;
    }
    lastArrival = now;
    long at = now;
    long inOrder = now;
    long earliest = beforeBurst;
    if (stamp != null && tellsTime(stamp, now)) {
      long delay = delay(stamp, now);
      at = now - Math.max(0, delay - resolution());
      inOrder = Math.min(now, at + excused(delay, now));
      earliest = jumpedInBurst ? Math.min(at, beforeBurst) : wholeSeconds ? now - delay : at;
    }
    return new SendTime(
        at, inOrder, earliest, now, timeout == 0 ? Clock.NEVER : at + timeout, stamp);
  }

  /** Notes a request that was refused for seeming late, unless a prompt one has followed it. */
  public synchronized void refused(SendTime sent) {
    if (sent.stamp() != null && lastPromptAt < sent.arrivedAt()) {
      refused = new Sample(sent.stamp(), sent.arrivedAt());
    }
  }

  private boolean tellsTime(Instant stamp, long now) {
    wholeSeconds &= stamp.equals(stamp.truncatedTo(ChronoUnit.SECONDS));
    if (promptest == null || (refused != null && isSecondTry(refused, stamp, now))) {
      if (refused == null || refused.stamp().equals(stamp)) {
        standing = stamp;
      }
      promptest = new Sample(stamp, now);
      refused = null;
    }
    return !stamp.equals(standing);
  }

  /**
   * The part of a delay that has lasted, as after a small step back, which no refusal shows up. A
   * start's age does not rely on this.
   */
  private long excused(long delay, long now) {
    boolean steady = Math.abs(delay - steadyDelay) <= STEADY_WITHIN + resolution();
    boolean lasted = now - steadySince >= STEADY_FOR;
    steadyDelay = Math.min(steadyDelay, delay);
    excusedDelay = steady && lasted ? steadyDelay : Math.min(excusedDelay, delay);
    if (!steady || lasted) {
      steadySince = now;
      steadyDelay = delay;
    }
    // A smaller delay is only the rounding of the stamps, which has been allowed for.
    return excusedDelay > resolution() ? excusedDelay : 0;
  }

  private boolean isSecondTry(Sample first, Instant stamp, long now) {
    long elapsed = now - first.arrivedAt();
    double advance = first.clockAdvance(stamp);
    return elapsed >= SECOND_TRY
        && (advance == 0
            || (advance >= SECOND_TRY - TICK
                && Math.abs(elapsed - advance) <= SECOND_TRY + resolution() + SLEW * elapsed));
  }

  private long delay(Instant stamp, long now) {
    Sample usual = requireNonNull(promptest);
    double delay = (now - usual.arrivedAt()) * (1 - DRIFT) - usual.clockAdvance(stamp);
    if (delay <= resolution()) {
      lastPromptAt = now;
      refused = null;
    }
    if (delay <= 0) {
      // A clock that has jumped ahead hides any delay.
      jumpedInBurst |= delay < -SECOND;
      promptest = new Sample(stamp, now);
    }
    // A stamp may be centuries off, and no request is older than its session's process.
    return (long) Math.max(0, Math.min(delay, now + 60.0 * SECOND));
  }

  private long resolution() {
    return wholeSeconds ? SECOND : TICK;
  }
}
