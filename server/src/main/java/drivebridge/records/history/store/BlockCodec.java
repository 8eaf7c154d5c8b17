package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Packs samples into about five bytes each: unsigned LEB128 numbers, and then their CRC-32 in
 * big-endian order. The first number is the step of the values, in thousandths. Each sample then
 * has its difference in time, and a number n. An even n is a good sample, and n / 2 its difference
 * in value, in steps. For an odd n, n / 2 is the ordinal of its {@link Quality}, and the difference
 * follows if that has a value. Differences start from 0, and are zigzag-coded.
 */
final class BlockCodec {
  /** No register counts in finer steps than thousandths. */
  private static final double UNIT = 1000;

  private static final int LONGEST_NUMBER = 10;
  private static final List<Quality> QUALITIES = List.of(Quality.values());

  private BlockCodec() {}

  static byte[] encode(List<Sample> samples) {
    long step =
        Math.max(1, samples.stream().mapToLong(BlockCodec::units).reduce(0, BlockCodec::gcd));
    ByteBuffer out = ByteBuffer.allocate(LONGEST_NUMBER * (2 * samples.size() + 2));
    put(out, step);
    long time = 0;
    long value = 0;
    for (Sample sample : samples) {
      put(out, zigzag(sample.time() - time));
      time = sample.time();
      if (sample.good()) {
        put(out, zigzag(units(sample) / step - value) << 1);
      } else {
        put(out, (long) sample.quality().ordinal() << 1 | 1);
        if (sample.quality().hasValue()) {
          put(out, zigzag(units(sample) / step - value));
        }
      }
      value = sample.quality().hasValue() ? units(sample) / step : value;
    }
    out.putInt(checksum(out.array(), out.position()));
    return Arrays.copyOf(out.array(), out.position());
  }

  /** SQLite has no checksum, and a flipped bit must not become a good value. */
  static List<Sample> decode(byte[] block) {
    int length = block.length - Integer.BYTES;
    if (length < 1 || ByteBuffer.wrap(block).getInt(length) != checksum(block, length)) {
      throw StoreFailure.damage("a block has a wrong checksum");
    }
    ByteBuffer in = ByteBuffer.wrap(block, 0, length);
    List<Sample> samples = new ArrayList<>();
    long step = get(in);
    long time = 0;
    long value = 0;
    while (in.hasRemaining()) {
      time += signed(get(in));
      long head = get(in);
      Quality quality = (head & 1) == 0 ? Quality.GOOD : QUALITIES.get((int) (head >>> 1));
      if (quality.hasValue()) {
        value += signed(quality == Quality.GOOD ? head >>> 1 : get(in));
      }
      samples.add(new Sample(time, quality, value * step / UNIT));
    }
    return samples;
  }

  private static long units(Sample sample) {
    return Math.round(sample.value() * UNIT);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? Math.abs(a) : gcd(b, a % b);
  }

  private static long zigzag(long number) {
    return number << 1 ^ number >> 63;
  }

  private static long signed(long zigzag) {
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  private static void put(ByteBuffer out, long number) {
    long rest = number;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  private static long get(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static int checksum(byte[] bytes, int length) {
    var crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
