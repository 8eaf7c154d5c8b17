package drivebridge.gateway;

import drivebridge.gateway.control.Authority;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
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

  DriveLock(OperationRouter router, DriveAuditor auditor) {
    this.router = router;
    this.auditor = auditor;
  }

  /** {@code context} is the client's reason, for the audit trail. */
  public CompletableFuture<Outcome> take(Caller caller, String context) {
    Controller who = caller.controller();
    Function<Authority, Status> check =
        now ->
            now.owner() != null
                ? Status.LOCKED
                : who.loss().isPresent() ? Status.CANCELLED : Status.GOOD;
    return audited(
        "InitLock",
        caller,
        AuditValues.of(context, ""),
        router.lock(caller, Role.OPERATOR, check, new Event.LockTaken(who)));
  }

  /**
   * Any request of the holder's keeps the lock alive, so this only says whether it still has it.
   */
  public CompletableFuture<Outcome> renew(Caller caller) {
    return router
        .lock(caller, Role.OPERATOR, now -> now.holdsLock(caller.controller()), null)
        .thenApply(
            outcome -> {
              if (!outcome.isGood()) {
                auditor.report(
                    AuditKind.LOCK,
                    "Lock.RenewLock",
                    caller.audited(),
                    outcome.status(),
                    AuditValues.NONE);
              }
              return outcome;
            });
  }

  public CompletableFuture<Outcome> exit(Caller caller) {
    Controller who = caller.controller();
    return audited(
        "ExitLock",
        caller,
        AuditValues.NONE,
        router.lock(caller, Role.OPERATOR, now -> now.holdsLock(who), new Event.LockExited(who)));
  }

  public CompletableFuture<Outcome> breakOpen(Caller caller) {
    Function<Authority, Status> check =
        now -> now.lockHolder() == null ? Status.INVALID_STATE : Status.GOOD;
    return audited(
        "BreakLock",
        caller,
        AuditValues.NONE,
        router.lock(caller, Role.ENGINEER, check, Event.Plain.LOCK_BROKEN));
  }

  private CompletableFuture<Outcome> audited(
      String method, Caller caller, AuditValues values, CompletableFuture<Outcome> request) {
    return auditor.follow(AuditKind.LOCK, "Lock." + method, caller, values, request);
  }
}
