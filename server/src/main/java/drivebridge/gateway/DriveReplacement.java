package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.state.DriveAuditor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** The steps that put a new drive in a drive's place. Each is audited. */
public final class DriveReplacement {

  private final OperationRouter router;
  private final DriveAuditor auditor;

  DriveReplacement(OperationRouter router, DriveAuditor auditor) {
    this.router = router;
    this.auditor = auditor;
  }

  /** {@code found} counts only for connecting: it is the report that the person has agreed to. */
  public CompletableFuture<ReplacementReport> take(
      Caller caller, ReplacementStep step, String found) {
    var text = new AtomicReference<>("");
    return router
        .replace(caller, step, found, text::set)
        .thenApply(
            outcome -> {
              var report = new ReplacementReport(outcome.status(), requireNonNull(text.get()));
              auditor.report(
                  AuditKind.PARAMETER,
                  step.path(),
                  caller.audited(),
                  report.status(),
                  AuditValues.of(report.text(), ""));
              return report;
            });
  }
}
