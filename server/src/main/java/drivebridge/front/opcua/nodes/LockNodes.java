package drivebridge.front.opcua.nodes;

import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.UserText;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Binds DI's locking services to the drive's lock. */
final class LockNodes {
  // DI's method statuses. Minus one is E_AlreadyLocked for InitLock, and E_NotLocked for the rest.
  private static final int OK = 0;
  private static final int NOT_DONE = -1;

  private LockNodes() {}

  static void bind(Bindings bind) {

    holder(bind, "Locked", holder -> true, false);
    holder(bind, "LockingClient", Controller::client, "");
    holder(bind, "LockingUser", Controller::user, "");
    holder(bind, "RemainingLockTime", Controller::remainingMs, 0.0);
    bind.command(
        "Lock.InitLock",
        Role.OPERATOR,
        (drive, caller, in) ->
            result(
                drive.lock().take(caller, UserText.printable((String) in.get(0))), Status.LOCKED));
    bind.command(
        "Lock.RenewLock",
        Role.OPERATOR,
        (drive, caller, in) -> result(drive.lock().renew(caller), Status.INVALID_STATE));
    bind.command(
        "Lock.ExitLock",
        Role.OPERATOR,
        (drive, caller, in) -> result(drive.lock().exit(caller), Status.INVALID_STATE));
    bind.command(
        "Lock.BreakLock",
        Role.ENGINEER,
        (drive, caller, in) -> result(drive.lock().breakOpen(caller), Status.INVALID_STATE));
  }

  private static void holder(
      Bindings bind, String property, Function<Controller, Object> read, Object unlocked) {
    bind.alwaysGood(
        "Lock." + property,
        snapshot -> Optional.ofNullable(snapshot.module().lockHolder()).map(read).orElse(unlocked));
  }

  private static CompletableFuture<MethodResult> result(
      CompletableFuture<Outcome> request, Status notDone) {
    return request.thenApply(
        outcome ->
            outcome.status() == notDone
                ? MethodResult.of(Status.GOOD, NOT_DONE)
                : MethodResult.of(outcome.status(), OK));
  }
}
