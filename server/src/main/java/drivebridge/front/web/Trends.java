package drivebridge.front.web;

import drivebridge.gateway.ServedDrive;
import drivebridge.records.history.History;
import drivebridge.records.history.queries.PlotSamples;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.StoreFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A drive's past values for the page's plots. */
final class Trends {
  private static final int BUCKETS = 400;

  /** {@code values} has a null for each time from which there is no good value. */
  private record Line(List<Double> times, List<@Nullable Double> values) {}

  // One at a time, so that browsers leave the history's readers to the historians.
  private final Semaphore turn = new Semaphore(1, true);

  /** The query names a quantity by its label. */
  Response answer(History history, TimeSpan span, ServedDrive drive, Map<String, String> query) {
    var series = new Series(drive.settings().name(), "Status." + query.get("quantity"));
    turn.acquireUninterruptibly();
    try {
      List<Sample> samples =
          history.read(view -> PlotSamples.of(view.reader(series), span, BUCKETS));
      var line = new Line(new ArrayList<>(), new ArrayList<>());
      for (Sample sample : samples) {
        line.times().add((double) sample.time() / Ticks.SECOND);
        line.values().add(sample.good() ? sample.value() : null);
      }
      return Response.json(line);
    } catch (StoreFailure e) {
      return Response.text(503, "The history cannot be read now.");
    } finally {
      turn.release();
    }
  }
}
