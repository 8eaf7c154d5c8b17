package drivebridge.gateway;

import drivebridge.audit.AuditEntry.Kind;
import drivebridge.audit.AuditEntry.Values;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A client's writes to the process words, and to the user parameters that map them. */
public final class ProcessData {
  private final Operations operations;
  private final Auditor auditor;
  private final Supplier<DriveSnapshot> snapshot;

  /** User parameters that are on their way, and apply to the words that their sender sends next. */
  private final Map<Controller, UserParameters> remapping = new ConcurrentHashMap<>();

  ProcessData(Operations operations, Auditor auditor, Supplier<DriveSnapshot> snapshot) {
    this.operations = operations;
    this.auditor = auditor;
    this.snapshot = snapshot;
  }

  /** Writes a process word, counted from 0, to the register that it is mapped to. */
  public CompletableFuture<Outcome> writeWord(Caller caller, int word, int value) {
    UserParameters next = remapping.get(caller.controller());
    WordTargets now = snapshot.get().module().wordTargets();
    WordTargets targets =
        next == null || !now.inForce().equals(now.configured()) ? now : new WordTargets(next, next);
    OptionalInt expected = targets.of(word, value);
    // The new mapping may yet be refused, and the word then goes by the present one.
    OptionalInt target =
        (expected.isEmpty() && now.stops(word, value)) ? now.of(word, value) : expected;
    if (target.isEmpty()) {
      Status status =
          caller.role().includes(Role.OPERATOR) ? Status.INVALID_STATE : Status.ACCESS_DENIED;
      return auditor.follow(
          Kind.COMMAND,
          "ProcessData",
          caller,
          Values.NONE,
          operations.refused(caller, status, false));
    }
    return auditor.followWrite(
        caller,
        target.getAsInt(),
        value,
        operations.writeWord(caller, word, value, target.getAsInt()));
  }

  /** Replaces the user parameters until the bridge restarts. */
  public CompletableFuture<Outcome> setUserParameters(Caller caller, UserParameters parameters) {
    var values =
        new Values(
            snapshot.get().module().userParameters().encode().toString(),
            parameters.encode().toString(),
            "");
    Controller holder = snapshot.get().module().lockHolder();
    if (caller.role().includes(Role.ENGINEER)
        && snapshot.get().module().station().state() != StationStatus.State.DATA_EXCHANGE
        && (holder == null || holder.equals(caller.controller()))) {
      remapping.put(caller.controller(), parameters);
    }
    var request =
        operations
            .setUserParameters(caller, parameters)
            .whenComplete((outcome, failure) -> remapping.remove(caller.controller(), parameters));
    return auditor.follow(Kind.PARAMETER, "UserParameters.Raw", caller, values, request);
  }
}
