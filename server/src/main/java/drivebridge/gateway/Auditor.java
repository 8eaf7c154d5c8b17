package drivebridge.gateway;

import drivebridge.audit.AuditEntry.Kind;
import drivebridge.audit.AuditEntry.Values;
import drivebridge.drive.Registers;
import drivebridge.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Reports one drive's acts. It is the one place that keeps passwords out of them. Thread-safe. */
final class Auditor {
  private static final Values SECRET = Values.of("(not recorded)", "");

  private final List<Consumer<Act>> listeners = new CopyOnWriteArrayList<>();
  private final DriveSettings drive;
  private final Clock clock;

  Auditor(DriveSettings drive, Clock clock) {
    this.drive = drive;
    this.clock = clock;
  }

  void listen(Consumer<Act> listener) {
    listeners.add(listener);
  }

  void report(Kind kind, String action, Controller who, Status status, Values values) {
    var act = new Act(clock.now(), kind, drive.name(), action, who, status, values);
    listeners.forEach(listener -> listener.accept(act));
  }

  /** Reports the request when it has ended, before whoever waits for it is told. */
  CompletableFuture<Outcome> follow(
      Kind kind, String action, Caller caller, Values values, CompletableFuture<Outcome> request) {
    return request.thenApply(
        outcome -> {
          report(kind, action, caller.audited(), outcome.status(), values);
          return outcome;
        });
  }

  /** The same for a write of a raw word. */
  CompletableFuture<Outcome> followWrite(
      Caller caller, int address, int value, CompletableFuture<Outcome> request) {
    return request.thenApply(
        outcome -> {
          register(caller.audited(), address, value, outcome);
          return outcome;
        });
  }

  void register(Controller who, int address, int value, Outcome outcome) {
    write(who, address, outcome, new Values(outcome.before(), value, "raw"));
  }

  void write(Controller who, int address, Outcome outcome, Values values) {
    String action =
        drive
            .family()
            .catalogue()
            .at(address)
            .map(row -> "Parameters." + row.nodeName())
            .orElse(Registers.hex(address));
    Kind kind = Registers.isCommand(address) ? Kind.COMMAND : Kind.PARAMETER;
    report(
        kind,
        action,
        who,
        outcome.status(),
        drive.family().setup().isPassword(address) ? SECRET : values);
  }
}
