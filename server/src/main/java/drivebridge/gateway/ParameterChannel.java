package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.pkw.PkwTarget;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveAuditor;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** PKW: raw reads and writes of any register, for clients and the PLC alike. */
public final class ParameterChannel implements PkwTarget {
  private final OperationRouter router;
  private final DriveAuditor auditor;
  private final Supplier<DriveSnapshot> snapshot;
  private final DriveParameters parameters;
  private final Clock clock;

  ParameterChannel(
      OperationRouter router,
      DriveAuditor auditor,
      Supplier<DriveSnapshot> snapshot,
      DriveParameters parameters,
      Clock clock) {
    this.parameters = parameters;
    this.router = router;
    this.auditor = auditor;
    this.snapshot = snapshot;
    this.clock = clock;
  }

  @Override
  public CompletableFuture<Outcome> readRegister(Caller caller, int address) {
    if (SpDiagnosis.REGISTERS.contains(address)) {
      int value = snapshot.get().module().diagnosis().register(address);
      return CompletableFuture.completedFuture(Outcome.good(value));
    }
    return router.readRegister(caller, address);
  }

  /**
   * Reads up to {@code count} parameters in one request. It takes fewer where the family or a
   * running motor demands it.
   */
  public CompletableFuture<Reading<List<Integer>>> readBlock(
      Caller caller, int address, int count) {
    DriveSnapshot known = snapshot.get();
    if (count == 1
        && router.lacks(address)
        && known.link().state() == LinkStatus.State.ONLINE
        && known.identity().fits()) {
      // Most reads of a second search end here, and each would wait for the poll under way.
      return CompletableFuture.completedFuture(Reading.bad(Status.NOT_FOUND, clock.now()));
    }
    var words = new AtomicReference<List<Integer>>(List.of());
    return router
        .readBlock(caller, address, count, words::set)
        .thenApply(
            outcome ->
                outcome.isGood()
                    ? Reading.good(requireNonNull(words.get()), clock.now())
                    : Reading.bad(outcome.status(), clock.now()));
  }

  @Override
  public CompletableFuture<Outcome> writeRegister(Caller caller, int address, int value) {
    return auditor.followWrite(
        caller, address, value, router.writeRegister(caller, address, value));
  }

  @Override
  public CompletableFuture<Outcome> steer(Caller caller, ControlWord word) {
    var held = new Command(Registers.CONTROL_WORD, List.of(word.bits()), Command.Basis.HELD);
    return auditor.followWrite(caller, held.register(), word.bits(), router.command(caller, held));
  }

  @Override
  public void takeUpRun(Controller plc) {
    router.tell(new Event.PlcSpoke(plc));
  }

  @Override
  public CompletableFuture<Reading<Double>> readValue(Caller caller, Parameter parameter) {
    return parameters.readParameter(caller, parameter, Clock.NEVER);
  }

  @Override
  public CompletableFuture<Reading<Double>> writeValue(
      Caller caller, Parameter parameter, double value) {
    return parameters
        .writeParameter(caller, parameter, value)
        .thenApply(
            outcome ->
                outcome.isGood()
                    ? Reading.good(
                        snapshot.get().scale(parameter).toValue(outcome.value()), clock.now())
                    : Reading.bad(outcome.status(), clock.now()));
  }

  @Override
  public CompletableFuture<Reading<Pkw>> exchange(Caller caller, Pkw request) {
    OptionalInt register = request.register();
    if (request.id() == Pkw.WRITE && !router.mayWrite(caller, register.orElse(0))) {
      auditor.report(
          AuditKind.PARAMETER,
          "Pkw.Exchange",
          caller.audited(),
          Status.ACCESS_DENIED,
          AuditValues.NONE);
      return router
          .refused(caller, Status.ACCESS_DENIED, false)
          .thenApply(any -> Reading.bad(Status.ACCESS_DENIED, clock.now()));
    }
    Pkw atOnce = request.responseWithoutDrive();
    if (atOnce != null) {
      if (request.id() == Pkw.WRITE) {
        Status status = register.isEmpty() ? Status.NOT_FOUND : Status.OUT_OF_RANGE;
        auditor.report(
            AuditKind.PARAMETER, "Pkw.Exchange", caller.audited(), status, AuditValues.NONE);
        return router
            .refused(caller, status, register.orElse(0) == Registers.SETPOINT)
            .thenApply(any -> Reading.good(atOnce, clock.now()));
      }
      return CompletableFuture.completedFuture(Reading.good(atOnce, clock.now()));
    }
    return (request.id() == Pkw.READ
            ? readRegister(caller, register.orElseThrow())
            : writeRegister(caller, register.orElseThrow(), request.pwe2()))
        .thenApply(outcome -> Reading.good(outcome.asResponseTo(request), clock.now()));
  }
}
