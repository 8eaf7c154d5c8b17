package drivebridge.gateway;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.PzdTargets;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.state.DriveAuditor;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A client's writes to the process words, and to the user parameters that map them. */
public final class ProcessData {
  private final OperationRouter router;
  private final DriveAuditor auditor;
  private final Supplier<DriveSnapshot> snapshot;

  /** User parameters that are on their way, and apply to the words that their sender sends next. */
  private final Map<Controller, UserParameters> remapping = new ConcurrentHashMap<>();

  ProcessData(OperationRouter router, DriveAuditor auditor, Supplier<DriveSnapshot> snapshot) {
    this.router = router;
    this.auditor = auditor;
    this.snapshot = snapshot;
  }

  /** Writes a process word, counted from 0, to the register that it is mapped to. */
  public CompletableFuture<Outcome> writeWord(Caller caller, int word, int value) {
    UserParameters next = remapping.get(caller.controller());
    PzdTargets now = snapshot.get().module().pzdTargets();
    PzdTargets targets =
        next == null || !now.inForce().equals(now.configured())
            ? now
            : new PzdTargets(next, next, false);
    OptionalInt expected = targets.of(word, value);
    // The new mapping may yet be refused, and the word then goes by the present one.
    OptionalInt target =
        (expected.isEmpty() && now.stops(word, value)) ? now.of(word, value) : expected;
    if (target.isEmpty()) {
      Status status =
          router.has(caller, Role.OPERATOR) ? Status.INVALID_STATE : Status.ACCESS_DENIED;
      return auditor.follow(
          AuditKind.COMMAND,
          "ProcessData",
          caller,
          AuditValues.NONE,
          router.refused(caller, status, false));
    }
    return auditor.followWrite(
        caller, target.getAsInt(), value, router.writeWord(caller, word, value, target.getAsInt()));
  }

  /** Replaces the user parameters, also for later drives of this name. */
  public CompletableFuture<Outcome> setUserParameters(Caller caller, UserParameters parameters) {
    var values =
        new AuditValues(
            snapshot.get().module().userParameters().encode().toString(),
            parameters.encode().toString(),
            "");
    Controller holder = snapshot.get().module().lockHolder();
    if (router.has(caller, Role.ENGINEER)
        && snapshot.get().module().station().state() != StationStatus.State.DATA_EXCHANGE
        && (holder == null || holder.equals(caller.controller()))) {
      remapping.put(caller.controller(), parameters);
    }
    var request =
        router
            .setUserParameters(caller, parameters)
            .whenComplete((outcome, failure) -> remapping.remove(caller.controller(), parameters));
    return auditor.follow(AuditKind.PARAMETER, "UserParameters.Raw", caller, values, request);
  }
}
