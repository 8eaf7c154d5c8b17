package drivebridge.records.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Condition;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Store;
import drivebridge.records.history.store.StoredNames;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns snapshots into samples, and holds them until they are stored. Thread-safe; never blocks.
 */
final class Recorder {
  /** What may wait for the disk: about 10 MB, or half an hour of one busy drive. */
  static final int MOST_SAMPLES = 200_000;

  private static final int MOST_EVENTS = 10_000;

  private record Entry(Series series, Sample sample) {}

  private final Map<Series, Channel> channels = new HashMap<>();
  private final List<Entry> samples = new ArrayList<>();
  private final List<Store.Event> events = new ArrayList<>();
  private final Map<ServedDrive, Follower> followers = new HashMap<>();

  /** The latest time in each series that is not being recorded now. */
  private final Map<Series, Long> resting = new HashMap<>();

  /** What an earlier run has recorded for this time, if the clock is behind. */
  private final Map<Series, Store.Held> overlaid = new HashMap<>();

  private final StoredNames names;
  private boolean dropped;

  Recorder(StoredNames names) {
    this.names = names;
  }

  /** Records the drive from its present snapshot on. */
  synchronized void follow(ServedDrive drive) {
    var follower = new Follower(drive);
    followers.put(drive, follower);
    follower.accept(drive.snapshot());
    drive.listen(follower::accept);
  }

  /**
   * Ends the series of a drive that has been removed, so that no value seems to hold from then on.
   */
  synchronized void forget(ServedDrive drive, long now) {
    for (Channel channel : requireNonNull(followers.remove(drive)).own) {
      channel.add(Sample.bad(now, Quality.NOT_RUNNING));
      // After a clock has stepped back, older samples lie ahead.
      if (channel.latest > now) {
        channel.add(Sample.bad(channel.latest, Quality.NOT_RUNNING));
      }
      channels.remove(channel.series);
      resting.put(channel.series, channel.latest);
    }
  }

  synchronized void add(Condition event, boolean simulated) {
    if (events.size() < MOST_EVENTS) {
      events.add(new Store.Event(StoredNames.of(event.drive(), simulated), event));
    } else {
      dropped = true;
    }
  }

  /** What waits. It goes on waiting until {@link #stored} is told of it. */
  synchronized Store.Batch waiting(Clock clock, boolean withEvents) {
    Map<Series, List<Sample>> bySeries = new LinkedHashMap<>();
    samples.forEach(
        entry ->
            bySeries.computeIfAbsent(entry.series(), any -> new ArrayList<>()).add(entry.sample()));
    return new Store.Batch(
        bySeries, withEvents ? List.copyOf(events) : List.of(), Ticks.of(clock.now()));
  }

  synchronized boolean isEmpty() {
    return samples.isEmpty() && events.isEmpty();
  }

  /** Returns whether anything has had to be dropped since the last time. */
  synchronized boolean stored(Store.Batch batch) {
    samples.subList(0, batch.samples().values().stream().mapToInt(List::size).sum()).clear();
    events.subList(0, batch.events().size()).clear();
    boolean gap = dropped;
    dropped = false;
    return gap;
  }

  /** Takes the latest times that an earlier run has stored, and what it has for the present. */
  synchronized void comesAfter(Map<Series, Long> latest, Map<Series, Store.Held> present) {
    overlaid.putAll(present);
    latest.forEach((series, time) -> resting.merge(series, time, Math::max));
    channels.forEach(
        (series, channel) ->
            channel.latest = Math.max(channel.latest, latest.getOrDefault(series, Long.MIN_VALUE)));
  }

  /** Has every value recorded again, for a file that starts empty. */
  synchronized void startOver() {
    channels.values().forEach(channel -> channel.last = null);
  }

  private final class Follower {
    private final List<Channel> own = new ArrayList<>();
    private @Nullable DriveSnapshot previous;

    private final ServedDrive drive;
    private LineSettings line;
    private long longestPause;

    Follower(ServedDrive drive) {
      this.drive = drive;
      line = drive.line();
      longestPause = longestPause(line);
      for (Variable variable : Variables.recorded(drive.settings().family())) {
        var channel =
            new Channel(names.of(new Series(drive.settings().name(), variable.path())), variable);
        channel.latest = requireNonNullElse(resting.remove(channel.series), Long.MIN_VALUE);
        own.add(channel);
        channels.put(channel.series, channel);
      }
    }

    private static long longestPause(LineSettings line) {
      return new CycleBudget(line).longestPause().toMillis() * Ticks.SECOND / 1000;
    }

    /** The pause in which the line was changed may be one of either kind. */
    @SuppressWarnings(
        "ReferenceEquality") // a change brings new settings, and comparing them is dear
    private long allowedPause() {
      long before = longestPause;
      if (line != drive.line()) {
        line = drive.line();
        longestPause = longestPause(line);
      }
      return Math.max(before, longestPause);
    }

    void accept(DriveSnapshot snapshot) {
      synchronized (Recorder.this) {
        long now = Ticks.of(snapshot.time());
        long before = previous == null ? now : Ticks.of(previous.time());
        boolean full = samples.size() >= MOST_SAMPLES;
        boolean missed = previous != null && snapshot.sequence() > previous.sequence() + 1;
        // The clock has leapt ahead or the machine has slept, and nothing is known of that time.
        boolean blind =
            previous != null
                && previous.link().state() == LinkStatus.State.ONLINE
                && now - before > allowedPause();
        previous = snapshot;
        // The present values may all be stamped in what is now the future.
        boolean setBack = now < before - Ticks.SECOND;
        if (setBack) {
          own.forEach(channel -> channel.last = null);
        }
        if (full || missed || blind) {
          dropped = true;
          own.forEach(channel -> channel.interrupt(before));
        }
        if (!full) {
          own.forEach(
              channel ->
                  channel.offer(
                      channel.variable.read().apply(snapshot),
                      setBack ? Long.MAX_VALUE : before,
                      now));
        }
      }
    }
  }

  private final class Channel {
    final Series series;
    final Variable variable;
    @Nullable Sample last;
    long latest = Long.MIN_VALUE;

    Channel(Series series, Variable variable) {
      this.series = series;
      this.variable = variable;
    }

    /** {@code before} and {@code now} are the times of the previous snapshot and of this one. */
    void offer(Reading<? extends Number> reading, long before, long now) {
      Quality quality = Quality.of(reading.status());
      double value = reading.value() == null ? 0 : reading.value().doubleValue();
      // After a clock has stepped back, older samples lie ahead, and would seem to follow this one.
      boolean overtaken = last != null && last.time() < latest && now > latest;
      if (last == null || last.quality() != quality || last.value() != value) {
        // A word that turns good again still has the time of its acknowledgement, before the loss.
        long source = Ticks.of(reading.time());
        add(new Sample(source > before ? source : now, quality, value));
      } else if (overtaken) {
        add(new Sample(now, quality, value));
      }
    }

    void interrupt(long time) {
      if (last != null && last.quality() == Quality.NOT_RECORDED) {
        return;
      }
      add(Sample.bad(time + 1, Quality.NOT_RECORDED));
      // The time that a corrected clock leaps over is the earlier run's again.
      Store.Held earlier = overlaid.get(series);
      if (earlier != null && earlier.span().contains(time + 2)) {
        samples.add(new Entry(series, new Sample(time + 2, earlier.quality(), earlier.value())));
      }
    }

    private void add(Sample sample) {
      last = sample;
      latest = Math.max(latest, sample.time());
      samples.add(new Entry(series, sample));
    }
  }
}
