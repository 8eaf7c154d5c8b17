package drivebridge.gateway.cycle;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.queue.LineQueues;
import drivebridge.gateway.queue.LineTurn;
import drivebridge.gateway.queue.Step;
import drivebridge.support.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what goes on the wire next. The order is stops, commands, polls, parameter requests,
 * background work, but none of them may shut out the ones below it for good.
 *
 * <p>Words are written only when they change. Delta asks for over 10 ms of silence around a frame,
 * so a write and a read take 88 ms at 9600 baud, which is more than the module's cycle of 70 ms.
 */
final class Scheduler {
  /** Background work is followed by a pause of this many times its length: a fifth of the line. */
  private static final int BACKGROUND_PAUSE = 4;

  /** The pause after background work that has pushed in ahead of other work: a tenth. */
  private static final int CROWDED_BACKGROUND_PAUSE = 9;

  static final double CROWDED_BACKGROUND_SHARE = 1.0 / (CROWDED_BACKGROUND_PAUSE + 1);

  /** The pause after a failed probe, which leaves the other drives over 90 % of their rate. */
  private static final int PROBE_PAUSE = 14;

  /** The pause after an unanswered stop that has followed a failed probe. */
  private static final int TWO_PROBES_PAUSE = 22;

  /** A failed probe adds this many times the gateway's own wait to the pause. */
  private static final int GATEWAY_PAUSE = 4;

  /** After so many commands, lesser work gets one turn. */
  private static final int COMMANDS_IN_A_ROW = 4;

  /**
   * After so many stops without an answer, the drives that do answer get as long for themselves.
   */
  private static final int UNANSWERED_STOPS_IN_A_ROW = 3;

  /** While every motor is at rest, so many reads of a backup go between two polls. */
  private static final int SEARCHES_IN_A_ROW = 4;

  /** Where a late poll can do no harm, a backup's reads go on until a status is this old. */
  private static final long STATUS_AGE_IN_SEARCH = millis(300);

  /** Bounds how late a lost controller is noticed on a line with a long cycle. */
  private static final long LONGEST_IDLE = millis(50);

  private final LineQueues queues;

  private final LongSupplier gatewayGiveUpTime;

  /** The drives whose stops have had their first tries since the line last did anything else. */
  private final Set<DriveOnLine> justStopped = new HashSet<>();

  private List<DriveOnLine> drives = List.of();
  private Timing timing;
  private int unansweredStops;
  private long unansweredStopsTook;
  private long neighboursUntil;
  private @Nullable DriveOnLine lastPolled;
  private int pollsInARow = 1;
  private int commandsInARow;
  private int parametersInARow;
  private int searchesSincePoll;

  /** Until then the line stays free for a backup's next read, which a poll would hold up. */
  private long searchAwaitedUntil;

  private int checksInRound;
  private int pollsInRound;
  private boolean afterBackground;
  private boolean pollInDoubt;
  private long probedAt;
  private long probeAt;
  private boolean probeWasOwed;

  /** A lost drive that has just failed a poll, and is owed a stop. */
  private @Nullable DriveOnLine stopFollows;

  private long backgroundAt;
  private long crowdedBackgroundAt;
  private int backgroundDrive;

  Scheduler(LineQueues queues, Timing timing, LongSupplier gatewayGiveUpTime) {
    this.timing = timing;
    this.gatewayGiveUpTime = gatewayGiveUpTime;
    this.queues = queues;
  }

  void use(List<DriveOnLine> polled, Timing next) {
    drives = polled;
    timing = next;
    justStopped.retainAll(polled);
    stopFollows = null;
  }

  @Nullable LineTurn next(long now) {
    LineTurn command = queues.commands().advance();
    LineTurn parameter = queues.parameters().advance();
    DriveOnLine polled = duePoll(now);
    // A client that repeats its stop without a pause must not blind the whole line.
    Predicate<DriveOnLine> mayStop =
        drive -> now >= neighboursUntil || answers(drive) || (polled == null && command == null);
    LineTurn stop = urgentStop(mayStop.and(drive -> polled == null || !yieldsToPoll(drive)));
    if (stop != null) {
      return stop;
    }
    if (parameter != null && goesAhead(parameter, command != null, now)) {
      return parameterTurn(parameter);
    }
    if (now < searchAwaitedUntil
        && command == null
        && parameter == null
        && pollsMayWait(now)
        && allAtRest()) {
      return null;
    }
    searchAwaitedUntil = 0;
    // After one other request, a due poll goes next. Only a background read leaves a command its
    // place, or it would double a command's longest wait.
    boolean pollFirst = pollsInARow == 0 && !(afterBackground && command != null);
    if (polled != null
        && (pollFirst
            || first(drive -> drive.need().urgent() && mayStop.test(drive), any -> 0) != null)) {
      return poll(polled);
    }
    DriveOnLine owedStop =
        first(
            d -> d.need().repeatAt() <= now && !d.lost() && mayStop.test(d),
            d -> d.need().repeatAt());
    if (owedStop != null) {
      return other(owedStop.stopTurn());
    }
    // On a line where a poll is always due, lesser work goes after every second one.
    boolean room = polled == null || (!pollInDoubt && pollsInARow >= Math.min(2, drives.size()));
    if (command == null ? room : commandsInARow >= COMMANDS_IN_A_ROW && !afterBackground) {
      LineTurn lesser = lesser(parameter, polled == null && command == null, now);
      if (lesser != null) {
        return after(lesser, done -> commandsInARow = 0);
      }
    }
    if (command != null) {
      return after(
          other(command), done -> commandsInARow = Math.min(commandsInARow + 1, COMMANDS_IN_A_ROW));
    }
    if (polled == null) {
      // A line that idles has room, so nothing needs to push in ahead of the next poll.
      pollsInARow = 0;
      commandsInARow = 0;
      unansweredStops = 0;
      unansweredStopsTook = 0;
      return null;
    }
    return poll(polled);
  }

  /** A lost drive's repeats must not hold up the poll that another's second stop waits for. */
  private boolean yieldsToPoll(DriveOnLine stopped) {
    return justStopped.contains(stopped)
        || (stopped.lost()
            && stopped.need().tries() > 0
            && justStopped.stream().anyMatch(other -> other.need().urgent() && !other.lost()));
  }

  /**
   * Whether a read goes ahead of the polls and commands. A drive's own time-out may allow little
   * more than a round of polls, so a check adds few reads to each, and only one beside a motor in
   * service.
   */
  private boolean goesAhead(LineTurn read, boolean commandWaits, long now) {
    if (read.kind() != LineTurn.Kind.CHECK) {
      return read.searches()
          && !commandWaits
          && ((searchesSincePoll > 0 && searchesSincePoll < SEARCHES_IN_A_ROW) || pollsMayWait(now))
          && allAtRest();
    } else if (pollInDoubt || drives.stream().anyMatch(Scheduler::stopNeedsLine)) {
      return false;
    }
    boolean hurries =
        read.drive().control().stop().awaitsCheck()
            || (!commandWaits
                && drives.stream()
                    .allMatch(
                        drive ->
                            drive.state.stopped() || !drive.state.control().identity().fits()));
    return checksInRound < (hurries ? SEARCHES_IN_A_ROW : 1);
  }

  /**
   * Only drives that ignore bus errors can do with fewer polls: another's time-out could expire, or
   * a refusal could meet a motor that its terminals have started. The turn after a poll is left to
   * the usual order, which gives background work its share.
   */
  private boolean pollsMayWait(long now) {
    return pollsInARow == 0
        && !pollInDoubt
        && drives.stream()
            .allMatch(
                drive ->
                    !drive.state.watchdog.mayStopOnError()
                        && !drive.commands.awaitsPoll()
                        && drive.polledSince(now - STATUS_AGE_IN_SEARCH));
  }

  private static boolean stopNeedsLine(DriveOnLine drive) {
    return !drive.lost()
        && (drive.stopPollAt() != Clock.NEVER
            || (drive.owesStop() && !drive.state.control().stop().awaitsCheck()));
  }

  /**
   * A read that is to be repeated has had its turn too, so no stop waits for the repeat. Lesser
   * work does, since the motor may no longer be at rest.
   */
  void readUnconfirmed() {
    pollInDoubt = true;
    justStopped.clear();
  }

  /** When to look again, given that there is nothing to do now. */
  long wakeAt(long now) {
    if (now < searchAwaitedUntil) {
      return searchAwaitedUntil;
    }
    DriveOnLine next = first(any -> true, this::pollAt);
    return Math.min(now + LONGEST_IDLE, next == null ? Clock.NEVER : pollAt(next));
  }

  /** A stop that is still in its first tries; a dead drive's repeats do not hold up another's. */
  @Nullable LineTurn urgentStop(Predicate<DriveOnLine> eligible) {
    DriveOnLine drive =
        first(
            d -> d.need().urgent() && eligible.test(d),
            d ->
                d.lost()
                    ? 100L + d.need().tries()
                    : 2L * d.need().tries() + (d.state.link.steady() ? 0 : 1));
    if (drive == null) {
      return null;
    }
    return after(
        drive.stopTurn(),
        done -> {
          if (!drive.need().urgent()) {
            justStopped.add(drive);
          }
          countUnanswered(done);
        });
  }

  /**
   * Dead drives' stops must not blind their neighbours, or let those drives' own time-outs expire.
   */
  private void countUnanswered(Transaction stop) {
    if (!(stop.result() instanceof Result.Unanswered)) {
      return;
    }
    unansweredStopsTook += length(stop) + timing.silence();
    // Where each try costs a gateway a second, every neighbour is polled between two of them.
    long giveUp = gatewayGiveUpTime.getAsLong();
    unansweredStopsTook += giveUp == 0 ? 0 : giveUp + drives.size() * length(stop);
    if (++unansweredStops == UNANSWERED_STOPS_IN_A_ROW || giveUp > 0) {
      boolean neighbours =
          drives.stream().anyMatch(drive -> drive.state.link.steady() && !drive.need().unheard());
      neighboursUntil = neighbours ? stop.endedAt() + unansweredStopsTook : 0;
      unansweredStops = 0;
      unansweredStopsTook = 0;
    }
  }

  /** Whether the stop is untried, or still urgent with all drives polled since its last try. */
  private boolean answers(DriveOnLine drive) {
    return !drive.lost()
        && (drive.need().tries() == 0
            || (drive.need().urgent() && allPolledSince(drive.stopTriedAt)));
  }

  private boolean allPolledSince(long time) {
    return drives.stream().allMatch(each -> each.lost() || each.polledSince(time));
  }

  /**
   * The longest overdue. Lost drives take turns, and every second probe is for one that is owed a
   * stop, if any is.
   */
  private @Nullable DriveOnLine duePoll(long now) {
    if (stopFollows != null && !probesWithStop(stopFollows)) {
      stopFollows = null;
    } else if (stopFollows != null
        // Where each try costs a gateway a second, every neighbour is polled between the two.
        && (gatewayGiveUpTime.getAsLong() == 0 || allPolledSince(probedAt))) {
      return stopFollows;
    }
    Predicate<DriveOnLine> due = drive -> pollAt(drive) <= now;
    DriveOnLine next =
        first(
            due,
            drive ->
                (drive.commands.awaitsPoll() || drive.stopPollAt() <= now)
                        && !drive.equals(lastPolled)
                    ? 0
                    : drive.poller.dueAt());
    if (next == null || !next.lost() || probeWasOwed || next.stopPollAt() <= now) {
      return next;
    }
    DriveOnLine owed = first(due.and(Scheduler::probesWithStop), drive -> drive.poller.dueAt());
    return owed == null ? next : owed;
  }

  private long pollAt(DriveOnLine drive) {
    if (drive.commands.awaitsPoll()) {
      return 0;
    }
    boolean neighbours = drive.lost() && hasDriveInReach();
    return Math.min(drive.stopPollAt(), Math.max(drive.poller.dueAt(), neighbours ? probeAt : 0));
  }

  private boolean hasDriveInReach() {
    return drives.stream().anyMatch(drive -> !drive.lost());
  }

  private LineTurn poll(DriveOnLine drive) {
    boolean probe = drive.lost();
    boolean keptStop = drive.equals(stopFollows) && probesWithStop(drive);
    return after(
        keptStop ? drive.stopTurn() : drive.pollTurn(),
        done -> {
          pollsInARow = Math.min(pollsInARow + 1, 2);
          lastPolled = drive;
          pollInDoubt = false;
          searchesSincePoll = 0;
          pollsInRound = (pollsInRound + 1) % drives.size();
          checksInRound = pollsInRound == 0 ? 0 : checksInRound;
          afterBackground = false;
          justStopped.clear();
          probeWasOwed = keptStop || (probeWasOwed && !probe);
          if (probe) {
            stopFollows = !keptStop && probesWithStop(drive) ? drive : null;
            probedAt = done.sentAt();
          }
          // A drive that has answered its stop is polled straight away.
          if (keptStop ? drive.need().unheard() : drive.lost()) {
            // While all drives fail their polls, the gateway's delay is not blamed on this one.
            boolean alone = drives.stream().anyMatch(other -> other.state.link.steady());
            long giveUp = alone ? gatewayGiveUpTime.getAsLong() : 0;
            probeAt =
                pauseAfter(done, keptStop ? TWO_PROBES_PAUSE : PROBE_PAUSE)
                    + GATEWAY_PAUSE * giveUp;
            drive.probeFailed(done);
          }
        });
  }

  private LineTurn other(LineTurn turn) {
    return after(
        turn,
        done -> {
          pollsInARow = 0;
          afterBackground = false;
          justStopped.clear();
        });
  }

  private @Nullable LineTurn lesser(@Nullable LineTurn parameter, boolean idle, long now) {
    // Background work pushes in ahead of parameter requests only when they come in a stream.
    boolean allowed =
        (parameter == null || parametersInARow >= 2)
            && now >= (idle && parameter == null ? backgroundAt : crowdedBackgroundAt);
    for (int i = 1; allowed && i <= drives.size(); i++) {
      int index = (backgroundDrive + i) % drives.size();
      DriveOnLine drive = drives.get(index);
      Step.Send send = drive.state.link.steady() ? drive.background.next(now) : null;
      if (send != null) {
        return after(
            other(
                new LineTurn(
                    drive.state, send.request(), done -> drive.background.accept(send, done))),
            done -> {
              afterBackground = idle;
              parametersInARow = 0;
              backgroundDrive = index;
              backgroundAt = pauseAfter(done, BACKGROUND_PAUSE);
              crowdedBackgroundAt = pauseAfter(done, CROWDED_BACKGROUND_PAUSE);
            });
      }
    }
    return parameter == null ? null : parameterTurn(parameter);
  }

  private LineTurn parameterTurn(LineTurn parameter) {
    return after(
        other(parameter),
        done -> {
          parametersInARow = Math.min(parametersInARow + 1, 2);
          searchesSincePoll += parameter.searches() ? 1 : 0;
          searchAwaitedUntil = parameter.searches() ? done.endedAt() + LONGEST_IDLE : 0;
          checksInRound += parameter.kind() == LineTurn.Kind.CHECK ? 1 : 0;
        });
  }

  /** Whether no motor on the line runs or may be running, and no stop is owed. */
  boolean allAtRest() {
    return drives.stream().allMatch(drive -> drive.state.stopped() && !drive.owesStop());
  }

  private long pauseAfter(Transaction done, int factor) {
    return done.endedAt() + timing.silence() + factor * (length(done) + timing.silence());
  }

  /** The transaction's length without any hang or stall, which a pause would multiply. */
  private long length(Transaction done) {
    return Math.min(
        done.endedAt() - done.sentAt(),
        timing.onWire(done.request()) + millis(2L * timing.timeoutMs()));
  }

  /**
   * Rule 5: a kept stop follows a probe that has failed. Sent first, it could meet a drive of
   * another make.
   */
  private static boolean probesWithStop(DriveOnLine drive) {
    return drive.lost() && drive.need().unheard() && drive.stopPollAt() == Clock.NEVER;
  }

  private static LineTurn after(LineTurn turn, Consumer<Transaction> more) {
    return new LineTurn(
        turn.drive(), turn.request(), turn.kind(), turn.borrowed(), turn.then().andThen(more));
  }

  /** Without a stream, which would be most of the work of a line that only polls. */
  private @Nullable DriveOnLine first(
      Predicate<DriveOnLine> eligible, ToLongFunction<DriveOnLine> key) {
    DriveOnLine first = null;
    long least = 0;
    for (DriveOnLine drive : drives) {
      if (eligible.test(drive)) {
        long own = key.applyAsLong(drive);
        if (first == null || own < least) {
          first = drive;
          least = own;
        }
      }
    }
    return first;
  }
}
