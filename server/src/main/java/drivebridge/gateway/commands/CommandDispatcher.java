package drivebridge.gateway.commands;

import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one drive's commands on the line's thread: it acts on a stop, and queues the rest for the
 * gate.
 */
public final class CommandDispatcher {
  private final DriveState state;
  private final CommandGate gate;
  private final JobQueue queue;
  private final Clock clock;

  public CommandDispatcher(DriveState state, CommandGate gate, JobQueue queue, Clock clock) {
    this.state = state;
    this.gate = gate;
    this.queue = queue;
    this.clock = clock;
  }

  public void stop(Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    gate.stop(caller, word, outcome);
  }

  /** {@code part} is null for a PLC's word. */
  public void command(
      Caller caller, Command command, @Nullable RequestPart part, Consumer<Outcome> outcome) {
    Status open = gate.checkAccess(caller);
    long now = clock.nanos();
    if (open == Status.GOOD) {
      add(caller, () -> command, part == null ? () -> now : part::progressAt, part, outcome);
    } else {
      outcome.accept(Outcome.failed(open));
    }
  }

  /**
   * Queues a PLC's command that is made only when the line is free for it. A null one is dropped.
   */
  public void latestCommand(
      Caller caller, Supplier<@Nullable Command> make, Consumer<Outcome> outcome) {
    add(caller, make, caller::askedAt, null, outcome);
  }

  /** Whether a command waits for the drive's status to be read again. */
  public boolean awaitsPoll() {
    return queue.awaitsPoll(state);
  }

  private void add(
      Caller caller,
      Supplier<@Nullable Command> make,
      LongSupplier queuedAt,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    CommandWriter writer = gate.writerFor(caller);
    Step step =
        new Step.Decide(
            () -> {
              Command command = make.get();
              return command == null
                  ? Step.fail(Status.CANCELLED)
                  : gate.pass(caller, command, queuedAt, writer);
            });
    Consumer<Outcome> ended =
        result -> {
          writer.ended();
          outcome.accept(result);
        };
    queue.add(new Job(state, () -> true, step, Job.Kind.COMMAND, part, ended));
  }
}
