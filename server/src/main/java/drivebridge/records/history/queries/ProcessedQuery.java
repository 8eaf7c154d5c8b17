package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.List;

/** One aggregate for each interval of a span (OPC UA Part 13, 5.4.2). */
public final class ProcessedQuery implements Query {
  /** A page ends with the interval in which this much work has been done. */
  private static final long MOST_SAMPLES_READ = 2_000_000;

  private final TimeSpan span;
  private final long interval;
  private final Aggregate aggregate;
  private final AggregateSettings aggregateSettings;
  private long time;

  /** An {@code interval} of 0 is the whole span, which must have both ends and a length. */
  public ProcessedQuery(
      TimeSpan span, long interval, Aggregate aggregate, AggregateSettings aggregateSettings) {
    long whole = Math.abs(span.end() - span.start());
    this.span = span;
    this.interval = interval == 0 ? whole : Math.min(interval, whole);
    this.aggregate = aggregate;
    this.aggregateSettings = aggregateSettings;
    time = span.start();
  }

  @Override
  public List<Sample> next(SeriesReader reader, int limit) {
    List<Sample> page = new ArrayList<>();
    while (!done() && page.size() < limit && reader.samplesRead() < MOST_SAMPLES_READ) {
      long length = Math.min(interval, Math.abs(span.end() - time));
      var next = new TimeSpan(time, span.forward() ? time + length : time - length);
      page.add(
          new ProcessingInterval(reader, next, length < interval, aggregateSettings)
              .aggregate(aggregate));
      time = next.end();
    }
    return page;
  }

  @Override
  public boolean done() {
    return time == span.end();
  }
}
