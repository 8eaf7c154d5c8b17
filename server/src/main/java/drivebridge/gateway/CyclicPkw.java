package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The parameter channel of a PLC, which repeats its request in every telegram. A write is done once
 * (rule 10), and a read is refreshed. Used by one thread, and never blocks.
 */
public final class CyclicPkw {
  private static final Pkw NOTHING = new Pkw(0, 0, 0, 0);

  /** A read that is repeated without a pause would take every second turn on the line. */
  private static final long REFRESH = millis(200);

  private final Drive drive;

  // These outlast an exchange, so that a write that is held across a break is not done again.
  private Pkw request = NOTHING;
  private Pkw response = NOTHING;

  private @Nullable Controller controller;
  private @Nullable CompletableFuture<Reading<Pkw>> open;
  private boolean asked;
  private long askedAt;

  public CyclicPkw(Drive drive) {
    this.drive = drive;
  }

  /** All zeros until the result of this very request is there. */
  public Pkw responseTo(Pkw wanted) {
    collect();
    return wanted.equals(request) ? response : NOTHING;
  }

  /** Takes the request of a telegram that came from the PLC's program. */
  public void accept(Controller plc, Pkw wanted, long now) {
    boolean first = !plc.equals(controller);
    controller = plc;
    collect();
    if (!wanted.equals(request)) {
      request = wanted;
      response = NOTHING;
      asked = false;
      if (first && wanted.controlWord().starts()) {
        // Rule 9: this run may have been held since before the exchange.
        response = wanted.respond(Outcome.failed(Status.INVALID_STATE));
        open = null;
        asked = true;
      }
    }
    // One request is open at a time, but a stop waits for nothing.
    boolean due = !asked || (request.id() == Pkw.READ && now - askedAt >= REFRESH);
    if (due && (open == null || (!asked && request.controlWord().stops()))) {
      asked = true;
      askedAt = now;
      open = drive.exchange(new Caller(plc, Role.ENGINEER, now), request);
    }
  }

  private void collect() {
    if (open != null && open.isDone()) {
      // The request may have changed since, and is then still to be asked.
      response = asked ? requireNonNull(open.join().value()) : NOTHING;
      open = null;
    }
  }
}
