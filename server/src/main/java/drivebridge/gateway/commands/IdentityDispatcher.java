package drivebridge.gateway.commands;

import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.LineTurn;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gets the check of one drive its turns on the line, and takes an engineer's word for the drive.
 */
public final class IdentityDispatcher {
  private final DriveState state;
  private final JobQueue queue;

  /** Null unless a read is queued. */
  private @Nullable Job reading;

  public IdentityDispatcher(DriveState state, JobQueue queue) {
    this.state = state;
    this.queue = queue;
  }

  /**
   * Queues the next read. One that a stop waits for goes ahead of other drives'. To be called
   * before each turn.
   */
  public void follow() {
    if (reading == null && state.identity.next().isPresent()) {
      Step step = new Step.Decide(this::read);
      reading =
          new Job(state, state.link::steady, step, Job.Kind.CHECK, null, any -> reading = null);
      queue.putFirst(reading);
    } else if (reading != null && state.control().stop().pending()) {
      queue.putFirst(reading);
    }
  }

  /**
   * The read that a stop waits for, if any. It passes the queue, which takes nothing at a shutdown.
   */
  public @Nullable LineTurn readForStop() {
    return state.control().stop().awaitsCheck() && read() instanceof Step.Send send
        ? new LineTurn(state, send.request(), state.identity::learn)
        : null;
  }

  /**
   * Good only once a restart would keep it.
   *
   * @param steps whether it also confirms the steps that no source gives
   * @param overruled is given the evidence as it stood
   */
  public void confirm(
      boolean steps, RequestPart part, Consumer<String> overruled, Consumer<Outcome> outcome) {
    add(
        new Step.Decide(() -> state.identity.settled() ? Step.done(0) : Step.Wait.OTHER),
        part,
        checked -> {
          if (!checked.isGood()) {
            outcome.accept(checked);
            return;
          }
          overruled.accept(state.identity.status().evidence());
          Supplier<@Nullable Boolean> stored = state.identity.confirm(steps);
          add(
              new Step.Decide(
                  () -> {
                    Boolean done = stored.get();
                    return done == null
                        ? Step.Wait.OTHER
                        : done ? Step.done(0) : Step.fail(Status.TIMEOUT);
                  }),
              part,
              outcome);
        });
  }

  private void add(Step step, RequestPart part, Consumer<Outcome> outcome) {
    queue.add(new Job(state, () -> true, step, Job.Kind.CHECK, part, outcome));
  }

  private Step read() {
    OptionalInt register = state.identity.next();
    return register.isEmpty()
        ? Step.done(0)
        : new Step.Send(
            state.settings.read(register.getAsInt()),
            done -> {
              state.identity.learn(done);
              return Step.done(0);
            });
  }
}
