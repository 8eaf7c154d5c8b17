package drivebridge.gateway;

import drivebridge.audit.AuditEntry.Kind;
import drivebridge.audit.AuditEntry.Values;
import drivebridge.gateway.control.ControlAuthority;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.requests.Operation;
import drivebridge.gateway.state.DriveAuditor;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * A drive's lock, which gives its holder the drive to itself (rule 6). An outcome of INVALID_STATE
 * means that nobody holds it, and one of LOCKED that someone else has the drive.
 */
public final class DriveLock {
  private final OperationRouter router;
  private final DriveAuditor auditor;
  private final ControlAuthority authority;

  DriveLock(OperationRouter router, DriveAuditor auditor, ControlAuthority authority) {
    this.router = router;
    this.auditor = auditor;
    this.authority = authority;
  }

  /** {@code context} is the client's reason, for the audit trail. */
  public CompletableFuture<Outcome> take(Caller caller, String context) {
    return change("InitLock", caller, Role.OPERATOR, Values.of(context, ""), authority::lock);
  }

  /**
   * Any request of the holder's keeps the lock alive, so this only says whether it still has it.
   */
  public CompletableFuture<Outcome> renew(Caller caller) {
    return router
        .decide(caller, Operation.Kind.LOCK_QUERY, Role.OPERATOR, authority::holdsLock)
        .thenApply(
            outcome -> {
              if (!outcome.isGood()) {
                auditor.report(
                    Kind.LOCK, "Lock.RenewLock", caller.audited(), outcome.status(), Values.NONE);
              }
              return outcome;
            });
  }

  public CompletableFuture<Outcome> exit(Caller caller) {
    return change("ExitLock", caller, Role.OPERATOR, Values.NONE, authority::exitLock);
  }

  public CompletableFuture<Outcome> breakOpen(Caller caller) {
    return change("BreakLock", caller, Role.ENGINEER, Values.NONE, any -> authority.breakLock());
  }

  private CompletableFuture<Outcome> change(
      String method, Caller caller, Role role, Values values, Function<Controller, Status> change) {
    return auditor.follow(
        Kind.LOCK,
        "Lock." + method,
        caller,
        values,
        router.decide(caller, Operation.Kind.LOCK, role, change));
  }
}
