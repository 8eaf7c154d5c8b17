package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * Packs samples into about five bytes each, as {@link Numbers}. The first number is the step of the
 * values, in thousandths, and is never 0. Each sample then has its difference in time, and a number
 * n. An even n is a good sample, and n / 2 its difference in value, in steps. For an odd n, n / 2
 * is the ordinal of its {@link Quality}, and the difference follows if that has a value.
 * Differences start from 0, and are zigzag-coded.
 */
final class BlockCodec {
  /** No register counts in finer steps than thousandths. */
  static final double UNIT = 1000;

  private static final Quality[] QUALITIES = Quality.values();

  private BlockCodec() {}

  static byte[] encode(List<Sample> samples) {
    long step = step(samples);
    var out = new Numbers.Writer().put(step);
    long time = 0;
    long value = 0;
    for (Sample sample : samples) {
      out.putSigned(sample.time() - time);
      time = sample.time();
      long next = sample.quality().hasValue() ? units(sample) / step : value;
      if (sample.good()) {
        out.put(Numbers.zigzag(next - value) << 1);
      } else {
        out.put((long) sample.quality().ordinal() << 1 | 1);
        if (sample.quality().hasValue()) {
          out.putSigned(next - value);
        }
      }
      value = next;
    }
    return out.finish();
  }

  static List<Sample> decode(byte[] block) {
    var in = new Numbers.Reader(block);
    List<Sample> samples = new ArrayList<>();
    long step = in.get();
    long time = 0;
    long value = 0;
    while (in.hasMore()) {
      time += in.getSigned();
      long head = in.get();
      Quality quality = (head & 1) == 0 ? Quality.GOOD : quality(head >>> 1);
      if (quality.hasValue()) {
        value += Numbers.signed(quality == Quality.GOOD ? head >>> 1 : in.get());
      }
      samples.add(new Sample(time, quality, value * step / UNIT));
    }
    return samples;
  }

  static Quality quality(long ordinal) {
    return QUALITIES[(int) ordinal];
  }

  /** The largest that all values are multiples of, in thousandths. */
  static long step(List<Sample> samples) {
    long step = 0;
    for (Sample sample : samples) {
      step = gcd(units(sample), step);
    }
    return Math.max(1, step);
  }

  static long units(Sample sample) {
    return Math.round(sample.value() * UNIT);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }
}
