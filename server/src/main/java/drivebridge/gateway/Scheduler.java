package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.modbus.Transaction;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what goes on the wire next: stops, commands, polls, parameter requests, background work.
 */
final class Scheduler {
  /** Background work is followed by a pause of this many times its length: a fifth of the line. */
  private static final int BACKGROUND_PAUSE = 4;

  /** The same on a line whose polls leave no room: a tenth. */
  private static final int CROWDED_BACKGROUND_PAUSE = 9;

  /** The same for a failed probe, which leaves the other drives over 90 % of their rate. */
  private static final int PROBE_PAUSE = 14;

  /** Bounds how late a lost controller is noticed on a line with a long cycle. */
  private static final long LONGEST_IDLE = millis(50);

  final JobQueue commands = new JobQueue(drive -> !drive.stops.urgent() && !awaitsStatus(drive));
  final JobQueue parameters = new JobQueue(drive -> drive.state.health.steady());

  private final List<DriveWork> drives;
  private final long silence;
  private int pollsInARow = 1;
  private boolean afterBackground;
  private long probeAt;
  private long backgroundAt;
  private long crowdedBackgroundAt;
  private int backgroundDrive;

  Scheduler(List<DriveWork> drives, long silence) {
    this.silence = silence;
    this.drives = drives;
  }

  @Nullable Turn next(long now) {
    Turn command = commands.advance();
    Turn parameter = parameters.advance();
    Turn stop = urgentStop();
    if (stop != null) {
      return stop;
    }
    DriveWork polled = first(drives.stream().filter(drive -> pollAt(drive) <= now), this::pollAt);
    // Nothing but stops may starve the polls: after one other request, a due poll goes next. Only
    // a background read leaves a command its place, or it would double a command's longest wait.
    if (polled != null && pollsInARow == 0 && !(afterBackground && command != null)) {
      return poll(polled);
    }
    DriveWork owedStop =
        first(
            drives.stream().filter(d -> !d.lost() && d.stops.retryAt() <= now),
            d -> d.stops.retryAt());
    if (owedStop != null || command != null) {
      return other(owedStop != null ? owedStop.stopTurn() : requireNonNull(command));
    }
    // Nor may polls starve the rest, on a line where one is always due.
    if (polled == null || pollsInARow >= Math.min(2, drives.size())) {
      if (parameter != null) {
        return other(parameter);
      }
      Turn background =
          now >= (polled == null ? backgroundAt : crowdedBackgroundAt) ? background(now) : null;
      if (background != null) {
        return after(other(background), done -> afterBackground = true);
      }
    }
    if (polled == null) {
      // A line that idles has room, so nothing needs to push in ahead of the next poll.
      pollsInARow = 0;
      return null;
    }
    return poll(polled);
  }

  /** When to look again, given that there is nothing to do now. */
  long wakeAt(long now) {
    return Math.min(
        now + LONGEST_IDLE, drives.stream().mapToLong(this::pollAt).min().orElseThrow());
  }

  /** Stops that are still in their first tries; a dead drive's repeats do not hold up another's. */
  @Nullable Turn urgentStop() {
    DriveWork drive =
        first(
            drives.stream().filter(d -> d.stops.urgent()),
            d -> 2L * d.stops.tries() + (d.lost() ? 1 : 0));
    return drive == null ? null : drive.stopTurn();
  }

  /** Ends the jobs that need the line no more. */
  void settle() {
    commands.advance();
    parameters.advance();
  }

  private long pollAt(DriveWork drive) {
    boolean neighbours = drive.lost() && drives.stream().anyMatch(other -> !other.lost());
    return Math.max(drive.poller.dueAt(), neighbours ? probeAt : 0);
  }

  private Turn poll(DriveWork drive) {
    // A kept stop takes the place of a lost drive's probe.
    boolean keptStop = drive.lost() && drive.stops.unheard();
    return after(
        keptStop ? drive.stopTurn() : drive.pollTurn(),
        done -> {
          pollsInARow = Math.min(pollsInARow + 1, 2);
          afterBackground = false;
          // A drive that has answered its stop is polled straight away.
          if (keptStop ? drive.stops.unheard() : drive.lost()) {
            probeAt = pauseAfter(done, PROBE_PAUSE);
            drive.probeFailed(done);
          }
        });
  }

  private Turn other(Turn turn) {
    return after(
        turn,
        done -> {
          pollsInARow = 0;
          afterBackground = false;
        });
  }

  private @Nullable Turn background(long now) {
    for (int i = 1; i <= drives.size(); i++) {
      int index = (backgroundDrive + i) % drives.size();
      DriveWork drive = drives.get(index);
      Step.Send send = drive.state.health.steady() ? drive.background.next(now) : null;
      if (send != null) {
        return new Turn(
            drive,
            send.request(),
            done -> {
              backgroundDrive = index;
              backgroundAt = pauseAfter(done, BACKGROUND_PAUSE);
              crowdedBackgroundAt = pauseAfter(done, CROWDED_BACKGROUND_PAUSE);
              var unused = send.then().apply(done);
            });
      }
    }
    return null;
  }

  private long pauseAfter(Transaction done, int factor) {
    return done.endedAt() + silence + factor * (done.endedAt() - done.sentAt() + silence);
  }

  private static boolean awaitsStatus(DriveWork drive) {
    return drive.state.health.statusOutdated() && drive.state.health.is(Contact.State.ONLINE);
  }

  private static Turn after(Turn turn, Consumer<Transaction> more) {
    return new Turn(turn.drive(), turn.request(), turn.then().andThen(more));
  }

  private static @Nullable DriveWork first(
      Stream<DriveWork> drives, ToLongFunction<DriveWork> key) {
    return drives.min(Comparator.comparingLong(key)).orElse(null);
  }
}
