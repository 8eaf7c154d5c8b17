package drivebridge.records.history.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Packs numbers whose differences are much alike, as a poll's times and a ramp's values are.
 *
 * <p>The bits fill each byte from its low end. A whole number is its length in 7 bits, and then
 * that many bits. The count comes first. The differences, starting from 0, follow in groups of 128.
 * A group has its median as a zigzag-coded whole number, and a width w in 6 bits. If w is 63, all
 * equal the median. Otherwise each has a Rice code for z, its zigzag-coded distance from the
 * median: as many zeros as z has left without its low w bits, a one, and those bits. After eight
 * zeros, z follows as a whole number instead.
 */
final class Column {
  private static final int GROUP = 128;
  private static final int LENGTH_BITS = 7;
  private static final int WIDTH_BITS = 6;
  private static final int ALL_EQUAL = 63;
  private static final int WIDEST = 48;
  private static final int ESCAPE = 8;

  /** The zeros at a byte's low end. The launcher's quick compiler has no instruction for that. */
  private static final int[] ZEROS =
      IntStream.range(0, 256).map(bits -> Integer.numberOfTrailingZeros(bits | 256)).toArray();

  private long[] words;
  private int position;

  private Column(long[] words) {
    this.words = words;
  }

  static byte[] encode(long[] numbers) {
    var out = new Column(new long[16]);
    out.putWhole(numbers.length);
    for (int from = 0; from < numbers.length; from += GROUP) {
      long[] differences = new long[Math.min(GROUP, numbers.length - from)];
      for (int i = 0; i < differences.length; i++) {
        differences[i] = numbers[from + i] - (from + i == 0 ? 0 : numbers[from + i - 1]);
      }
      out.putGroup(differences);
    }
    ByteBuffer bytes = ByteBuffer.allocate(out.words.length * Long.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(out.words);
    return Arrays.copyOf(bytes.array(), (out.position + 7) / 8);
  }

  static long[] decode(byte[] bytes) {
    // The spare words let the last bits be read as all others are.
    long[] words = new long[bytes.length / Long.BYTES + 2];
    ByteBuffer.wrap(Arrays.copyOf(bytes, words.length * Long.BYTES))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asLongBuffer()
        .get(words);
    var in = new Column(words);
    long[] numbers = new long[(int) in.getWhole()];
    for (int from = 0; from < numbers.length; from += GROUP) {
      in.getGroup(numbers, from, Math.min(numbers.length, from + GROUP));
    }
    return numbers;
  }

  private void putGroup(long[] differences) {
    long[] sorted = differences.clone();
    Arrays.sort(sorted);
    long median = sorted[sorted.length / 2];
    putWhole(Numbers.zigzag(median));
    if (sorted[0] == sorted[sorted.length - 1]) {
      put(ALL_EQUAL, WIDTH_BITS);
      return;
    }
    long[] distances = new long[differences.length];
    Arrays.setAll(distances, i -> Numbers.zigzag(differences[i] - median));
    int width =
        bestWidth(distances, lengthOf(sorted[sorted.length * 3 / 4] - sorted[sorted.length / 4]));
    put(width, WIDTH_BITS);
    for (long distance : distances) {
      if (fits(distance, width)) {
        int zeros = (int) (distance >>> width);
        put((lowBits(distance, width) << 1 | 1) << zeros, zeros + 1 + width);
      } else {
        put(0, ESCAPE);
        putWhole(distance);
      }
    }
  }

  /** Of those near a guess. */
  private static int bestWidth(long[] distances, int guess) {
    int best = WIDEST;
    long fewest = Long.MAX_VALUE;
    for (int width = Math.max(0, guess - 2); width <= Math.min(WIDEST, guess + 1); width++) {
      long bits = 0;
      for (long distance : distances) {
        bits +=
            fits(distance, width)
                ? (distance >>> width) + 1 + width
                : ESCAPE + LENGTH_BITS + lengthOf(distance);
      }
      if (bits < fewest) {
        fewest = bits;
        best = width;
      }
    }
    return best;
  }

  private void getGroup(long[] numbers, int from, int to) {
    long median = Numbers.signed(getWhole());
    int width = (int) get(WIDTH_BITS);
    long number = from == 0 ? 0 : numbers[from - 1];
    if (width == ALL_EQUAL) {
      for (int i = from; i < to; i++) {
        number += median;
        numbers[i] = number;
      }
      return;
    }
    // One look at the words serves several codes, which is where a query spends its time.
    long mask = (1L << width) - 1;
    for (int i = from; i < to; ) {
      long bits = peek();
      int used = 0;
      for (; i < to && used <= Long.SIZE - ESCAPE - width && (bits & 0xFF) != 0; i++) {
        int zeros = ZEROS[(int) bits & 0xFF];
        bits >>>= zeros + 1;
        number += median + Numbers.signed((long) zeros << width | (bits & mask));
        numbers[i] = number;
        bits >>>= width;
        used += zeros + 1 + width;
      }
      position += used;
      if (used == 0) {
        position += ESCAPE;
        number += median + Numbers.signed(getWhole());
        numbers[i++] = number;
      }
    }
  }

  private void putWhole(long number) {
    put(lengthOf(number), LENGTH_BITS);
    put(number, lengthOf(number));
  }

  private long getWhole() {
    return get((int) get(LENGTH_BITS));
  }

  private void put(long bits, int count) {
    int word = position >>> 6;
    if (word + 2 > words.length) {
      words = Arrays.copyOf(words, 2 * words.length);
    }
    words[word] |= bits << position;
    words[word + 1] |= bits >>> 1 >>> ~position;
    position += count;
  }

  private long get(int count) {
    long bits = lowBits(peek(), count);
    position += count;
    return bits;
  }

  /** The next 64 bits. A shift takes only the low 6 bits of its distance. */
  private long peek() {
    int word = position >>> 6;
    return words[word] >>> position | words[word + 1] << 1 << ~position;
  }

  private static boolean fits(long distance, int width) {
    return distance >= 0 && distance >>> width < ESCAPE;
  }

  private static long lowBits(long bits, int count) {
    return count == Long.SIZE ? bits : bits & ((1L << count) - 1);
  }

  private static int lengthOf(long number) {
    return Long.SIZE - Long.numberOfLeadingZeros(number);
  }
}
