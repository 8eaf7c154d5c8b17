package drivebridge.gateway.cycle;

import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Registers.Block;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.model.Trust;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.parameters.SlowMonitors;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.LinkStatus.State;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One drive's cycle: the status block and any remapped sources, on absolute deadlines. */
final class Poller {
  private static final int PERIODS_AVERAGED = 16;
  private static final SpDiagnosis UNKNOWN_SOURCE =
      SpDiagnosis.of(new Result.Refused(ExceptionCode.ADDRESS));

  private final DriveState state;
  private final SlowMonitors slowMonitors;

  private final Deque<Block> rest = new ArrayDeque<>();
  private final Deque<Long> starts = new ArrayDeque<>();
  private long cycle;
  private long due;
  private boolean checkedAtLastPoll;
  private SpDiagnosis worst = SpDiagnosis.NORMAL;
  private SpDiagnosis diagnosis = SpDiagnosis.NORMAL;
  private Instant diagnosedAt;

  Poller(DriveState state, SlowMonitors slowMonitors, long cycle, Clock clock) {
    this.slowMonitors = slowMonitors;
    this.state = state;
    this.cycle = cycle;
    due = clock.nanos();
    diagnosedAt = clock.now();
  }

  long dueAt() {
    return Math.max(rest.isEmpty() ? due : starts.getLast(), state.link.quietUntil());
  }

  Request.Read next() {
    return state.settings.read(rest.isEmpty() ? Registers.STATUS_BLOCK : rest.getFirst());
  }

  /** Takes the result of {@link #next()}. */
  void accept(Transaction done) {
    SpDiagnosis result = SpDiagnosis.of(done.result().onWire());
    if (rest.isEmpty()) {
      worst = result;
      acceptStatus(done);
    } else {
      state.monitors.record(next(), done);
      rest.removeFirst();
      worst = worst.or(result);
    }
    while (!rest.isEmpty() && (state.addresses.unknown(next()) || endangersReadOnlyDrive(next()))) {
      Status why = state.addresses.unknown(next()) ? Status.NOT_FOUND : Status.INVALID_STATE;
      markUnread(rest.removeFirst(), why, done);
    }
    if (rest.isEmpty()) {
      diagnosis = worst;
      diagnosedAt = done.time();
    }
  }

  /** What may go in the place of {@link #next()}, to bring the slow monitors along. */
  Request.@Nullable Read longPoll(long now) {
    return rest.isEmpty() && state.link.steady() && state.identity.status().fits()
        ? slowMonitors.longPoll(now, Math.max(cycle, (long) (cycleTimeMs() * 1e6)))
        : null;
  }

  void acceptLong(Transaction done) {
    slowMonitors.polled(done);
    accept(done.part(next()));
  }

  /** The poll that is planned moves with the cycle. */
  void useCycle(long next, long now) {
    due = next < cycle ? Math.min(due, now + next) : due;
    cycle = next;
  }

  /** Lets a cycle pass after the given time. */
  void postpone(long time) {
    due = time + cycle;
  }

  /** Gives up what is left of this cycle, so that the status block is read next. */
  void restart() {
    rest.clear();
  }

  /** Polls what these user parameters map from now on. */
  void use(UserParameters userParameters) {
    state.use(userParameters);
    restart();
  }

  SpDiagnosis diagnosis() {
    return diagnosis;
  }

  Instant diagnosedAt() {
    return diagnosedAt;
  }

  double cycleTimeMs() {
    return starts.size() < 2
        ? 0
        : (starts.getLast() - starts.getFirst()) / 1e6 / (starts.size() - 1);
  }

  private void acceptStatus(Transaction done) {
    // A cycle counts only once the drive is checked, since the check's reads lengthen it.
    boolean wasOnline = state.link.is(State.ONLINE) && checkedAtLastPoll;
    checkedAtLastPoll = state.identity.status().trust() != Trust.UNCHECKED;
    schedule(done.sentAt(), wasOnline);
    state.counters.count(Counter.POLLS);
    if (done.result() instanceof Result.Values) {
      state.monitors.record(next(), done);
      state.link.pollAnswered(done.time());
      if (state.identity.status().fits()) {
        state.decimals.follow(state.monitors);
        state.decimals.awaited().stream()
            .filter(block -> state.addresses.answered(state.settings.read(block)))
            .forEach(rest::add);
        List<Block> reads = state.userParameters().cyclicReads();
        rest.addAll(reads.subList(1, reads.size()));
      }
    } else {
      state.link.pollFailed(done.result().onWire(), done.time());
    }
    if (state.link.is(State.LOST)) {
      state.forgetReadings();
    } else if (!wasOnline) {
      // The probes and the pause before this poll say nothing of the cycle from here on.
      starts.clear();
      starts.add(done.sentAt());
    }
  }

  // A cycle that was missed altogether is dropped, never made up for in a burst.
  private void schedule(long start, boolean online) {
    // A poll that a command has called for ahead of its time leaves the timer as it is.
    due += start < due ? 0 : cycle;
    if (due <= start) {
      due = start + cycle;
      if (online) {
        state.counters.count(Counter.OVERRUNS);
      }
    }
    starts.add(start);
    if (starts.size() > PERIODS_AVERAGED + 1) {
      starts.removeFirst();
    }
  }

  /**
   * A PLC that may not stop the motor must not do so by mapping a register that the drive refuses.
   */
  private boolean endangersReadOnlyDrive(Request.Read read) {
    return state.settings.readOnly() && !state.mayRead(read);
  }

  private void markUnread(Block block, Status why, Transaction done) {
    for (int i = 0; i < block.count(); i++) {
      state.monitors.put(block.address() + i, Reading.bad(why, done.time()), done.endedAt());
    }
    worst = worst.or(UNKNOWN_SOURCE);
  }
}
