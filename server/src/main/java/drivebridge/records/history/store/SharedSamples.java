package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** One variable's samples as the columns of a {@link Sheet}. Each is made when it is asked for. */
final class SharedSamples extends AbstractList<Sample> implements RandomAccess {
  private final long[] times;

  /** Where each sample's time is among the times. */
  final long[] places;

  /** Empty if all are good. */
  final long[] qualities;

  /** In steps. A sample without a value repeats the one before. */
  final long[] values;

  /** In thousandths. */
  final long step;

  SharedSamples(long[] times, long[] places, long[] qualities, long[] values, long step) {
    this.times = times;
    this.places = places;
    this.qualities = qualities;
    this.values = values;
    this.step = step;
  }

  /** Both are sorted, and the times include those of the samples. */
  static SharedSamples of(List<Sample> samples, long[] times) {
    int count = samples.size();
    var shared =
        new SharedSamples(
            times, new long[count], new long[count], new long[count], BlockCodec.step(samples));
    int place = 0;
    long value = 0;
    for (int i = 0; i < count; i++) {
      Sample sample = samples.get(i);
      while (times[place] != sample.time()) {
        place++;
      }
      value = sample.quality().hasValue() ? BlockCodec.units(sample) / shared.step : value;
      shared.places[i] = place;
      shared.qualities[i] = sample.quality().ordinal();
      shared.values[i] = value;
    }
    return shared;
  }

  @Override
  public int size() {
    return places.length;
  }

  @Override
  public Sample get(int index) {
    Quality quality = qualities.length == 0 ? Quality.GOOD : BlockCodec.quality(qualities[index]);
    return new Sample(time(index), quality, values[index] * step / BlockCodec.UNIT);
  }

  /** Of the samples before {@code to}. They and the one at {@code to} must be good. */
  Summary summary(int from, int to) {
    int lowest = from;
    int highest = from;
    long low = values[from];
    long high = low;
    int lows = 0;
    int highs = 0;
    long sum = 0;
    long atZero = 0;
    double held = 0;
    double following = 0;
    long time = time(from);
    for (int i = from; i < to; i++) {
      long value = values[i];
      long next = times[(int) places[i + 1]];
      long width = next - time;
      time = next;
      sum += value;
      held += (double) width * value;
      following += (double) width * values[i + 1];
      atZero += value == 0 ? width : 0;
      if (value <= low) {
        lowest = value < low ? i : lowest;
        lows = value < low ? 1 : lows + 1;
        low = value;
      }
      if (value >= high) {
        highest = value > high ? i : highest;
        highs = value > high ? 1 : highs + 1;
        high = value;
      }
    }
    double scale = step / BlockCodec.UNIT;
    return new Summary(
        get(from),
        time,
        to - from,
        sum * scale,
        new Summary.Peak(get(lowest), lows > 1),
        new Summary.Peak(get(highest), highs > 1),
        held * scale,
        (held + following) / 2 * scale,
        atZero);
  }

  private long time(int index) {
    return times[(int) places[index]];
  }
}
