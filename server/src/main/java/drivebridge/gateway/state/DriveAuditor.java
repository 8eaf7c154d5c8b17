package drivebridge.gateway.state;

import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reports what is done to one drive. It alone keeps passwords out of the reports. Thread-safe. */
public final class DriveAuditor {
  private static final AuditValues SECRET = AuditValues.of("(not recorded)", "");

  private final List<Consumer<DriveAction>> listeners = new CopyOnWriteArrayList<>();
  private final DriveSettings drive;
  private final Supplier<Secrets> secrets;
  private final Clock clock;

  DriveAuditor(DriveSettings drive, Supplier<Secrets> secrets, Clock clock) {
    this.secrets = secrets;
    this.drive = drive;
    this.clock = clock;
  }

  public void listen(Consumer<DriveAction> listener) {
    listeners.add(listener);
  }

  public void report(
      AuditKind kind, String action, Controller who, Status status, AuditValues values) {
    var done = new DriveAction(clock.now(), kind, drive.name(), action, who, status, values);
    listeners.forEach(listener -> listener.accept(done));
  }

  /** Reports the request when it has ended, before whoever waits for it is told. */
  public CompletableFuture<Outcome> follow(
      AuditKind kind,
      String action,
      Caller caller,
      AuditValues values,
      CompletableFuture<Outcome> request) {
    return request.thenApply(
        outcome -> {
          report(kind, action, caller.audited(), outcome.status(), values);
          return outcome;
        });
  }

  /** The same for a write of a raw word. */
  public CompletableFuture<Outcome> followWrite(
      Caller caller, int address, int value, CompletableFuture<Outcome> request) {
    return request.thenApply(
        outcome -> {
          register(caller.audited(), address, value, outcome);
          return outcome;
        });
  }

  public void register(Controller who, int address, int value, Outcome outcome) {
    write(who, address, outcome, new AuditValues(outcome.before(), value, "raw"));
  }

  public void write(Controller who, int address, Outcome outcome, AuditValues values) {
    String action =
        drive
            .family()
            .catalogue()
            .at(address)
            .map(row -> "Parameters." + row.nodeName())
            .orElse(Registers.hex(address));
    AuditKind kind = Registers.isCommand(address) ? AuditKind.COMMAND : AuditKind.PARAMETER;
    report(kind, action, who, outcome.status(), secrets.get().include(address) ? SECRET : values);
  }
}
