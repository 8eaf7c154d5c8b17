package drivebridge.gateway.commands;

import drivebridge.drive.family.Parameter;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.recipes.RecipeDispatcher;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Takes one drive's parameter requests on the line's thread, and refuses or queues them. */
public final class ParameterDispatcher {
  private final DriveState state;
  private final ParameterAccess parameters;
  private final WritePrecedence precedence;
  private final RecipeDispatcher recipes;
  private final JobQueue queue;
  private final Clock clock;

  public ParameterDispatcher(
      DriveState state,
      ParameterAccess parameters,
      WritePrecedence precedence,
      RecipeDispatcher recipes,
      JobQueue queue,
      Clock clock) {
    this.recipes = recipes;
    this.state = state;
    this.parameters = parameters;
    this.precedence = precedence;
    this.queue = queue;
    this.clock = clock;
  }

  public void readRegister(
      Caller caller, int address, RequestPart part, Consumer<Outcome> outcome) {
    add(
        parameters.readRegister(address, ParameterAccess.readersRole(caller, state)),
        part,
        outcome);
  }

  public void readParameter(
      Caller caller, Parameter parameter, RequestPart part, Consumer<Outcome> outcome) {
    add(
        parameters.readParameter(
            parameter.address(), ParameterAccess.readersRole(caller, state), clock.nanos()),
        part,
        outcome);
  }

  /** One read of a search, of up to {@code count} parameters. */
  public void readBlock(
      Caller caller,
      int address,
      IntSupplier count,
      RequestPart part,
      Consumer<List<Integer>> found,
      Consumer<Outcome> outcome) {
    add(
        parameters.readBlock(address, count, ParameterAccess.readersRole(caller, state), found),
        part,
        Job.Kind.SEARCH,
        state.link::steady,
        outcome);
  }

  /** {@code part} is null for a PLC's word. */
  public void writeRegister(
      Caller caller,
      int address,
      int value,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    write(caller, address, parameters.writeRegister(address, value), part, outcome);
  }

  public void writeParameter(
      Caller caller,
      Parameter parameter,
      double value,
      RequestPart part,
      Consumer<Outcome> outcome) {
    Step step = parameters.writeParameter(parameter, value, clock.nanos());
    write(caller, parameter.address(), step, part, outcome);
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
            .unless(
                () -> state.control().authority().barsParameters(caller.controller()),
                Status.LOCKED),
        part,
        Job.Kind.PARAMETER,
        () -> state.link.steady() && !recipes.holdsUp(address),
        written -> {
          if (written.isGood() || written.status() == Status.TIMEOUT) {
            precedence.written(address, caller);
          }
          if (written.isGood()) {
            recipes.overwritten(address);
          }
          outcome.accept(written);
        });
  }

  private void add(Step step, @Nullable RequestPart part, Consumer<Outcome> outcome) {
    add(step, part, Job.Kind.PARAMETER, state.link::steady, outcome);
  }

  private void add(
      Step step,
      @Nullable RequestPart part,
      Job.Kind kind,
      BooleanSupplier ready,
      Consumer<Outcome> outcome) {
    if (state.link.lost()) {
      outcome.accept(Outcome.failed(Status.NO_COMMUNICATION));
    } else {
      queue.add(new Job(state, ready, step, kind, part, outcome));
    }
  }
}
