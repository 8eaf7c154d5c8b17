package drivebridge.gateway.control;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.audit.AuditEntry;
import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.state.DriveState;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A drive's pending stop: the one command that is repeated, and kept until it is done (rule 5). A
 * drive acknowledges a stop that it ignores, so only a poll after that can show it done.
 */
public final class StopKeeper {
  /** What has become of the last stop that the drive acknowledged. */
  private enum Effect {
    SETTLED,
    /** No poll has answered since. */
    UNSEEN,
    /** A poll has shown the run still in force, but too soon to tell. */
    NOT_YET_SHOWN,
    /** The motor runs on, since its run command does not come from the bus. */
    IGNORED
  }

  private static final Logger LOG = LoggerFactory.getLogger(StopKeeper.class);
  private static final int TRIES_AT_ONCE = 3;

  /** Between later tries to a drive that answers its polls. */
  private static final long RETRY_PAUSE = millis(250);

  /** Within this time a further stop joins a kept one, or a dead drive's would fill the line. */
  private static final long RENEWAL_PAUSE = millis(2000);

  private final DriveState state;

  /** Whose stop is still to be acknowledged, and whose is still to show. */
  private final List<Consumer<Outcome>> waiting = new ArrayList<>();

  private final List<Consumer<Outcome>> acknowledged = new ArrayList<>();

  /** Null while there is nothing to send. */
  private @Nullable ControlWord word;

  private Effect effect = Effect.SETTLED;
  private int acknowledgedBits;
  private long acknowledgedAt;
  private boolean pollFailed;
  private int tries;
  private long triedAt;
  private long firstTriesEndedAt;
  private boolean refused;
  private boolean reported;

  public StopKeeper(DriveState state) {
    this.state = state;
  }

  /** Asks for a stop. The outcome comes after the first tries; a failed stop is still kept. */
  void ask(ControlWord stop, long arrivedAt, Consumer<Outcome> outcome) {
    boolean joins = word != null;
    waiting.add(outcome);
    word = joins ? ControlWord.STOP : stop;
    if (!joins || arrivedAt >= firstTriesEndedAt + RENEWAL_PAUSE) {
      renew();
    } else if (!urgent() && state.link.lost()) {
      tell(waiting, Outcome.failed(Status.NO_COMMUNICATION));
    }
  }

  /** Gives a kept stop its first tries again. */
  public void renew() {
    word = word == null && pending() ? ControlWord.STOP : word;
    tries = 0;
    firstTriesEndedAt = Clock.NEVER - RENEWAL_PAUSE;
  }

  /** Notes that whoever asked has been told that the stop is kept, without us. */
  public void markReported() {
    reported |= pending();
  }

  public boolean pending() {
    return word != null || effect != Effect.SETTLED;
  }

  /** Whether the stop goes ahead of everything. */
  public boolean urgent() {
    return word != null && tries < TRIES_AT_ONCE;
  }

  /** Whether the stop is about to be settled, so that a command behind it waits. */
  boolean underWay() {
    return urgent() || !acknowledged.isEmpty();
  }

  /** Whether the stop is kept and its last try got no answer, not even a refusal. */
  public boolean unheard() {
    return word != null && !refused;
  }

  public void probeAgain() {
    refused = false;
  }

  public int tries() {
    return tries;
  }

  public long triedAt() {
    return triedAt;
  }

  public long retryAt() {
    return word != null ? triedAt + RETRY_PAUSE : Clock.NEVER;
  }

  /** When a poll is wanted, to show what the stop has done. A lost drive gets one try. */
  public long pollAt() {
    if (!unconfirmed() || (pollFailed && state.link.lost())) {
      return Clock.NEVER;
    }
    long at = effect == Effect.UNSEEN ? 0 : acknowledgedAt + DriveSnapshot.TIME_TO_SHOW;
    return Math.max(at, state.link.quietUntil());
  }

  public Request.Write next() {
    return state.settings.write(Registers.CONTROL_WORD, requireNonNull(word).bits());
  }

  /** Takes the result of {@link #next()}. */
  public void accept(Transaction done) {
    Request.Write sent = next();
    Status status = Status.of(done);
    tries = Math.min(tries + 1, TRIES_AT_ONCE);
    triedAt = done.endedAt();
    state.stopSent(done);
    refused = done.result() instanceof Result.Refused;
    if (status == Status.GOOD) {
      state.acknowledge(sent, done);
      word = null;
      effect = Effect.UNSEEN;
      acknowledgedBits = sent.values().get(0);
      acknowledgedAt = done.endedAt();
      pollFailed = false;
      acknowledged.addAll(waiting);
      waiting.clear();
      return;
    }
    // Only the stop is repeated, not a change of direction that came in the same word.
    word = ControlWord.STOP;
    boolean lost = status.unanswered() && state.link.lost();
    if (urgent() && !lost) {
      return;
    }
    firstTriesEndedAt = urgent() ? firstTriesEndedAt : Math.min(firstTriesEndedAt, done.endedAt());
    if (refused && status != Status.DRIVE_ERROR && !status.unanswered() && state.stopped()) {
      // The drive refuses to stop a motor that is at rest; insisting would block it for good.
      word = null;
      reported = false;
    } else {
      report(
          "has not acknowledged a stop, so its motor may be running. The stop is kept and repeated.");
    }
    tell(waiting, lost ? Outcome.failed(Status.NO_COMMUNICATION) : Outcome.of(done, 0));
  }

  /** Takes a read of the status block, once the drive's state has. */
  public void polled(Transaction poll) {
    if (!(poll.result() instanceof Result.Values)) {
      pollFailed = true;
      if (unconfirmed() && state.link.lost()) {
        report(
            "was lost before it had shown a stop, so its motor may be running. The stop is kept.");
        tell(acknowledged, Outcome.failed(Status.TIMEOUT));
      }
    } else if (unconfirmed()) {
      judge(state.status().orElseThrow(), poll);
    } else if (effect == Effect.IGNORED && state.notRunning()) {
      // Whatever starts the motor next has nothing to do with this stop.
      settle();
    } else if (effect == Effect.IGNORED && state.status().orElseThrow().runFromBus()) {
      renew();
      effect = Effect.SETTLED;
    }
  }

  private boolean unconfirmed() {
    return effect == Effect.UNSEEN || effect == Effect.NOT_YET_SHOWN;
  }

  private void judge(StatusWord status, Transaction poll) {
    if (!status.runFromBus()) {
      if (state.notRunning()) {
        settle();
      } else {
        effect = Effect.IGNORED;
        report(
            "ignores a stop, since its run command does not come from the bus. Its motor runs on."
                + " The stop is sent again when the bus has the drive back.");
      }
      tell(acknowledged, Outcome.failed(Status.INVALID_STATE));
    } else if (!status.running()) {
      state.stopShown(poll);
      if (reported) {
        LOG.info("{} has obeyed the stop that was kept for it.", state.settings.name());
        state.auditor.report(
            AuditEntry.Kind.COMMAND,
            "KeptStop",
            Controller.BRIDGE,
            Status.GOOD,
            AuditEntry.Values.NONE);
      }
      settle();
      tell(acknowledged, Outcome.good(acknowledgedBits));
    } else if (poll.sentAt() < acknowledgedAt + DriveSnapshot.TIME_TO_SHOW) {
      effect = Effect.NOT_YET_SHOWN;
    } else {
      effect = Effect.SETTLED;
      word = ControlWord.STOP;
      if (urgent()) {
        waiting.addAll(acknowledged);
        acknowledged.clear();
      } else {
        firstTriesEndedAt = Math.min(firstTriesEndedAt, poll.endedAt());
        report("acknowledges a stop, but its motor runs on. The stop is kept and repeated.");
        tell(acknowledged, Outcome.failed(Status.INVALID_STATE));
      }
    }
  }

  private void settle() {
    effect = Effect.SETTLED;
    reported = false;
  }

  private void report(String what) {
    if (!reported) {
      reported = true;
      LOG.warn("{} {}", state.settings.name(), what);
    }
  }

  private static void tell(List<Consumer<Outcome>> waiters, Outcome outcome) {
    List<Consumer<Outcome>> told = List.copyOf(waiters);
    waiters.clear();
    told.forEach(waiter -> waiter.accept(outcome));
  }
}
