package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.ExtraBit;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The module's parameter channel, which reaches the control word too. */
public final class DeltaPkw implements PkwDialect {
  /** How the request in force has come. */
  private enum Arrival {
    /** It is new, and no run was written before it. */
    EDGE,
    AFTER_RUN,
    /** It may have been held across a break in the exchange. */
    HELD
  }

  private final PkwTarget drive;
  private final Supplier<DriveSnapshot> snapshot;
  private Arrival arrival = Arrival.AFTER_RUN;
  private boolean lastWordWasRun;

  public DeltaPkw(PkwTarget drive, Supplier<DriveSnapshot> snapshot) {
    this.drive = drive;
    this.snapshot = snapshot;
  }

  @Override
  public boolean stops(Pkw request) {
    return request.controlWord().stops();
  }

  @Override
  public boolean unsafeToRepeat(Pkw request) {
    return request.id() == Pkw.WRITE
        && request.register().stream().anyMatch(snapshot.get().family().setup()::unsafeToRepeat);
  }

  @Override
  public void changedTo(Pkw request) {
    arrival = lastWordWasRun ? Arrival.AFTER_RUN : Arrival.EDGE;
    lastWordWasRun = request.writesControlWord() ? request.controlWord().starts() : lastWordWasRun;
  }

  @Override
  public void resumed() {
    arrival = Arrival.HELD;
  }

  // Rule 9: a run without an edge may steer a motor that runs, but not start one.
  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    if (arrival != Arrival.EDGE && request.controlWord().starts()) {
      StatusWord status = snapshot.get().status().value();
      return status != null && status.running()
          ? writeInstead(
              caller, request, request.controlWord().withoutToggles().withoutAction().bits())
          : refuse(request);
    }
    if (arrival == Arrival.HELD && mayRelease(request)) {
      return refuse(request);
    }
    int repeatable = PlcImage.repeatable(request.register().orElse(0), request.pwe2());
    if (arrival == Arrival.HELD && request.id() == Pkw.WRITE && repeatable != request.pwe2()) {
      return repeatable == 0 ? refuse(request) : writeInstead(caller, request, repeatable);
    }
    return drive.exchange(caller, request).thenApply(response -> requireNonNull(response.value()));
  }

  /** The release of a base block is a start, and needs an edge too. */
  private boolean mayRelease(Pkw request) {
    return request.id() == Pkw.WRITE
        && request.register().orElse(0) == Registers.FAULT_CONTROL
        && snapshot.get().family().has(ExtraBit.BASE_BLOCK)
        && (request.pwe2() & (Registers.EXTERNAL_FAULT | Registers.BASE_BLOCK)) == 0;
  }

  private CompletableFuture<Pkw> writeInstead(Caller caller, Pkw request, int value) {
    return request.pwe1() != 0
        ? refuse(request)
        : drive
            .writeRegister(caller, request.register().orElseThrow(), value)
            .thenApply(
                outcome ->
                    outcome.isGood()
                        ? request.answer(request.pwe2())
                        : outcome.asResponseTo(request));
  }

  private static CompletableFuture<Pkw> refuse(Pkw request) {
    return CompletableFuture.completedFuture(request.refuse(Pkw.CANNOT_CHANGE));
  }
}
