package drivebridge.gateway.pkw;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.journal.StationMemory;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.plc.Arrival;
import drivebridge.gateway.plc.FirstZeros;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The parameter channel of a PLC, which repeats its request in every telegram. A write is done once
 * (rule 10), and a read is refreshed. Used by one thread, and never blocks.
 */
public final class CyclicPkw {

  /** A read that is repeated without a pause would take every second turn on the line. */
  private static final long REFRESH = millis(200);

  /** A write goes to the disk once it has been held so long. A PLC may cycle through several. */
  private static final long HELD = millis(1000);

  private final PkwDialect dialect;
  private final StationNotes notes;

  // These keep a held write from being done again. The journal's copy serves a successor.
  private Pkw request = Pkw.NOTHING;
  private Pkw response = Pkw.NOTHING;

  private @Nullable Controller controller;
  private @Nullable CompletableFuture<Pkw> open;
  private boolean asked;
  private boolean spoken;
  private FirstZeros zeros = new FirstZeros();

  /** When the request came or was last refreshed. A stop after that cancels a run that waits. */
  private long seenAt;

  public CyclicPkw(PkwDialect dialect, StationNotes notes) {
    this.dialect = dialect;
    this.notes = notes;
  }

  /** All zeros until the result of this very request is there. */
  public Pkw responseTo(Pkw wanted) {
    collect();
    return wanted.equals(request) ? response : Pkw.NOTHING;
  }

  /** Takes the request of a telegram that came from the PLC's program. */
  public void accept(Controller plc, Pkw wanted, Arrival telegram, long now) {
    if (controller == null) {
      // The journal is read only now: the drive before a reload may still have been writing.
      StationMemory.Write before = notes.write();
      request = before.request();
      response = before.response();
      asked = request.id() == Pkw.WRITE;
    }
    if (!plc.equals(controller)) {
      controller = plc;
      spoken = false;
      zeros = new FirstZeros();
    }
    // Zeros left by the master's Clear would make a request that is merely held look new.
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
    boolean fresh = !wanted.equals(request) || (first && dialect.stops(wanted));
    if (fresh || first) {
      dialect.saw(plc, wanted, first);
      notes.holds(wanted);
      if (!first || wanted.id() != Pkw.WRITE) {
        notes.caughtUp();
      }
    }
    if (fresh) {
      request = wanted;
      response = Pkw.NOTHING;
      asked = false;
      // A stop is dated late and all else early, so that the stop wins if the order is in doubt.
      seenAt = dialect.stops(wanted) ? telegram.notAfter() : telegram.notBefore();
      notes.withdrawn();
    }
    // The first request may be held from before the bridge started, and have been done long ago.
    if (first && !asked && (dialect.unsafeToRepeat(request) || mayUndoALaterWrite())) {
      asked = true;
      open = CompletableFuture.completedFuture(request.refuse(Pkw.CANNOT_CHANGE));
    }
    // One request is open at a time, but a stop waits for nothing.
    if (!asked && (open == null || dialect.stops(request))) {
      asked = true;
      open = ask(new Caller(plc, Role.ENGINEER, seenAt), request);
    } else if (open == null && request.id() == Pkw.READ && now - seenAt >= REFRESH) {
      seenAt = now;
      open = dialect.ask(new Caller(plc, Role.ENGINEER, now), request);
    } else if (asked && open == null && now - seenAt >= HELD) {
      seenAt = now;
      keepWrite();
    }
  }

  /** A value from before a break in the exchange must not answer the same read after it. */
  public void interrupted() {
    if (request.id() == Pkw.READ) {
      response = Pkw.NOTHING;
      asked = false;
    }
    collect();
    keepWrite();
  }

  /** A spare's journal lacks the latest writes. Commands are never in it, and stops must pass. */
  private boolean mayUndoALaterWrite() {
    return request.id() == Pkw.WRITE
        && !dialect.isCommand(request)
        && notes.now().age() == StationMemory.Age.FROM_ARCHIVE;
  }

  private void keepWrite() {
    if (asked && open == null && request.id() == Pkw.WRITE) {
      notes.written(request, response, dialect.mayBeStored(request));
    }
  }

  /** A write is noted as it begins and as it ends, since its station may be gone by then. */
  private CompletableFuture<Pkw> ask(Caller plc, Pkw wanted) {
    if (wanted.id() != Pkw.WRITE) {
      return dialect.ask(plc, wanted);
    }
    notes.written(wanted, wanted.refuse(Pkw.OTHER_ERROR), false);
    return dialect
        .ask(plc, wanted)
        .thenApply(
            result -> {
              boolean plcHasLeft = plc.controller().loss().isPresent();
              notes.written(wanted, result, plcHasLeft && dialect.mayBeStored(wanted));
              return result;
            });
  }

  private void collect() {
    if (open != null && open.isDone()) {
      // The request may have changed since, and is then still to be asked.
      response = asked ? open.join() : Pkw.NOTHING;
      open = null;
      if (!asked) {
        notes.withdrawn();
      }
    }
  }
}
