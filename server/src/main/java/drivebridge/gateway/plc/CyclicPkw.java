package drivebridge.gateway.plc;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.Pkw;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The parameter channel of a PLC, which repeats its request in every telegram. A write is done once
 * (rule 10), and a read is refreshed. Used by one thread, and never blocks.
 */
public final class CyclicPkw {

  /** A read that is repeated without a pause would take every second turn on the line. */
  private static final long REFRESH = millis(200);

  private final PkwDialect dialect;

  // These outlast an exchange, so that a write that is held across a break is not done again.
  private Pkw request = Pkw.NOTHING;
  private Pkw response = Pkw.NOTHING;

  private @Nullable Controller controller;
  private @Nullable CompletableFuture<Pkw> open;
  private boolean asked;
  private boolean spoken;
  private FirstZeros zeros = new FirstZeros();

  /** When the request came or was last refreshed. A stop after that cancels a run that waits. */
  private long seenAt;

  public CyclicPkw(PkwDialect dialect) {
    this.dialect = dialect;
  }

  /** All zeros until the result of this very request is there. */
  public Pkw responseTo(Pkw wanted) {
    collect();
    return wanted.equals(request) ? response : Pkw.NOTHING;
  }

  /** Takes the request of a telegram that came from the PLC's program. */
  public void accept(Controller plc, Pkw wanted, Arrival telegram, long now) {
    if (!plc.equals(controller)) {
      controller = plc;
      spoken = false;
      zeros = new FirstZeros();
    }
    // Such zeros would make a request that is merely held look new.
    if (!spoken && wanted.equals(Pkw.NOTHING)) {
      zeros.seen(telegram);
      if (!zeros.lasted()) {
        return;
      }
    }
    boolean first = !spoken;
    spoken = true;
    collect();
    // A stop that is held is sent again after a break, since someone may have started the motor.
    if (!wanted.equals(request) || (first && dialect.stops(wanted))) {
      request = wanted;
      response = Pkw.NOTHING;
      asked = false;
      // Between a stop and what others ask, any doubt goes to the stop.
      seenAt = dialect.stops(wanted) ? telegram.notAfter() : telegram.notBefore();
      dialect.changedTo(wanted);
    }
    if (first) {
      dialect.resumed();
      // It may have been held since before the bridge started, and have been done long ago.
      if (!asked && dialect.unsafeToRepeat(request)) {
        asked = true;
        open = CompletableFuture.completedFuture(request.refuse(Pkw.CANNOT_CHANGE));
      }
    }
    // One request is open at a time, but a stop waits for nothing.
    if (!asked && (open == null || dialect.stops(request))) {
      asked = true;
      open = dialect.ask(new Caller(plc, Role.ENGINEER, seenAt), request);
    } else if (open == null && request.id() == Pkw.READ && now - seenAt >= REFRESH) {
      seenAt = now;
      open = dialect.ask(new Caller(plc, Role.ENGINEER, now), request);
    }
  }

  /** A value from before a break in the exchange must not answer the same read after it. */
  public void interrupted() {
    if (request.id() == Pkw.READ) {
      response = Pkw.NOTHING;
      asked = false;
    }
  }

  private void collect() {
    if (open != null && open.isDone()) {
      // The request may have changed since, and is then still to be asked.
      response = asked ? open.join() : Pkw.NOTHING;
      open = null;
    }
  }
}
