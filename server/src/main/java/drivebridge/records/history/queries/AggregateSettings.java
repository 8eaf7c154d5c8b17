package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;

/** How data that is not good bears on an aggregate (OPC UA Part 13, 4.2.1.2). */
public record AggregateSettings(
    boolean treatUncertainAsBad, int percentDataBad, int percentDataGood) {
  public static final AggregateSettings DEFAULTS = new AggregateSettings(true, 100, 100);

  public boolean valid() {
    return percentDataBad <= 100
        && percentDataGood <= 100
        && percentDataGood >= 100 - percentDataBad;
  }

  boolean usable(Sample sample) {
    return sample.good() || (sample.quality().hasValue() && !treatUncertainAsBad);
  }

  /** From the shares of samples, or of time. */
  Quality judge(double good, double bad, double all) {
    if (100 * good >= percentDataGood * all) {
      return Quality.GOOD;
    }
    return 100 * bad >= percentDataBad * all ? Quality.BAD : Quality.SUB_NORMAL;
  }
}
