package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.gateway.state.JoinedRead;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When a drive's voltages and other slow monitors are read. Those just behind the status block go
 * with a poll, if the drive allows that, and then delay no other.
 */
public final class SlowMonitors {
  private static final long REFRESH = millis(WatchedParameters.REFRESH_MS);

  /** At 9600 baud, a longer poll would hold a stop up for over 60 ms. */
  public static final int LONGEST_POLL = 11;

  private final DriveState state;
  private final List<Request.Read> blocks;
  private final List<Request.Read> nearBlocks;
  private final @Nullable JoinedRead longPoll;
  private final Map<Request.Read, Long> readAt = new HashMap<>();
  private boolean longPollsAllowed;

  public SlowMonitors(DriveState state, Transport transport) {
    this.state = state;
    Family family = state.settings.family();
    blocks = family.slowBlocks().stream().map(state.settings::read).toList();
    int most = Math.min(LONGEST_POLL, family.abilities().mostRegisters());
    nearBlocks =
        blocks.stream()
            .filter(block -> block.address() > Registers.FAULT && reach(block) <= most)
            .toList();
    // Behind a tunnel, a change of state is confirmed by comparing polls that are alike.
    longPoll =
        nearBlocks.isEmpty() || transport == Transport.TUNNEL
            ? null
            : new JoinedRead(
                state,
                new Registers.Block(Registers.FAULT, reach(nearBlocks.get(nearBlocks.size() - 1))));
  }

  /** So that the monitors are never a second old, even if a poll is half a period late. */
  public static long pollsForEachLongOne(long period) {
    return Math.max(1, 1 + oldEnough(period) / period);
  }

  /** The age of the monitors from which a poll takes them along. */
  private static long oldEnough(long period) {
    return REFRESH - period * 3 / 2;
  }

  /** Says whether the line has room for long polls. */
  public void allowLongPolls(boolean allowed) {
    longPollsAllowed = allowed;
  }

  public boolean isLongPoll(Request request) {
    return longPoll != null && longPoll.request().equals(request);
  }

  /**
   * The poll to send now in place of the usual one, if the monitors would fall due before the next.
   */
  public Request.@Nullable Read longPoll(long now, long period) {
    return longPollsAllowed
            && longPoll != null
            && longPoll.allowed(now)
            && readAt(nearBlocks.get(0)) <= now - oldEnough(period)
        ? longPoll.request()
        : null;
  }

  /** Takes a poll, and keeps the monitors if it has brought them. */
  public void polled(Transaction done) {
    if (isLongPoll(done.request()) && done.result() instanceof Result.Values) {
      nearBlocks.forEach(block -> record(block, done.part(block)));
    }
  }

  /** Takes any transaction of the drive. */
  void learn(Transaction done) {
    if (longPoll != null) {
      longPoll.learn(done);
    }
  }

  /** The read that is due and can do no harm, if any. */
  Step.@Nullable Send next(long now) {
    Request.Read due = null;
    long oldest = Long.MAX_VALUE;
    for (Request.Read block : blocks) {
      long at = readAt(block);
      if (at <= now - REFRESH
          && at < oldest
          && !state.addresses.unknown(block)
          && state.mayRead(block)) {
        due = block;
        oldest = at;
      }
    }
    if (due == null) {
      return null;
    }
    Request.Read read = due;
    if (longPollsAllowed
        && longPoll != null
        && nearBlocks.contains(read)
        && nearBlocks.stream().allMatch(state.addresses::answered)
        && longPoll.mayBeTried(now)) {
      return new Step.Send(
          longPoll.request(),
          done -> {
            polled(done);
            return Step.done(0);
          });
    }
    return new Step.Send(
        read,
        done -> {
          record(read, done);
          return Step.done(0);
        });
  }

  /** Starts afresh, for a drive that was lost or reset. */
  void forget() {
    readAt.clear();
    if (longPoll != null) {
      longPoll.forget();
    }
  }

  private void record(Request.Read block, Transaction done) {
    readAt.put(block, done.sentAt());
    state.monitors.record(block, done);
  }

  private long readAt(Request.Read block) {
    return readAt.getOrDefault(block, Long.MIN_VALUE);
  }

  /** How many registers a read from the status block's start needs to take it in. */
  private static int reach(Request.Read block) {
    return block.address() + block.count() - Registers.FAULT;
  }
}
