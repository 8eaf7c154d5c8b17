package drivebridge.gateway;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Parameter;
import drivebridge.drive.Registers;
import drivebridge.drive.Scale;
import drivebridge.gateway.Act.Kind;
import drivebridge.gateway.Act.Values;
import drivebridge.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * One drive as the adapters see it. It is thread-safe and never blocks. Every write checks the
 * caller's role, and is audited here. The operations of a client's request come through its {@link
 * Admission}. Futures complete on the line's thread: wait for them, and attach nothing that takes
 * time.
 */
public final class Drive {
  /** A parameter that is watched is read this often at best. */
  public static final int PARAMETER_REFRESH_MS = 1000;

  private final Line line;
  private final Operations operations;
  private final DriveWork work;
  private final Interest interest;
  private final Executor announcer;
  private final Clock clock;
  private final List<Consumer<DriveSnapshot>> listeners = new CopyOnWriteArrayList<>();

  /** User parameters that are on their way, and apply to the words that their sender sends next. */
  private final Map<Controller, UserParameters> remapping = new ConcurrentHashMap<>();

  private volatile DriveSnapshot snapshot;

  Drive(
      Line line,
      Dispatcher dispatcher,
      DriveWork work,
      Interest interest,
      Executor announcer,
      Clock clock) {
    operations = new Operations(line, dispatcher, work, clock);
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

  /** Good once a poll has shown that the drive has obeyed. Otherwise the stop is kept. */
  public CompletableFuture<Outcome> stop(Caller caller) {
    Command stop = Command.control(Registers.CONTROL_WORD, ControlWord.STOP.bits());
    return audited("Stop", caller, Values.NONE, command(caller, stop));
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
    UserParameters next = remapping.get(caller.controller());
    WordTargets now = snapshot.module().wordTargets();
    WordTargets targets =
        next == null || !now.inForce().equals(now.configured()) ? now : new WordTargets(next, next);
    OptionalInt expected = targets.of(word, value);
    // The new mapping may yet be refused, and the word then goes by the present one.
    OptionalInt target =
        (expected.isEmpty() && now.stops(word, value)) ? now.of(word, value) : expected;
    if (target.isEmpty()) {
      Status status =
          caller.role().includes(Role.OPERATOR) ? Status.INVALID_STATE : Status.ACCESS_DENIED;
      return work.state.auditor.follow(
          Kind.COMMAND, "ProcessData", caller, Values.NONE, refused(caller, status, false));
    }
    return audited(
        operations.writeWord(caller, word, value, target.getAsInt()), target.getAsInt(), value);
  }

  public CompletableFuture<Outcome> readRegister(Caller caller, int address) {
    if (Diagnosis.REGISTERS.contains(address)) {
      int value = snapshot.module().diagnosis().register(address);
      return CompletableFuture.completedFuture(Outcome.good(value));
    }
    return line.submit(operations.readRegister(caller, address));
  }

  public CompletableFuture<Outcome> writeRegister(Caller caller, int address, int value) {
    return audited(operations.writeRegister(caller, address, value), address, value);
  }

  /**
   * Gives a write that an adapter has refused its place in the request, so that no run follows it.
   *
   * @param ofFrequency whether it was meant as a setpoint
   */
  public CompletableFuture<Outcome> refused(Caller caller, Status status, boolean ofFrequency) {
    return line.submit(operations.refused(caller, status, ofFrequency));
  }

  /** Serves one PKW request. The reading is bad only if the caller's role is too low for it. */
  public CompletableFuture<Reading<Pkw>> exchange(Caller caller, Pkw request) {
    OptionalInt register = request.register();
    if (request.id() == Pkw.WRITE && !caller.role().includes(Role.toWrite(register.orElse(0)))) {
      work.state.auditor.report(
          Kind.PARAMETER, "Pkw.Exchange", caller.audited(), Status.ACCESS_DENIED, Values.NONE);
      return refused(caller, Status.ACCESS_DENIED, false)
          .thenApply(any -> Reading.bad(Status.ACCESS_DENIED, clock.now()));
    }
    Pkw atOnce = request.responseWithoutDrive();
    if (atOnce != null) {
      if (request.id() == Pkw.WRITE) {
        Status status = register.isEmpty() ? Status.NOT_FOUND : Status.OUT_OF_RANGE;
        work.state.auditor.report(
            Kind.PARAMETER, "Pkw.Exchange", caller.audited(), status, Values.NONE);
        return refused(caller, status, register.orElse(0) == Registers.SETPOINT)
            .thenApply(any -> Reading.good(atOnce, clock.now()));
      }
      return CompletableFuture.completedFuture(Reading.good(atOnce, clock.now()));
    }
    return (request.id() == Pkw.READ
            ? readRegister(caller, register.orElseThrow())
            : writeRegister(caller, register.orElseThrow(), request.pwe2()))
        .thenApply(outcome -> Reading.good(request.respond(outcome), clock.now()));
  }

  /** Asks the drive, unless the value was read at or after the given time. */
  public CompletableFuture<Reading<Double>> readParameter(
      Caller caller, Parameter parameter, long since) {
    DriveSnapshot known = snapshot;
    if (known.knows(parameter, since)) {
      return CompletableFuture.completedFuture(known.parameter(parameter));
    }
    return line.submit(operations.readParameter(caller, parameter))
        .thenApply(
            read ->
                read.isGood()
                    ? snapshot.parameter(parameter)
                    : Reading.bad(read.status(), clock.now()));
  }

  /** Answers from what is known. A value that is older is uncertain, and is read between cycles. */
  public Reading<Double> peekParameter(Parameter parameter, long since) {
    DriveSnapshot known = snapshot;
    if (known.knows(parameter, since)) {
      return known.parameter(parameter);
    }
    interest.fetchOnce(parameter.address());
    return known.parameter(parameter).outdated();
  }

  /** Writes a value in engineering units, rounded to the parameter's step. */
  public CompletableFuture<Outcome> writeParameter(
      Caller caller, Parameter parameter, double value) {
    return line.submit(operations.writeParameter(caller, parameter, value))
        .thenApply(
            outcome -> {
              Scale scale = snapshot.scale(parameter);
              Integer before = outcome.before();
              var values =
                  new Values(
                      before == null ? null : scale.toValue(before),
                      outcome.isGood() ? scale.toValue(outcome.value()) : value,
                      parameter.unit());
              work.state.auditor.write(caller.audited(), parameter.address(), outcome, values);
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
    Controller holder = snapshot.module().lockHolder();
    if (caller.role().includes(Role.ENGINEER)
        && snapshot.module().station().state() != StationStatus.State.DATA_EXCHANGE
        && (holder == null || holder.equals(caller.controller()))) {
      remapping.put(caller.controller(), parameters);
    }
    var request =
        line.submit(operations.setUserParameters(caller, parameters))
            .whenComplete((outcome, failure) -> remapping.remove(caller.controller(), parameters));
    return work.state.auditor.follow(Kind.PARAMETER, "UserParameters.Raw", caller, values, request);
  }

  /** Tells the drive what its PLC does. To be called from one thread. */
  public void signal(PlcSignal signal) {
    line.signal(work, () -> work.plc.accept(signal));
  }

  /** On the line's thread. */
  synchronized void publish() {
    announce(work.snapshot(snapshot.sequence() + 1, clock));
  }

  /** On any thread, in place of a line that hangs. */
  synchronized void publishAsHung() {
    if (!settings().testMode()) {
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
    return line.submit(operations.withFrequency(caller, hertz, command));
  }

  private CompletableFuture<Outcome> command(Caller caller, Command command) {
    return line.submit(operations.command(caller, command));
  }

  private CompletableFuture<Outcome> audited(Operation write, int address, int value) {
    return line.submit(write)
        .thenApply(
            outcome -> {
              work.state.auditor.register(write.caller.audited(), address, value, outcome);
              return outcome;
            });
  }

  private CompletableFuture<Outcome> audited(
      String member, Caller caller, Values values, CompletableFuture<Outcome> request) {
    return work.state.auditor.follow(Kind.COMMAND, "Control." + member, caller, values, request);
  }

  private static String direction(boolean reverse) {
    return reverse ? "reverse" : "forward";
  }
}
