package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/** An action as the referee knows it: who sent it when, and what they were told. */
final class Asked {
  /** How exactly a client's sound clock tells the bridge when a request was sent. */
  static final long CLOCK_TOLERANCE = millis(100);

  final Scada sender;
  final Action action;

  /** Its place among all that its sender has sent. */
  final int number;

  final long sentAt;
  final long timeoutMs;
  final Scada.Time senderTime;

  /** The operations before it in its request, and the parameter writes that were sent with it. */
  final List<Asked> before;

  long arrivedAt = Clock.NEVER;
  CompletableFuture<OptionalInt> result = new CompletableFuture<>();

  Asked(Scada sender, Action action, int number, long sentAt, long timeoutMs, List<Asked> before) {
    this.sender = sender;
    this.action = action;
    this.number = number;
    this.sentAt = sentAt;
    this.timeoutMs = timeoutMs;
    this.before = before;
    senderTime = sender.time();
  }

  boolean arrived() {
    return arrivedAt != Clock.NEVER;
  }

  boolean open() {
    return !result.isDone();
  }

  boolean good() {
    return result.isDone() && result.join().isPresent();
  }

  /** The latest time at which the bridge may take it to have been sent. */
  long seemsSentBy() {
    return senderTime == Scada.Time.SOUND
        ? Math.min(arrivedAt, sentAt + CLOCK_TOLERANCE)
        : arrivedAt;
  }

  /** Whether the bridge has the means to tell that it was sent before the other. */
  boolean olderThan(Asked other) {
    return sender.equals(other.sender)
        ? number < other.number
        : other.senderTime != Scada.Time.STEPPED && seemsSentBy() < other.sentAt;
  }

  /** Whether a write to its drive has failed that it was sent behind. */
  boolean followsFailedWrite() {
    return before.stream()
        .anyMatch(
            other ->
                other.action.drive() == action.drive()
                    && (other.action.setsFrequency() || other.action.writesParameters())
                    && !other.action.starts()
                    && !other.open()
                    && !other.good());
  }
}
