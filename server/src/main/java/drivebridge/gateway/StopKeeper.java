package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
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

/** A drive's pending stop: the one command that is repeated, and kept until it is done (rule 5). */
final class StopKeeper {
  private static final Logger LOG = LoggerFactory.getLogger(StopKeeper.class);
  private static final int TRIES_AT_ONCE = 3;

  /** Between later tries to a drive that answers its polls. */
  private static final long RETRY_PAUSE = millis(250);

  /** Within this time a further stop joins a kept one, or a dead drive's would fill the line. */
  private static final long RENEWAL_PAUSE = millis(2000);

  private final DriveState state;
  private final List<Consumer<Outcome>> waiting = new ArrayList<>();
  private @Nullable ControlWord word;
  private int tries;
  private long triedAt;
  private long firstTriesEndedAt;
  private long lastAskedAt = Long.MIN_VALUE;
  private boolean refused;
  private boolean reported;

  StopKeeper(DriveState state) {
    this.state = state;
  }

  /** Asks for a stop. The outcome comes after the first tries; a failed stop is still kept. */
  void ask(ControlWord stop, long askedAt, Consumer<Outcome> outcome) {
    lastAskedAt = Math.max(lastAskedAt, askedAt);
    waiting.add(outcome);
    if (!pending() || askedAt >= firstTriesEndedAt + RENEWAL_PAUSE) {
      renew();
    } else if (!urgent() && state.health.is(Contact.State.LOST)) {
      tell(Outcome.failed(Status.NO_COMMUNICATION));
    }
    word = pending() ? ControlWord.STOP : stop;
  }

  /** Gives a kept stop its first tries again. */
  void renew() {
    tries = 0;
    firstTriesEndedAt = Clock.NEVER - RENEWAL_PAUSE;
  }

  boolean pending() {
    return word != null;
  }

  /** Whether the stop goes ahead of everything. */
  boolean urgent() {
    return pending() && tries < TRIES_AT_ONCE;
  }

  /** Whether the stop is kept and its last try got no answer, not even a refusal. */
  boolean unheard() {
    return pending() && !refused;
  }

  void probeAgain() {
    refused = false;
  }

  int tries() {
    return tries;
  }

  long retryAt() {
    return pending() ? triedAt + RETRY_PAUSE : Clock.NEVER;
  }

  boolean askedAfter(long time) {
    return lastAskedAt > time;
  }

  Request.Write next() {
    return state.settings.write(Registers.CONTROL_WORD, requireNonNull(word).bits());
  }

  /** Takes the result of {@link #next()}. */
  void accept(Transaction done) {
    Request.Write sent = next();
    Status status = Status.of(done.result());
    tries = Math.min(tries + 1, TRIES_AT_ONCE);
    triedAt = done.endedAt();
    state.stopSent(done);
    refused = done.result() instanceof Result.Refused;
    if (status == Status.GOOD) {
      state.acknowledge(sent, done);
      if (reported) {
        LOG.info("{} has acknowledged the stop that was kept for it.", state.settings.name());
        state.auditor.report(
            Act.Kind.COMMAND,
            "KeptStop",
            new Controller("drivebridge", "the bridge itself"),
            status,
            Act.Values.NONE);
      }
      end();
      tell(Outcome.good(sent.values().get(0)));
      return;
    }
    // Only the stop is repeated, not a change of direction that came in the same word.
    word = ControlWord.STOP;
    if (urgent()) {
      return;
    }
    firstTriesEndedAt = Math.min(firstTriesEndedAt, done.endedAt());
    if (refused && status != Status.DRIVE_ERROR && state.stopped()) {
      // The drive refuses to stop a motor that is at rest; insisting would block it for good.
      end();
    } else if (!reported) {
      reported = true;
      LOG.warn(
          "{} has not acknowledged a stop, so its motor may be running. The stop is kept and repeated.",
          state.settings.name());
    }
    boolean lost = status.unanswered() && state.health.is(Contact.State.LOST);
    tell(lost ? Outcome.failed(Status.NO_COMMUNICATION) : Outcome.of(done.result(), 0));
  }

  private void tell(Outcome outcome) {
    waiting.forEach(waiter -> waiter.accept(outcome));
    waiting.clear();
  }

  private void end() {
    word = null;
    reported = false;
  }
}
