package drivebridge.gateway;

import drivebridge.gateway.Act.Kind;
import drivebridge.gateway.Act.Values;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * A drive's lock, which gives its holder the drive to itself (rule 6). An outcome of INVALID_STATE
 * means that nobody holds it, and one of LOCKED that someone else has the drive.
 */
public final class DriveLock {
  private final Line line;
  private final DriveWork work;

  DriveLock(Line line, DriveWork work) {
    this.line = line;
    this.work = work;
  }

  /** {@code context} is the client's reason, for the audit trail. */
  public CompletableFuture<Outcome> take(Caller caller, String context) {
    return change("InitLock", caller, Role.OPERATOR, Values.of(context, ""), work.authority::lock);
  }

  /**
   * Any request of the holder's keeps the lock alive, so this only says whether it still has it.
   */
  public CompletableFuture<Outcome> renew(Caller caller) {
    return ask(Operation.Kind.LOCK_QUERY, caller, Role.OPERATOR, work.authority::holdsLock)
        .thenApply(
            outcome -> {
              if (!outcome.isGood()) {
                work.state.auditor.report(
                    Kind.LOCK, "Lock.RenewLock", caller.audited(), outcome.status(), Values.NONE);
              }
              return outcome;
            });
  }

  public CompletableFuture<Outcome> exit(Caller caller) {
    return change("ExitLock", caller, Role.OPERATOR, Values.NONE, work.authority::exitLock);
  }

  public CompletableFuture<Outcome> breakOpen(Caller caller) {
    return change(
        "BreakLock", caller, Role.ENGINEER, Values.NONE, any -> work.authority.breakLock());
  }

  private CompletableFuture<Outcome> change(
      String method, Caller caller, Role role, Values values, Function<Controller, Status> change) {
    return work.state.auditor.follow(
        Kind.LOCK,
        "Lock." + method,
        caller,
        values,
        ask(Operation.Kind.LOCK, caller, role, change));
  }

  private CompletableFuture<Outcome> ask(
      Operation.Kind kind, Caller caller, Role role, Function<Controller, Status> change) {
    var operation =
        new Operation(
            work, caller, kind, null, line.decision(work, () -> change.apply(caller.controller())));
    return line.submit(operation.needs(role));
  }
}
