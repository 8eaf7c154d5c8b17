package drivebridge.gateway;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Parameter;
import drivebridge.drive.Registers;
import drivebridge.drive.Scale;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.Act.Kind;
import drivebridge.gateway.Act.Values;
import drivebridge.gateway.Inbox.Lane;
import drivebridge.time.Clock;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * One drive as the adapters see it. It is thread-safe and never blocks. Every write checks the
 * caller's role here. Futures complete on the line's thread: wait for them, and attach nothing that
 * takes time.
 */
public final class Drive {
  private final Line line;
  private final Dispatcher dispatcher;
  private final DriveWork work;
  private final Interest interest;
  private final Executor announcer;
  private final Clock clock;
  private final List<Consumer<DriveSnapshot>> listeners = new CopyOnWriteArrayList<>();
  private volatile DriveSnapshot snapshot;

  Drive(
      Line line,
      Dispatcher dispatcher,
      DriveWork work,
      Interest interest,
      Executor announcer,
      Clock clock) {
    this.dispatcher = dispatcher;
    this.line = line;
    this.work = work;
    this.interest = interest;
    this.announcer = announcer;
    this.clock = clock;
    snapshot = work.snapshot(0, clock);
  }

  public DriveSettings settings() {
    return work.state.settings;
  }

  public LineSettings line() {
    return line.settings();
  }

  public DriveSnapshot snapshot() {
    return snapshot;
  }

  /** Whether the line's thread is stuck, so that the snapshot is stale and no stop would go out. */
  public boolean lineHangs() {
    return line.hangs();
  }

  /** The listener is given each new snapshot, off the line's thread. */
  public void listen(Consumer<DriveSnapshot> listener) {
    listeners.add(listener);
  }

  /**
   * The listener is told of each command, write and lock change, on any thread. It must not block.
   */
  public void audit(Consumer<Act> listener) {
    work.state.auditor.listen(listener);
  }

  public TrafficLog traffic() {
    return work.state.traffic;
  }

  public DriveLock lock() {
    return new DriveLock(line, work);
  }

  /** Sends the run bit and the frequency in one request. */
  public CompletableFuture<Outcome> start(Caller caller, double hertz, boolean reverse) {
    int run = ControlWord.run(reverse).bits();
    return audited(
        "Start",
        caller,
        Values.of(hertz, "Hz " + direction(reverse)),
        withFrequency(caller, hertz, raw -> Command.control(Registers.CONTROL_WORD, run, raw)));
  }

  /** Starts at the last setpoint that was written through the bridge. */
  public CompletableFuture<Outcome> run(Caller caller, boolean reverse) {
    Command run = Command.control(Registers.CONTROL_WORD, ControlWord.run(reverse).bits());
    return audited(
        "Command", caller, Values.of("run " + direction(reverse), ""), command(caller, run));
  }

  public CompletableFuture<Outcome> jog(Caller caller, boolean reverse) {
    Command jog = Command.control(Registers.CONTROL_WORD, ControlWord.jog(reverse).bits());
    return audited("Jog", caller, Values.of(direction(reverse), ""), command(caller, jog));
  }

  public CompletableFuture<Outcome> setpoint(Caller caller, double hertz) {
    return audited(
        "Setpoint",
        caller,
        Values.of(hertz, "Hz"),
        withFrequency(caller, hertz, raw -> Command.control(Registers.SETPOINT, raw)));
  }

  /** Always sends the stop, but does not call it good if the drive takes no orders from the bus. */
  public CompletableFuture<Outcome> stop(Caller caller) {
    var stopped =
        command(caller, Command.control(Registers.CONTROL_WORD, ControlWord.STOP.bits()))
            .thenApply(
                outcome -> {
                  StatusWord status = snapshot.status().value();
                  boolean ignored = outcome.isGood() && status != null && !status.runFromBus();
                  return ignored ? Outcome.failed(Status.INVALID_STATE) : outcome;
                });
    return audited("Stop", caller, Values.NONE, stopped);
  }

  public CompletableFuture<Outcome> resetFault(Caller caller) {
    return audited(
        "ResetFault",
        caller,
        Values.NONE,
        command(caller, Command.control(Registers.FAULT_CONTROL, Registers.RESET)));
  }

  public CompletableFuture<Outcome> tripExternalFault(Caller caller) {
    return audited(
        "TripExternalFault",
        caller,
        Values.NONE,
        command(caller, Command.control(Registers.FAULT_CONTROL, Registers.EXTERNAL_FAULT)));
  }

  /** Writes a process word, counted from 0, to the register that it is mapped to. */
  public CompletableFuture<Outcome> writeWord(Caller caller, int word, int value) {
    OptionalInt target = snapshot.module().userParameters().target(word);
    if (target.isEmpty()) {
      Status status =
          caller.role().includes(Role.OPERATOR) ? Status.INVALID_STATE : Status.ACCESS_DENIED;
      return work.state.auditor.follow(
          Kind.COMMAND, "ProcessData", caller, Values.NONE, refuse(status));
    }
    return writeRegister(caller, target.getAsInt(), value);
  }

  public CompletableFuture<Outcome> readRegister(int address) {
    if (Diagnosis.REGISTERS.contains(address)) {
      int value = snapshot.module().diagnosis().register(address);
      return CompletableFuture.completedFuture(Outcome.good(value));
    }
    return access(work.parameters.readRegister(address));
  }

  public CompletableFuture<Outcome> writeRegister(Caller caller, int address, int value) {
    return route(caller, address, value)
        .thenApply(
            outcome -> {
              work.state.auditor.register(caller.controller(), address, value, outcome);
              return outcome;
            });
  }

  private CompletableFuture<Outcome> route(Caller caller, int address, int value) {
    if (Registers.isCommand(address)) {
      return command(caller, Command.word(address, value));
    }
    if (!caller.role().includes(Role.toWrite(address))) {
      return refuse(Status.ACCESS_DENIED);
    }
    if (Diagnosis.REGISTERS.contains(address)) {
      return refuse(Status.NOT_WRITABLE);
    }
    return write(caller, work.parameters.writeRegister(address, value));
  }

  /** Serves one PKW request. The reading is bad only if the caller's role is too low for it. */
  public CompletableFuture<Reading<Pkw>> exchange(Caller caller, Pkw request) {
    OptionalInt register = request.register();
    if (request.id() == Pkw.WRITE && !caller.role().includes(Role.toWrite(register.orElse(0)))) {
      work.state.auditor.report(
          Kind.PARAMETER, "Pkw.Exchange", caller.controller(), Status.ACCESS_DENIED, Values.NONE);
      return CompletableFuture.completedFuture(Reading.bad(Status.ACCESS_DENIED, clock.now()));
    }
    Pkw atOnce = request.responseWithoutDrive();
    if (atOnce != null) {
      if (request.id() == Pkw.WRITE) {
        work.state.auditor.report(
            Kind.PARAMETER,
            "Pkw.Exchange",
            caller.controller(),
            register.isEmpty() ? Status.NOT_FOUND : Status.OUT_OF_RANGE,
            Values.NONE);
      }
      return CompletableFuture.completedFuture(Reading.good(atOnce, clock.now()));
    }
    return (request.id() == Pkw.READ
            ? readRegister(register.orElseThrow())
            : writeRegister(caller, register.orElseThrow(), request.pwe2()))
        .thenApply(outcome -> Reading.good(request.respond(outcome), clock.now()));
  }

  /** Asks the drive, unless the value was read at or after the given time. */
  public CompletableFuture<Reading<Double>> readParameter(Parameter parameter, long since) {
    DriveSnapshot known = snapshot;
    if (known.knows(parameter, since)) {
      return CompletableFuture.completedFuture(known.parameter(parameter));
    }
    return access(work.parameters.readParameter(parameter.address(), clock.nanos()))
        .thenApply(
            read ->
                read.isGood()
                    ? snapshot.parameter(parameter)
                    : Reading.bad(read.status(), clock.now()));
  }

  /** Answers from what is known, and has the value read between cycles if it is older. */
  public Reading<Double> peekParameter(Parameter parameter, long since) {
    DriveSnapshot known = snapshot;
    if (!known.knows(parameter, since)) {
      interest.fetchOnce(parameter.address());
    }
    return known.parameter(parameter);
  }

  /** Writes a value in engineering units, rounded to the parameter's step. */
  public CompletableFuture<Outcome> writeParameter(
      Caller caller, Parameter parameter, double value) {
    CompletableFuture<Outcome> request;
    if (!caller.role().includes(Role.toWrite(parameter.address()))) {
      request = refuse(Status.ACCESS_DENIED);
    } else if (parameter.scale().toRaw(value).isEmpty()) {
      request = refuse(Status.OUT_OF_RANGE);
    } else {
      request = write(caller, work.parameters.writeParameter(parameter, value, clock.nanos()));
    }
    return request.thenApply(
        outcome -> {
          Scale scale = snapshot.scale(parameter);
          Integer before = outcome.before();
          var values =
              new Values(
                  before == null ? null : scale.toValue(before),
                  outcome.isGood() ? scale.toValue(outcome.value()) : value,
                  parameter.unit());
          work.state.auditor.write(caller.controller(), parameter.address(), outcome, values);
          return outcome;
        });
  }

  /** Keeps the parameter fresh until as many calls of {@link #unwatch} have been made. */
  public void watch(Parameter parameter) {
    interest.watch(parameter.address());
  }

  public void unwatch(Parameter parameter) {
    interest.unwatch(parameter.address());
  }

  /** Replaces the user parameters until the bridge restarts. */
  public CompletableFuture<Outcome> setUserParameters(Caller caller, UserParameters parameters) {
    var values =
        new Values(
            snapshot.module().userParameters().encode().toString(),
            parameters.encode().toString(),
            "");
    return work.state.auditor.follow(
        Kind.PARAMETER,
        "UserParameters.Raw",
        caller,
        values,
        caller.role().includes(Role.ENGINEER)
            ? line.decide(work, () -> work.plc.configure(caller.controller(), parameters))
            : refuse(Status.ACCESS_DENIED));
  }

  /** Tells the drive what its PLC does. To be called from one thread. */
  public void signal(PlcSignal signal) {
    var unused =
        line.decide(
            work,
            () -> {
              work.plc.accept(signal);
              return Status.GOOD;
            });
  }

  /** On the line's thread. */
  synchronized void publish() {
    announce(work.snapshot(snapshot.sequence() + 1, clock));
  }

  /** On any thread, in place of a line that hangs. */
  synchronized void publishAsLost() {
    if (!settings().testMode() && snapshot.contact().state() != Contact.State.LOST) {
      announce(new DriveSnapshot(snapshot, clock.now()));
    }
  }

  private void announce(DriveSnapshot next) {
    snapshot = next;
    if (!listeners.isEmpty()) {
      announcer.execute(() -> listeners.forEach(listener -> listener.accept(next)));
    }
  }

  private CompletableFuture<Outcome> withFrequency(
      Caller caller, double hertz, IntFunction<Command> command) {
    OptionalInt raw = Registers.SETPOINT_SCALE.toRaw(hertz);
    if (raw.isEmpty() && caller.role().includes(Role.OPERATOR)) {
      return refuse(Status.OUT_OF_RANGE);
    }
    return command(caller, command.apply(raw.orElse(0)));
  }

  private CompletableFuture<Outcome> command(Caller caller, Command command) {
    if (!caller.role().includes(Role.toWrite(command.register()))) {
      return refuse(Status.ACCESS_DENIED);
    }
    ControlWord word = command.controlWord();
    return word.stops()
        ? submit(Lane.STOP, outcome -> dispatcher.stop(work, caller, word, outcome))
        : submit(Lane.COMMAND, outcome -> dispatcher.command(work, caller, command, outcome));
  }

  private CompletableFuture<Outcome> audited(
      String member, Caller caller, Values values, CompletableFuture<Outcome> request) {
    return work.state.auditor.follow(Kind.COMMAND, "Control." + member, caller, values, request);
  }

  private static String direction(boolean reverse) {
    return reverse ? "reverse" : "forward";
  }

  private CompletableFuture<Outcome> write(Caller caller, Step step) {
    return submit(
        Lane.PARAMETER, outcome -> dispatcher.write(work, caller.controller(), step, outcome));
  }

  private CompletableFuture<Outcome> access(Step step) {
    return submit(Lane.PARAMETER, outcome -> dispatcher.access(work, step, outcome));
  }

  private CompletableFuture<Outcome> submit(Lane lane, Consumer<Consumer<Outcome>> begin) {
    return settings().testMode() ? refuse(Status.NOT_READ) : line.submit(lane, begin);
  }

  private static CompletableFuture<Outcome> refuse(Status status) {
    return CompletableFuture.completedFuture(Outcome.failed(status));
  }
}
