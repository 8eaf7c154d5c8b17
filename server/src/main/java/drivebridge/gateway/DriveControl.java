package drivebridge.gateway;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveAuditor;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;

/** A drive's commands in plain terms, as the object Control has them. */
public final class DriveControl {
  private final OperationRouter router;
  private final DriveAuditor auditor;

  DriveControl(OperationRouter router, DriveAuditor auditor) {
    this.router = router;
    this.auditor = auditor;
  }

  /** Sends the run bit with the frequency, in one request where the drive has function 0x10. */
  public CompletableFuture<Outcome> start(Caller caller, double hertz, boolean reverse) {
    int run = ControlWord.run(reverse).bits();
    return audited(
        "Start",
        caller,
        AuditValues.of(hertz, "Hz " + direction(reverse)),
        router.withFrequency(
            caller, hertz, raw -> Command.checked(Registers.CONTROL_WORD, run, raw)));
  }

  /** Starts at the last setpoint that was written through the bridge. */
  public CompletableFuture<Outcome> run(Caller caller, boolean reverse) {
    Command run = Command.checked(Registers.CONTROL_WORD, ControlWord.run(reverse).bits());
    return audited(
        "Command",
        caller,
        AuditValues.of("run " + direction(reverse), ""),
        router.command(caller, run));
  }

  public CompletableFuture<Outcome> jog(Caller caller, boolean reverse) {
    Command jog = Command.checked(Registers.CONTROL_WORD, ControlWord.jog(reverse).bits());
    return audited(
        "Jog", caller, AuditValues.of(direction(reverse), ""), router.command(caller, jog));
  }

  public CompletableFuture<Outcome> setpoint(Caller caller, double hertz) {
    return audited(
        "Setpoint",
        caller,
        AuditValues.of(hertz, "Hz"),
        router.withFrequency(caller, hertz, raw -> Command.checked(Registers.SETPOINT, raw)));
  }

  /** Good once a poll has shown that the drive has obeyed. Otherwise the stop is kept. */
  public CompletableFuture<Outcome> stop(Caller caller) {
    Command stop = Command.checked(Registers.CONTROL_WORD, ControlWord.STOP.bits());
    return audited("Stop", caller, AuditValues.NONE, router.command(caller, stop));
  }

  public CompletableFuture<Outcome> resetFault(Caller caller) {
    return audited(
        "ResetFault",
        caller,
        AuditValues.NONE,
        router.command(caller, Command.checked(Registers.FAULT_CONTROL, Registers.RESET)));
  }

  public CompletableFuture<Outcome> tripExternalFault(Caller caller) {
    return audited(
        "TripExternalFault",
        caller,
        AuditValues.NONE,
        router.command(caller, Command.checked(Registers.FAULT_CONTROL, Registers.EXTERNAL_FAULT)));
  }

  /**
   * Takes an engineer's word that the drive which answers is the one that is meant.
   *
   * @param steps whether the values whose steps no source gives agree with the keypad too
   */
  public CompletableFuture<Outcome> confirm(Caller caller, boolean steps) {
    var evidence = new AtomicReference<>("");
    return router
        .confirm(caller, steps, evidence::set)
        .thenApply(
            outcome -> {
              auditor.report(
                  AuditKind.PARAMETER,
                  "Diagnostics.Confirm",
                  caller.audited(),
                  outcome.status(),
                  new AuditValues(
                      evidence.get(), steps ? "the drive and its steps" : "the drive", ""));
              return outcome;
            });
  }

  /**
   * Gives a write that an adapter has refused its place in the request, so that no run follows it.
   *
   * @param ofFrequency whether it was meant as a setpoint
   */
  public CompletableFuture<Outcome> refused(Caller caller, Status status, boolean ofFrequency) {
    return router.refused(caller, status, ofFrequency);
  }

  private CompletableFuture<Outcome> audited(
      String member, Caller caller, AuditValues values, CompletableFuture<Outcome> request) {
    return auditor.follow(AuditKind.COMMAND, "Control." + member, caller, values, request);
  }

  private static String direction(boolean reverse) {
    return reverse ? "reverse" : "forward";
  }
}
