package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.List;

/** The recorded samples of a span, with its bounds if they are wanted (OPC UA Part 11, 4.4). */
public final class RawQuery implements Query {
  private final TimeSpan span;
  private final boolean bounds;
  private boolean begun;
  private boolean done;

  // Times repeat, so the position is a time and how many of its samples have been returned.
  private long time;
  private int returnedAtTime;

  public RawQuery(TimeSpan span, boolean bounds) {
    this.span = span;
    this.bounds = bounds;
    time = span.start();
  }

  @Override
  public List<Sample> next(SeriesReader reader, int limit) {
    List<Sample> page = new ArrayList<>();
    if (bounds && !begun) {
      Sample bound = reader.from(span.start(), !span.forward()).next();
      if (bound == null || bound.time() != span.start()) {
        page.add(bound == null ? Sample.bad(span.start(), Quality.NO_BOUND) : bound);
      }
    }
    begun = true;
    SeriesReader.Cursor cursor = reader.from(time, span.forward());
    Sample next = cursor.next();
    for (int i = 0; i < returnedAtTime && next != null && next.time() == time; i++) {
      next = cursor.next();
    }
    for (; next != null && span.contains(next.time()); next = cursor.next()) {
      if (page.size() == limit) {
        return page;
      }
      page.add(next);
      returnedAtTime = next.time() == time ? returnedAtTime + 1 : 1;
      time = next.time();
    }
    done = !bounds || page.size() < limit;
    if (bounds && done) {
      long end = span.open() ? time + (span.forward() ? Ticks.SECOND : -Ticks.SECOND) : span.end();
      page.add(next == null ? Sample.bad(end, Quality.NO_BOUND) : next);
    }
    return page;
  }

  @Override
  public boolean done() {
    return done;
  }
}
