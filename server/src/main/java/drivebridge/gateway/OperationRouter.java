package drivebridge.gateway;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.Authority;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.cycle.DriveOnLine;
import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.requests.Operation;
import drivebridge.gateway.requests.Operation.Kind;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Submits one drive's operations to its line: the path that each takes, and the role that it needs.
 */
final class OperationRouter {
  private final Line line;
  private final DriveOnLine drive;

  OperationRouter(Line line, DriveOnLine drive) {
    this.line = line;
    this.drive = drive;
  }

  boolean has(Caller caller, Role role) {
    return caller.has(role, drive.state.settings.name());
  }

  boolean mayWrite(Caller caller, int register) {
    return caller.rights().mayWrite(drive.state.settings, register);
  }

  CompletableFuture<Outcome> command(Caller caller, Command command) {
    return line.submit(commandOperation(caller, command));
  }

  /** {@code command} is given the frequency in the steps of the setpoint. */
  CompletableFuture<Outcome> withFrequency(
      Caller caller, double hertz, IntFunction<Command> command) {
    OptionalInt raw = drive.state.settings.family().setpointScale().toRaw(hertz);
    Operation operation = commandOperation(caller, command.apply(raw.orElse(0)));
    return line.submit(raw.isEmpty() ? operation.refuse(Status.OUT_OF_RANGE) : operation);
  }

  CompletableFuture<Outcome> writeRegister(Caller caller, int address, int value) {
    return line.submit(registerWrite(caller, address, value));
  }

  /**
   * {@code target} is where the word is expected to go. If it goes elsewhere by then, only a stop
   * is sent.
   */
  CompletableFuture<Outcome> writeWord(Caller caller, int word, int value, int target) {
    return line.submit(
        registerWrite(caller, target, value)
            .onlyIf(
                () -> drive.state.pzdTargets().of(word, value).equals(OptionalInt.of(target)),
                (part, outcome) -> {
                  if (drive.state.pzdTargets().stops(word, value)) {
                    drive.commands.stop(caller, ControlWord.STOP, outcome);
                  } else {
                    outcome.accept(Outcome.failed(Status.INVALID_STATE));
                  }
                }));
  }

  CompletableFuture<Outcome> writeParameter(Caller caller, Parameter parameter, double value) {
    Operation write =
        write(
            caller,
            mayWrite(caller, parameter.address()),
            (part, outcome) ->
                drive.parameters.writeParameter(caller, parameter, value, part, outcome));
    return line.submit(
        drive.state.settings.family().canHold(parameter, value)
            ? write
            : write.refuse(Status.OUT_OF_RANGE));
  }

  CompletableFuture<Outcome> readRegister(Caller caller, int address) {
    return read(
        caller, (part, outcome) -> drive.parameters.readRegister(caller, address, part, outcome));
  }

  CompletableFuture<Outcome> readParameter(Caller caller, Parameter parameter) {
    return read(
        caller,
        (part, outcome) -> drive.parameters.readParameter(caller, parameter, part, outcome));
  }

  CompletableFuture<Outcome> readBlock(
      Caller caller, int address, int count, Consumer<List<Integer>> found) {
    Family family = drive.state.settings.family();
    int most = Math.min(count, family.backup().mostParameters());
    boolean parameters =
        count > 0
            && family.addressing().holds(address)
            && family.addressing().holds(address + most - 1);
    return parameters
        ? read(
            caller,
            (part, outcome) ->
                drive.parameters.readBlock(
                    caller, address, () -> line.registersAtOnce(most), part, found, outcome))
        : CompletableFuture.completedFuture(Outcome.failed(Status.OUT_OF_RANGE));
  }

  /** Whether the drive has refused the address as unknown since it was last lost. */
  boolean lacks(int address) {
    return drive.state.settings.family().addressing().holds(address)
        && drive.state.addresses.unknown(drive.state.settings.read(address));
  }

  /** {@code refusal} is good unless the recipe is wrong whatever the drive holds. */
  CompletableFuture<Outcome> writeRecipe(
      Caller caller, Recipe recipe, Status refusal, Consumer<RecipeResult> report) {
    boolean allowed =
        caller.rights().mayWriteSomeParameter(drive.state.settings)
            && recipe.wanted().keySet().stream().allMatch(row -> mayWrite(caller, row.address()));
    Operation write =
        write(
            caller,
            allowed,
            (part, outcome) -> drive.recipes.write(caller, recipe, part, report, outcome));
    return line.submit(refusal == Status.GOOD ? write : write.refuse(refusal));
  }

  CompletableFuture<Outcome> readRecipe(
      Caller caller, List<Parameter> parameters, Consumer<List<Double>> found) {
    return read(
        caller, (part, outcome) -> drive.recipes.read(caller, parameters, part, found, outcome));
  }

  /** {@code givenUp} is given the addresses before a good outcome. */
  CompletableFuture<Outcome> giveUpPutBack(Caller caller, Consumer<List<Integer>> givenUp) {
    return line.submit(
        write(
            caller,
            has(caller, Role.ENGINEER),
            (part, outcome) -> drive.recipes.giveUpPutBack(caller, givenUp, outcome)));
  }

  /**
   * {@code report} is given what the step has to say, before its outcome. Its frames pass the
   * line's other drives, so it takes an engineer without limits.
   */
  CompletableFuture<Outcome> replace(
      Caller caller, ReplacementStep step, String found, Consumer<String> report) {
    return line.submit(
        write(
            caller,
            caller.rights().isFullEngineerEverywhere(),
            line.replacement(drive, caller, step, found, report)));
  }

  /** It writes nothing to the drive, so a read-only one takes it too. */
  CompletableFuture<Outcome> confirm(Caller caller, boolean steps, Consumer<String> overruled) {
    // It ends without a turn on the line, and its answer must not overtake the new verdict.
    Operation.Work work =
        (part, outcome) ->
            drive.identity.confirm(
                steps,
                part,
                overruled,
                ended -> line.decision(drive, ended::status).begin(part, outcome));
    return line.submit(
        onWire(
            new Operation(drive.gate, caller, Kind.USER_PARAMETERS, null, work)
                .needs(Role.ENGINEER)));
  }

  /** Asks whether the drive's parameters may be approved now. A read-only drive takes that too. */
  CompletableFuture<Outcome> admitApproval(Caller caller, Set<Integer> addresses) {
    DriveState state = drive.state;
    Operation.Work work =
        line.decision(
            drive,
            () -> {
              if (!state.link.steady() || !state.identity.status().fits()) {
                return Status.NO_COMMUNICATION;
              }
              return !state.control().settings().settled()
                  ? Status.INVALID_STATE
                  : state.recorded.admit(addresses) ? Status.GOOD : Status.NOT_FOUND;
            });
    return line.submit(
        onWire(
            new Operation(drive.gate, caller, Kind.USER_PARAMETERS, null, work)
                .needs(Role.ENGINEER)));
  }

  /** Good only once a restart would keep them. */
  CompletableFuture<Outcome> setUserParameters(Caller caller, UserParameters parameters) {
    Operation.Work set =
        line.decision(drive, () -> drive.plc.configure(caller.controller(), parameters));
    Operation.Work work =
        (part, outcome) ->
            set.begin(part, ended -> drive.state.rules.afterStored(() -> outcome.accept(ended)));
    return submit(caller, Kind.USER_PARAMETERS, Role.ENGINEER, work);
  }

  /**
   * For what needs no turn on the line. {@code check} says whether the caller may, and then {@code
   * change} happens.
   */
  CompletableFuture<Outcome> lock(
      Caller caller, Role role, Function<Authority, Status> check, @Nullable Event change) {
    Supplier<Status> decision =
        () -> {
          Status status = check.apply(drive.state.control().authority());
          if (status == Status.GOOD && change != null) {
            drive.state.rules.accept(change);
          }
          return status;
        };
    return submit(
        caller, change == null ? Kind.LOCK_QUERY : Kind.LOCK, role, line.decision(drive, decision));
  }

  /** Asks what stands in the way of the drive's removal. */
  CompletableFuture<RemovalObstacle> removalObstacle(Caller caller, boolean patient) {
    var found = new AtomicReference<>(RemovalObstacle.NO_ANSWER);
    Operation.Work work =
        line.decision(
            drive,
            () -> {
              found.set(drive.state.control().removalObstacle(patient));
              return Status.GOOD;
            });
    return line.submit(new Operation(drive.gate, caller, Kind.REMOVAL, null, work))
        .thenApply(any -> found.get());
  }

  /** Ends once no recipe is being written, or waits for its answer. */
  CompletableFuture<Outcome> awaitRecipe(Caller caller) {
    Operation.Work work =
        (part, outcome) -> drive.recipes.afterAnswer(() -> outcome.accept(Outcome.good(0)));
    return line.submit(new Operation(drive.gate, caller, Kind.REMOVAL, null, work));
  }

  /** The rules hear of it before anything that is submitted afterwards. */
  void tell(Event event) {
    line.tell(drive, event);
  }

  /** Notes a write that an adapter has refused. {@code ofFrequency}: it was a setpoint. */
  CompletableFuture<Outcome> refused(Caller caller, Status status, boolean ofFrequency) {
    Command meant = ofFrequency ? Command.word(Registers.SETPOINT, 0) : null;
    Operation.Work work = (part, outcome) -> outcome.accept(Outcome.failed(status));
    return line.submit(new Operation(drive.gate, caller, Kind.COMMAND, meant, work).refuse(status));
  }

  private Operation commandOperation(Caller caller, Command command) {
    Kind kind = Kind.of(command);
    Operation.Work work =
        kind == Kind.STOP
            ? (part, outcome) -> drive.commands.stop(caller, command.controlWord(), outcome)
            : (part, outcome) -> drive.commands.command(caller, command, part, outcome);
    return onWire(
        writing(new Operation(drive.gate, caller, kind, command, work).needs(Role.OPERATOR)));
  }

  private CompletableFuture<Outcome> submit(
      Caller caller, Kind kind, Role role, Operation.Work work) {
    return line.submit(writing(new Operation(drive.gate, caller, kind, null, work).needs(role)));
  }

  private Operation registerWrite(Caller caller, int address, int value) {
    if (Registers.isCommand(address)) {
      return commandOperation(caller, Command.word(address, value));
    }
    Operation write =
        write(
            caller,
            mayWrite(caller, address),
            (part, outcome) ->
                drive.parameters.writeRegister(caller, address, value, part, outcome));
    return SpDiagnosis.REGISTERS.contains(address) ? write.refuse(Status.NOT_WRITABLE) : write;
  }

  private Operation write(Caller caller, boolean allowed, Operation.Work work) {
    return onWire(
        writing(
            new Operation(drive.gate, caller, Kind.PARAMETER_WRITE, null, work)
                .permitted(allowed)));
  }

  private CompletableFuture<Outcome> read(Caller caller, Operation.Work work) {
    return line.submit(onWire(new Operation(drive.gate, caller, Kind.PARAMETER_READ, null, work)));
  }

  private Operation onWire(Operation operation) {
    return drive.state.settings.testMode() ? operation.refuse(Status.OUT_OF_SERVICE) : operation;
  }

  private Operation writing(Operation operation) {
    return drive.state.settings.readOnly() ? operation.refuse(Status.NOT_WRITABLE) : operation;
  }
}
