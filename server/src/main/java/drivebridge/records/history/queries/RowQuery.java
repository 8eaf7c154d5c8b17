package drivebridge.records.history.queries;

import static java.util.Objects.requireNonNullElse;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Several series side by side, a page at a time: a row for each millisecond with a change, or one
 * at each step. Between pages it holds only the values in force.
 */
public final class RowQuery {
  /**
   * One time.
   *
   * @param values those in force
   * @param passed for each series, the worst that it has been since the row before, where the rows
   *     skip changes
   */
  public record Row(long time, List<Sample> values, List<Quality> passed) {}

  private static final int ROWS_A_PAGE = 2000;

  /** A view must be short, or the bridge could not empty its log. */
  private static final int SAMPLES_A_PAGE = 100_000;

  /** A running bridge has committed all that is older. */
  private static final long COMMIT_LAG = 3 * Ticks.SECOND;

  private final List<Series> series;
  private final TimeSpan span;
  private final long step;
  private final Sample[] inForce;
  private final Quality[] passed;
  private boolean begun;
  private boolean done;
  private long start;
  private long last;

  /** The samples before this time have been taken. */
  private long position;

  private long nextRowAt;

  /** Where recording has ended, if samples of a clock that was ahead lie beyond that. */
  private long endedAt = Long.MAX_VALUE;

  /** The span runs forward. A {@code step} of 0 gives every change. */
  public RowQuery(List<Series> series, TimeSpan span, long step) {
    this.series = series;
    this.span = span;
    this.step = step;
    inForce = new Sample[series.size()];
    passed = new Quality[series.size()];
    Arrays.fill(passed, Quality.GOOD);
  }

  public boolean done() {
    return done;
  }

  /** From 0 to 1. */
  public double progress() {
    long reached = Math.max(step == 0 ? position : nextRowAt, start);
    return done ? 1 : Math.min(1, (double) (reached - start) / Math.max(1, last - start));
  }

  public List<Row> next(HistoryView view) {
    List<SeriesReader> readers = series.stream().map(view::reader).toList();
    List<Row> page = new ArrayList<>();
    if (!begun) {
      begin(view, readers, page);
    }
    for (int i = 0; i < inForce.length && !done; i++) {
      // What followed this value has been pruned since the last page.
      if (readers.get(i).start() > position && inForce[i].quality().hasValue()) {
        take(i, Sample.bad(position, Quality.NOT_RECORDED));
      }
    }
    List<SeriesReader.Cursor> cursors =
        readers.stream().map(reader -> reader.from(position, true)).toList();
    @Nullable Sample[] heads = new Sample[cursors.size()];
    Arrays.setAll(heads, i -> cursors.get(i).next());
    long width = step == 0 ? Ticks.MILLISECOND : 1;
    for (int taken = 0; !done; taken++) {
      long time = Math.min(earliest(heads), endedAt);
      for (;
          step > 0 && nextRowAt < time && nextRowAt <= last && page.size() < ROWS_A_PAGE;
          nextRowAt += step) {
        page.add(row(nextRowAt));
      }
      // A page ends only between two times, since the next one begins at a time.
      if (time >= position && (page.size() >= ROWS_A_PAGE || taken >= SAMPLES_A_PAGE)) {
        break;
      } else if (time > last) {
        end(page);
        break;
      }
      position = Math.min(last + 1, (Math.floorDiv(time, width) + 1) * width);
      for (int i = 0; i < heads.length; i++) {
        Sample head = heads[i];
        if (head != null && head.time() < position) {
          take(i, head);
          if (step > 0) {
            cursors.get(i).skipGood(Math.min(nextRowAt, Math.min(last, endedAt)));
          }
          heads[i] = cursors.get(i).next();
        }
      }
      markEndBefore(position);
      if (step == 0) {
        page.add(row(time));
      }
    }
    return page;
  }

  private void begin(HistoryView view, List<SeriesReader> readers, List<Row> page) {
    begun = true;
    long first = readers.stream().mapToLong(SeriesReader::start).min().orElse(Long.MAX_VALUE);
    start = Math.max(span.start(), first);
    last =
        Math.min(
            span.latest(),
            readers.stream().mapToLong(SeriesReader::end).max().orElse(view.recordedUntil()));
    done = start > last;
    if (done) {
      return;
    }
    position = start;
    Sample none = Sample.bad(start, Quality.NO_DATA);
    Arrays.setAll(
        inForce, i -> requireNonNullElse(readers.get(i).from(start - 1, false).next(), none));
    endedAt = last - view.recordedUntil() > COMMIT_LAG ? view.recordedUntil() : endedAt;
    markEndBefore(start);
    if (step > 0) {
      nextRowAt = start + Math.floorMod(span.start() - start, step);
    } else if (first < start) {
      page.add(row(start));
    }
  }

  /** The next start will store such a mark. */
  private void markEndBefore(long time) {
    if (endedAt < time) {
      for (int i = 0; i < inForce.length; i++) {
        if (inForce[i].time() <= endedAt) {
          take(i, Sample.bad(endedAt, Quality.NOT_RUNNING));
        }
      }
      endedAt = Long.MAX_VALUE;
    }
  }

  private void take(int index, Sample sample) {
    if (!sample.good() && step > 0 && (passed[index] == Quality.GOOD || passed[index].hasValue())) {
      passed[index] = sample.quality();
    }
    inForce[index] = sample;
  }

  /** The last values must not seem to hold where the record has ended. */
  private void end(List<Row> page) {
    done = true;
    boolean cutShort = span.latest() - last > COMMIT_LAG;
    if (cutShort) {
      Arrays.fill(inForce, Sample.bad(last, Quality.NOT_RUNNING));
      page.add(row(step == 0 ? last : Math.min(nextRowAt, span.end())));
    }
  }

  private Row row(long time) {
    var row = new Row(time, List.of(inForce), List.of(passed));
    Arrays.fill(passed, Quality.GOOD);
    return row;
  }

  private static long earliest(@Nullable Sample[] heads) {
    long earliest = Long.MAX_VALUE;
    for (Sample head : heads) {
      earliest = head == null ? earliest : Math.min(earliest, head.time());
    }
    return earliest;
  }
}
