package drivebridge.records.history.samples;

/**
 * What queries need of a run of good samples. It lasts until {@code end}, the time of the good
 * sample that follows it. Times are in {@link Ticks}, and an area is values times ticks.
 *
 * @param heldArea with each value held until the next
 * @param slopedArea with straight lines between the values
 * @param timeAtZero for how long the value was 0
 */
public record Summary(
    Sample first,
    long end,
    int count,
    double sum,
    Peak lowest,
    Peak highest,
    double heldArea,
    double slopedArea,
    long timeAtZero) {
  /** The first sample with an extreme value, and whether a later one has it too. */
  public record Peak(Sample sample, boolean repeated) {}

  public long length() {
    return end - first.time();
  }
}
