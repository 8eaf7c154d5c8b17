package drivebridge.gateway;

import drivebridge.gateway.cycle.DriveOnLine;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.RereadPlan;
import drivebridge.gateway.model.Sighting;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the parameter record needs of a drive. */
public final class DriveRereads {
  private final OperationRouter router;
  private final DriveOnLine drive;

  DriveRereads(OperationRouter router, DriveOnLine drive) {
    this.router = router;
    this.drive = drive;
  }

  /** Has these parameters read again and again, when the line has room. */
  public void follow(RereadPlan plan) {
    drive.state.recorded.plan = plan;
  }

  /** The listener runs on the line's thread, and must not block. */
  public void listen(Consumer<Sighting> listener) {
    drive.rereads.listen(listener);
  }

  /**
   * Runs {@code approval} if the caller may approve, no recipe is half written, and the drive has
   * answered each of the addresses. Its outcome's value is the new version.
   */
  public CompletableFuture<Outcome> approve(
      Caller caller,
      String action,
      Set<Integer> addresses,
      Supplier<CompletableFuture<Outcome>> approval) {
    return router
        .admitApproval(caller, addresses)
        .thenCompose(
            admitted ->
                admitted.isGood() ? approval.get() : CompletableFuture.completedFuture(admitted))
        .thenApply(
            outcome -> {
              drive.state.auditor.report(
                  AuditKind.PARAMETER,
                  action,
                  caller.audited(),
                  outcome.status(),
                  outcome.value() > 0
                      ? AuditValues.of("version " + outcome.value(), "")
                      : AuditValues.NONE);
              return outcome;
            });
  }
}
