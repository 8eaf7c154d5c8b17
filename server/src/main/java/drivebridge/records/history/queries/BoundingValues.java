package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.store.SeriesReader;
import org.jspecify.annotations.Nullable;

/** A series' value at any time, in the three ways of OPC UA Part 13, 3.1.8 and 3.1.9. */
record BoundingValues(SeriesReader reader, AggregateSettings aggregateSettings) {
  /** The nearest usable sample, and whether others had to be passed over for it. */
  private record Neighbour(@Nullable Sample sample, boolean skipped) {
    boolean doubtful() {
      return skipped || (sample != null && !sample.good());
    }
  }

  /** The last sample's value, and none if that is bad. */
  Sample simple(long time) {
    Sample before = reader.from(time, false).next();
    if (before != null && before.time() == time) {
      return before;
    }
    return before == null || !aggregateSettings.usable(before)
        ? Sample.bad(time, Quality.NO_DATA)
        : estimate(time, before.value(), !before.good() || time > reader.end());
  }

  /** The last usable value, which is uncertain across a bad stretch. */
  Sample stepped(long time) {
    Neighbour before = nearest(time, false);
    Sample sample = before.sample();
    if (sample == null) {
      return Sample.bad(time, Quality.NO_DATA);
    }
    return sample.time() == time && !before.skipped()
        ? sample
        : estimate(time, sample.value(), before.doubtful() || time > reader.end());
  }

  /** On the line between the usable values on either side. */
  Sample sloped(long time) {
    Neighbour before = nearest(time, false);
    Sample from = before.sample();
    if (from == null || from.time() == time) {
      return stepped(time);
    }
    Neighbour after = nearest(time + 1, true);
    Sample to = after.sample();
    double value =
        to == null
            ? from.value()
            : from.value()
                + (to.value() - from.value()) * (time - from.time()) / (to.time() - from.time());
    return estimate(time, value, before.doubtful() || after.doubtful() || time > reader.end());
  }

  private Neighbour nearest(long time, boolean forward) {
    SeriesReader.Cursor cursor = reader.from(time, forward);
    boolean skipped = false;
    Sample sample = cursor.next();
    for (; sample != null && !aggregateSettings.usable(sample); sample = cursor.next()) {
      skipped = true;
    }
    return new Neighbour(sample, skipped);
  }

  private static Sample estimate(long time, double value, boolean doubtful) {
    return new Sample(time, doubtful ? Quality.SUB_NORMAL : Quality.GOOD, value)
        .marked(Sample.Mark.INTERPOLATED, true);
  }
}
