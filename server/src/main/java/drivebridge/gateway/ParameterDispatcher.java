package drivebridge.gateway;

import drivebridge.drive.Parameter;
import drivebridge.time.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one drive's parameter requests on the line's thread, and refuses or queues them. */
final class ParameterDispatcher {
  private final DriveState state;
  private final ParameterAccess parameters;
  private final Authority authority;
  private final Precedence precedence;
  private final JobQueue queue;
  private final Clock clock;

  ParameterDispatcher(
      DriveState state,
      ParameterAccess parameters,
      Authority authority,
      Precedence precedence,
      JobQueue queue,
      Clock clock) {
    this.state = state;
    this.parameters = parameters;
    this.authority = authority;
    this.precedence = precedence;
    this.queue = queue;
    this.clock = clock;
  }

  void readRegister(Caller caller, int address, RequestPart part, Consumer<Outcome> outcome) {
    add(parameters.readRegister(address, caller.role()), part, outcome);
  }

  void readParameter(
      Caller caller, Parameter parameter, RequestPart part, Consumer<Outcome> outcome) {
    add(parameters.readParameter(parameter.address(), caller.role(), clock.nanos()), part, outcome);
  }

  /** {@code part} is null for a PLC's word. */
  void writeRegister(
      Caller caller,
      int address,
      int value,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    write(caller, address, parameters.writeRegister(address, value), part, outcome);
  }

  void writeParameter(
      Caller caller,
      Parameter parameter,
      double value,
      RequestPart part,
      Consumer<Outcome> outcome) {
    write(
        caller,
        parameter.address(),
        parameters.writeParameter(parameter, value, clock.nanos()),
        part,
        outcome);
  }

  /** A lock bars others' writes, also those that were queued before it was taken. */
  private void write(
      Caller caller,
      int address,
      Step step,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    add(
        step.unless(() -> precedence.writtenSince(address, caller), Status.CANCELLED)
            .unless(() -> authority.barsParameters(caller.controller()), Status.LOCKED),
        part,
        written -> {
          if (written.isGood() || written.status() == Status.TIMEOUT) {
            precedence.written(address, caller);
          }
          outcome.accept(written);
        });
  }

  private void add(Step step, @Nullable RequestPart part, Consumer<Outcome> outcome) {
    if (state.health.lost()) {
      outcome.accept(Outcome.failed(Status.NO_COMMUNICATION));
    } else {
      queue.add(new Job(state, state.health::steady, step, false, part, outcome));
    }
  }
}
