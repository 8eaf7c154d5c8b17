package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.StatusWord;
import java.util.concurrent.CompletableFuture;

/** The module's parameter channel, which reaches the control word too. */
public final class DeltaPkw implements PkwDialect {
  private final Drive drive;
  private boolean lastWordWasRun;
  private boolean edge;
  private boolean held;

  public DeltaPkw(Drive drive) {
    this.drive = drive;
  }

  @Override
  public boolean stops(Pkw request) {
    return request.controlWord().stops();
  }

  @Override
  public boolean actsAgain(Pkw request) {
    return request.id() == Pkw.WRITE
        && request.register().stream().anyMatch(drive.settings().family().setup()::actsAgain);
  }

  @Override
  public void changedTo(Pkw request) {
    edge = !lastWordWasRun;
    held = false;
    lastWordWasRun = request.writesControlWord() ? request.controlWord().starts() : lastWordWasRun;
  }

  @Override
  public void resumed() {
    edge = false;
    held = true;
  }

  // Rule 9: a run without an edge may steer a motor that runs, but not start one.
  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    if (!edge && request.controlWord().starts()) {
      StatusWord status = drive.snapshot().status().value();
      return status != null && status.running()
          ? writeInstead(
              caller, request, request.controlWord().withoutToggles().withoutAction().bits())
          : refuse(request);
    }
    int repeatable = PlcImage.repeatable(request.register().orElse(0), request.pwe2());
    if (held && request.id() == Pkw.WRITE && repeatable != request.pwe2()) {
      return repeatable == 0 ? refuse(request) : writeInstead(caller, request, repeatable);
    }
    return drive.exchange(caller, request).thenApply(response -> requireNonNull(response.value()));
  }

  private CompletableFuture<Pkw> writeInstead(Caller caller, Pkw request, int value) {
    return request.pwe1() != 0
        ? refuse(request)
        : drive
            .writeRegister(caller, request.register().orElseThrow(), value)
            .thenApply(
                outcome ->
                    request.respond(outcome.isGood() ? Outcome.good(request.pwe2()) : outcome));
  }

  private static CompletableFuture<Pkw> refuse(Pkw request) {
    return CompletableFuture.completedFuture(request.respond(Outcome.failed(Status.INVALID_STATE)));
  }
}
