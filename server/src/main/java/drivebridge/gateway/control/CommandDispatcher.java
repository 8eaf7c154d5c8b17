package drivebridge.gateway.control;

import drivebridge.audit.AuditEntry;
import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes one drive's commands on the line's thread: it acts on a stop, and refuses or queues the
 * rest.
 */
public final class CommandDispatcher {
  private final DriveState state;
  private final CommandGate gate;
  private final StopKeeper stops;
  private final ControlAuthority authority;
  private final WritePrecedence precedence;
  private final JobQueue queue;
  private final Clock clock;
  private final List<Consumer<Controller>> stopListeners = new ArrayList<>();
  private volatile boolean held;

  public CommandDispatcher(
      DriveState state,
      CommandGate gate,
      StopKeeper stops,
      ControlAuthority authority,
      WritePrecedence precedence,
      JobQueue queue,
      Clock clock) {
    this.state = state;
    this.gate = gate;
    this.stops = stops;
    this.authority = authority;
    this.precedence = precedence;
    this.queue = queue;
    this.clock = clock;
  }

  /** The listener hears who has asked for a stop, before that stop cancels anything. */
  public void onStop(Consumer<Controller> listener) {
    stopListeners.add(listener);
  }

  /** One who does not control the drive may stop it, but not steer it in the same word. */
  public void stop(Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    boolean outsider = authority.bars(caller.controller());
    stopListeners.forEach(listener -> listener.accept(caller.controller()));
    authority.commanded(caller.controller());
    ControlWord sent = outsider ? ControlWord.STOP : word;
    Command.word(Registers.CONTROL_WORD, sent.bits())
        .sets()
        .forEach(register -> precedence.written(register, caller));
    keepStop(caller, sent, outcome);
  }

  /** Stops the motor after half a start (rule 3), or if its controller is lost (rules 7 and 8). */
  public void stopIfUnattended(boolean shuttingDown) {
    authority.followHandOvers();
    stopAfter(authority.lossNeedsStop(shuttingDown), "StopOnLoss");
    stopAfter(gate.partialStart().takeEnded(), "StopAfterPartialStart");
  }

  /** Takes over the stop that was pending when a reload replaced the drive. */
  public void inheritStop() {
    keepStop(bridge(), ControlWord.STOP, outcome -> {});
  }

  /** {@code part} is null for a PLC's word. */
  public void command(
      Caller caller, Command command, @Nullable RequestPart part, Consumer<Outcome> outcome) {
    Status open = gate.checkAccess(caller);
    if (open != Status.GOOD) {
      outcome.accept(Outcome.failed(open));
      return;
    }
    long now = clock.nanos();
    LongSupplier queuedAt = part == null ? () -> now : part::progressAt;
    Function<Command, Job> job =
        word -> job(gate.pass(caller, word, queuedAt), gate.starts(word), false, part, outcome);
    if (command.resets() && !gate.isBarred(command)) {
      queue.add(
          job(
              gate.faultBefore(caller, command, queuedAt),
              false,
              false,
              null,
              fault -> reset(caller, command, fault, job, outcome)));
    } else {
      queue.add(job.apply(command));
    }
  }

  /**
   * Queues a PLC's command that is made only when the line is free for it. A null one is dropped.
   *
   * @param afterPoll whether it must be the next request after a poll of its drive
   */
  public void latestCommand(
      Caller caller,
      boolean starts,
      boolean afterPoll,
      Supplier<@Nullable Command> make,
      Consumer<Outcome> outcome) {
    Step step =
        new Step.Decide(
            () -> {
              Command command = make.get();
              return command == null
                  ? Step.fail(Status.CANCELLED)
                  : gate.pass(caller, command, caller::askedAt);
            });
    queue.add(job(step, starts, afterPoll, null, outcome));
  }

  /** While the drive is about to be removed, every command but a stop waits. On any thread. */
  public void hold(boolean on) {
    held = on;
  }

  public RemovalObstacle removalObstacle() {
    StatusWord status = state.status().orElse(null);
    if (stops.pending()) {
      return stops.underWay() && status != null
          ? RemovalObstacle.MAY_RESTART
          : RemovalObstacle.KEPT_STOP;
    } else if (status == null) {

      return authority.wasCommanded() || state.wasLeftRunning()
          ? RemovalObstacle.MAY_BE_RUNNING
          : RemovalObstacle.NONE;
    } else if (!state.notRunning()) {
      return status.runFromBus() || authority.wasCommanded()
          ? RemovalObstacle.RUNNING
          : RemovalObstacle.NONE;
    }
    return status.runFromBus() && authority.wasCommanded()
        ? RemovalObstacle.MAY_RESTART
        : RemovalObstacle.NONE;
  }

  /** Whether a command waits for the drive's status to be read again. */
  public boolean awaitsPoll() {
    return awaitsStatus() && queue.holdsJobFor(state);
  }

  private Job job(
      Step step,
      boolean starts,
      boolean afterPoll,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    return new Job(
        state,
        () -> isReady(afterPoll),
        step,
        starts ? Job.Kind.START : Job.Kind.OTHER,
        part,
        result -> {
          if (starts) {
            gate.partialStart().startEnded();
          }
          outcome.accept(result);
        });
  }

  private boolean isReady(boolean afterPoll) {
    if (held || stops.underWay()) {
      state.link.lineMovedOn();
      return false;
    } else if (afterPoll && !state.link.polledLast()) {
      state.link.outdateStatus();
    }
    return !awaitsStatus();
  }

  /** Rule 4: a stop comes first, lest an old run get through. Without a fault there is no need. */
  private void reset(
      Caller caller,
      Command reset,
      Outcome fault,
      Function<Command, Job> job,
      Consumer<Outcome> outcome) {
    int word = reset.values().get(0);
    if (!fault.isGood()) {
      outcome.accept(fault);
    } else if (Registers.faultNumber(fault.value()) != 0) {
      stop(
          caller,
          ControlWord.STOP,
          stopped -> {
            if (stops.pending()) {
              outcome.accept(stopped.isGood() ? Outcome.failed(Status.CANCELLED) : stopped);
            } else {
              queue.addFirst(job.apply(reset));
            }
          });
    } else if (fault.value() != 0 || state.notRunning()) {
      queue.addFirst(job.apply(reset));
    } else if (word != Registers.RESET) {
      // What is left of the word must not become a release.
      int rest =
          (word & ~Registers.RESET) | (state.baseBlock.mayBeSet() ? Registers.BASE_BLOCK : 0);
      queue.addFirst(job.apply(Command.word(reset.register(), rest)));
    } else {
      // The quiet second after a reset would take a sound motor from its controller.
      outcome.accept(Outcome.good(word));
    }
  }

  private void stopAfter(@Nullable Controller cause, String action) {
    if (cause != null) {
      keepStop(
          bridge(),
          ControlWord.STOP,
          outcome ->
              state.auditor.report(
                  AuditEntry.Kind.COMMAND,
                  action,
                  cause,
                  outcome.status(),
                  AuditEntry.Values.NONE));
    }
  }

  private Caller bridge() {
    return new Caller(Controller.BRIDGE, Role.OPERATOR, clock.nanos());
  }

  private void keepStop(Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    queue.cancelStarts(state);
    authority.stopAsked();
    precedence.stopAsked(caller);
    stops.ask(word, caller.sent().arrivedAt(), outcome);
  }

  private boolean awaitsStatus() {
    return state.link.statusOutdated() && state.link.is(LinkStatus.State.ONLINE);
  }
}
