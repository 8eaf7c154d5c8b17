package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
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
  private boolean lastWordWasRun;

  private @Nullable Controller controller;
  private @Nullable CompletableFuture<Reading<Pkw>> open;
  private boolean asked;
  private boolean edge;

  /** When the request came or was last refreshed. A stop after that cancels a run that waits. */
  private long seenAt;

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
    // A stop that is held is sent again after a break, since someone may have started the motor.
    if (!wanted.equals(request) || (first && wanted.controlWord().stops())) {
      request = wanted;
      response = NOTHING;
      asked = false;
      seenAt = now;
      edge = !lastWordWasRun;
      lastWordWasRun = wanted.writesControlWord() ? wanted.controlWord().starts() : lastWordWasRun;
    }
    edge &= !first;
    // One request is open at a time, but a stop waits for nothing.
    if (!asked && (open == null || request.controlWord().stops())) {
      asked = true;
      open = ask(new Caller(plc, Role.ENGINEER, seenAt));
    } else if (open == null && request.id() == Pkw.READ && now - seenAt >= REFRESH) {
      seenAt = now;
      open = ask(new Caller(plc, Role.ENGINEER, now));
    }
  }

  // Rule 9: a run without an edge may steer a motor that runs, but not start one.
  private CompletableFuture<Reading<Pkw>> ask(Caller caller) {
    Pkw asking = request;
    if (edge || !asking.controlWord().starts()) {
      return drive.exchange(caller, asking);
    }
    DriveSnapshot snapshot = drive.snapshot();
    StatusWord status = snapshot.status().value();
    CompletableFuture<Outcome> steered =
        status != null && status.running() && asking.pwe1() == 0
            ? drive.writeRegister(
                caller,
                Registers.CONTROL_WORD,
                asking.controlWord().withoutToggles().withoutAction().bits())
            : CompletableFuture.completedFuture(Outcome.failed(Status.INVALID_STATE));
    return steered.thenApply(
        outcome ->
            Reading.good(
                asking.respond(outcome.isGood() ? Outcome.good(asking.pwe2()) : outcome),
                snapshot.time()));
  }

  private void collect() {
    if (open != null && open.isDone()) {
      // The request may have changed since, and is then still to be asked.
      response = asked ? requireNonNull(open.join().value()) : NOTHING;
      open = null;
    }
  }
}
