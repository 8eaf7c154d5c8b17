package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.List;

/** The value at each of some times (OPC UA Part 11, 6.5.5). */
public final class AtTimeQuery implements Query {
  private final long[] times;
  private final boolean simpleBounds;
  private int index;

  /** The array is shared between a request's nodes, and is not changed. */
  public AtTimeQuery(long[] times, boolean simpleBounds) {
    this.times = times;
    this.simpleBounds = simpleBounds;
  }

  @Override
  public List<Sample> next(SeriesReader reader, int limit) {
    var bounds = new BoundingValues(reader, AggregateSettings.DEFAULTS);
    List<Sample> page = new ArrayList<>();
    for (; !done() && page.size() < limit; index++) {
      Sample simple = bounds.simple(times[index]);
      boolean recorded = simple.marks().isEmpty() && simple.quality() != Quality.NO_DATA;
      page.add(simpleBounds || recorded ? simple : bounds.stepped(times[index]));
    }
    return page;
  }

  @Override
  public boolean done() {
    return index == times.length;
  }
}
