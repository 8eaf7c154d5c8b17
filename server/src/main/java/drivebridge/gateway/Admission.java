package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.SendTime;
import drivebridge.gateway.requests.ClientRequest;
import drivebridge.gateway.requests.SenderClock;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One sender's way in. Each of its requests is admitted whole, in the order of the wire, without
 * waiting for any drive. Its stops are under way at once, and the rest joins each drive's {@code
 * SenderSequence}. Thread-safe.
 */
public final class Admission {
  private final Clock clock;
  private final SenderClock senderClock;
  private long previous = Long.MIN_VALUE;

  public Admission(Clock clock) {
    this.clock = clock;
    senderClock = new SenderClock(clock.nanos());
  }

  /**
   * Notes a request as it arrives, also one without operations, and says when it was sent.
   *
   * @param stamp the time on the sender's own clock, or null
   * @param timeoutMs how long the sender waits for the answer, or 0
   */
  public SendTime arrived(@Nullable Instant stamp, long timeoutMs) {
    return senderClock.arrived(stamp, millis(timeoutMs), clock.nanos());
  }

  /**
   * Returns a future for each operation.
   *
   * @param operations each calls one method of a {@link ServedDrive} with the caller that it is
   *     given
   * @param onlyStops whether the adapter has no room for the request, which must not lose a stop
   */
  public synchronized <T> List<CompletableFuture<T>> admit(
      Controller sender,
      Rights rights,
      SendTime sent,
      List<Function<Caller, CompletableFuture<T>>> operations,
      boolean onlyStops) {
    var request = new ClientRequest(() -> senderClock.refused(sent), onlyStops);
    List<CompletableFuture<T>> results = new ArrayList<>();
    try {
      for (var operation : operations) {
        SendTime next = sent.after(previous);
        previous = next.inOrder();
        results.add(operation.apply(new Caller(sender, rights, next, request, null)));
      }
    } finally {
      request.handOver();
    }
    return results;
  }
}
