package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.store.SeriesReader;
import java.util.List;

/** A read that is answered in pages. Between them it holds only its position. */
public interface Query {
  /** The next samples, at most {@code limit} of them. */
  List<Sample> next(SeriesReader reader, int limit);

  boolean done();
}
