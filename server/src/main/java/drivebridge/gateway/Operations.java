package drivebridge.gateway;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Parameter;
import drivebridge.drive.Registers;
import drivebridge.gateway.Operation.Kind;
import drivebridge.time.Clock;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Makes one drive's operations: the path that each takes, and the role that it needs. */
final class Operations {
  private final Line line;
  private final Dispatcher dispatcher;
  private final DriveWork drive;
  private final Clock clock;

  Operations(Line line, Dispatcher dispatcher, DriveWork drive, Clock clock) {
    this.line = line;
    this.dispatcher = dispatcher;
    this.drive = drive;
    this.clock = clock;
  }

  Operation command(Caller caller, Command command) {
    Kind kind = Kind.of(command);
    Operation.Work work =
        kind == Kind.STOP
            ? (part, outcome) -> dispatcher.stop(drive, caller, command.controlWord(), outcome)
            : (part, outcome) -> dispatcher.command(drive, caller, command, part, outcome);
    return onWire(new Operation(drive, caller, kind, command, work).needs(Role.OPERATOR));
  }

  /** {@code command} is given the frequency in the steps of the setpoint. */
  Operation withFrequency(Caller caller, double hertz, IntFunction<Command> command) {
    OptionalInt raw = Registers.SETPOINT_SCALE.toRaw(hertz);
    Operation operation = command(caller, command.apply(raw.orElse(0)));
    return raw.isEmpty() ? operation.refuse(Status.OUT_OF_RANGE) : operation;
  }

  Operation writeRegister(Caller caller, int address, int value) {
    if (Registers.isCommand(address)) {
      return command(caller, Command.word(address, value));
    }
    Operation write = write(caller, address, () -> drive.parameters.writeRegister(address, value));
    return Diagnosis.REGISTERS.contains(address) ? write.refuse(Status.NOT_WRITABLE) : write;
  }

  /**
   * {@code target} is where the word is expected to go. If it goes elsewhere by then, only a stop
   * is sent.
   */
  Operation writeWord(Caller caller, int word, int value, int target) {
    return writeRegister(caller, target, value)
        .onlyIf(
            () -> drive.state.wordTargets().of(word, value).equals(OptionalInt.of(target)),
            (part, outcome) -> {
              if (drive.state.wordTargets().stops(word, value)) {
                dispatcher.stop(drive, caller, ControlWord.STOP, outcome);
              } else {
                outcome.accept(Outcome.failed(Status.INVALID_STATE));
              }
            });
  }

  Operation writeParameter(Caller caller, Parameter parameter, double value) {
    Operation write =
        write(
            caller,
            parameter.address(),
            () -> drive.parameters.writeParameter(parameter, value, clock.nanos()));
    return parameter.scale().toRaw(value).isEmpty() ? write.refuse(Status.OUT_OF_RANGE) : write;
  }

  Operation readRegister(Caller caller, int address) {
    return read(caller, () -> drive.parameters.readRegister(address, caller.role()));
  }

  Operation readParameter(Caller caller, Parameter parameter) {
    return read(
        caller,
        () -> drive.parameters.readParameter(parameter.address(), caller.role(), clock.nanos()));
  }

  Operation setUserParameters(Caller caller, UserParameters parameters) {
    Operation.Work work =
        line.decision(drive, () -> drive.plc.configure(caller.controller(), parameters));
    return new Operation(drive, caller, Kind.USER_PARAMETERS, null, work).needs(Role.ENGINEER);
  }

  /**
   * A write that is refused whatever its target. {@code ofFrequency}: it was meant as a setpoint.
   */
  Operation refused(Caller caller, Status status, boolean ofFrequency) {
    Command meant = ofFrequency ? Command.word(Registers.SETPOINT, 0) : null;
    return new Operation(
            drive,
            caller,
            Kind.COMMAND,
            meant,
            (part, outcome) -> outcome.accept(Outcome.failed(status)))
        .refuse(status);
  }

  private Operation write(Caller caller, int address, Supplier<Step> step) {
    Operation.Work work =
        (part, outcome) -> dispatcher.write(drive, caller, address, step.get(), part, outcome);
    return onWire(
        new Operation(drive, caller, Kind.PARAMETER_WRITE, null, work).needs(Role.ENGINEER));
  }

  private Operation read(Caller caller, Supplier<Step> step) {
    Operation.Work work = (part, outcome) -> dispatcher.access(drive, step.get(), part, outcome);
    return onWire(new Operation(drive, caller, Kind.PARAMETER_READ, null, work));
  }

  private Operation onWire(Operation operation) {
    return drive.state.settings.testMode() ? operation.refuse(Status.NOT_READ) : operation;
  }
}
