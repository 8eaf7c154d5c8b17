package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.Blocks;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A span's samples, thinned for a plot so that no peak and no bad stretch goes missing. */
public final class PlotSamples {
  private final List<Sample> kept = new ArrayList<>();

  private @Nullable Sample lowest;
  private @Nullable Sample highest;
  private @Nullable Sample bad;
  private @Nullable Sample last;

  private PlotSamples() {}

  /**
   * At most four samples a bucket, between the value in force at the start and where the record
   * ends.
   */
  public static List<Sample> of(SeriesReader reader, TimeSpan span, int buckets) {
    var overview = new PlotSamples();
    Sample before = reader.from(span.start() - 1, false).next();
    if (before != null && span.start() <= reader.end()) {
      overview.kept.add(new Sample(span.start(), before.quality(), before.value()));
    }
    long width = Math.max(1, (span.end() - span.start()) / buckets);
    for (long start = span.start(); start < span.end(); start += width) {
      var bucket = new TimeSpan(start, Math.min(span.end(), start + width));
      reader.forEach(bucket, overview::add, overview::add);
      overview.flush();
    }
    if (!overview.kept.isEmpty()) {
      Sample end = overview.kept.get(overview.kept.size() - 1);
      overview.kept.add(new Sample(Math.min(span.end(), reader.end()), end.quality(), end.value()));
    }
    return overview.kept;
  }

  /** The sample that follows the run is in the same bucket, and becomes the last. */
  private void add(Summary run) {
    add(run.lowest().sample());
    add(run.highest().sample());
  }

  private void add(Sample sample) {
    last = sample;
    if (!sample.good()) {
      bad = sample;
    } else {
      lowest = lowest == null || sample.value() < lowest.value() ? sample : lowest;
      highest = highest == null || sample.value() > highest.value() ? sample : highest;
    }
  }

  private void flush() {
    Stream.of(lowest, highest, bad, last)
        .filter(Objects::nonNull)
        .distinct()
        .sorted(Blocks.BY_TIME)
        .forEach(kept::add);
    lowest = null;
    highest = null;
    bad = null;
    last = null;
  }
}
