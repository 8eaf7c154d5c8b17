package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import java.util.concurrent.CompletableFuture;

/** The module's parameter channel, which reaches the control word too. */
public final class DeltaPkw implements PkwDialect {
  private final Drive drive;
  private boolean lastWordWasRun;
  private boolean edge;

  public DeltaPkw(Drive drive) {
    this.drive = drive;
  }

  @Override
  public boolean stops(Pkw request) {
    return request.controlWord().stops();
  }

  @Override
  public void changedTo(Pkw request) {
    edge = !lastWordWasRun;
    lastWordWasRun = request.writesControlWord() ? request.controlWord().starts() : lastWordWasRun;
  }

  @Override
  public void resumed() {
    edge = false;
  }

  // Rule 9: a run without an edge may steer a motor that runs, but not start one.
  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    if (edge || !request.controlWord().starts()) {
      return drive
          .exchange(caller, request)
          .thenApply(response -> requireNonNull(response.value()));
    }
    StatusWord status = drive.snapshot().status().value();
    CompletableFuture<Outcome> steered =
        status != null && status.running() && request.pwe1() == 0
            ? drive.writeRegister(
                caller,
                Registers.CONTROL_WORD,
                request.controlWord().withoutToggles().withoutAction().bits())
            : CompletableFuture.completedFuture(Outcome.failed(Status.INVALID_STATE));
    return steered.thenApply(
        outcome -> request.respond(outcome.isGood() ? Outcome.good(request.pwe2()) : outcome));
  }
}
