package drivebridge.records.history.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ColumnTest {
  @Test
  void anyNumbersComeBackAsTheyWere() {
    var random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      int usual = random.nextInt(64);
      int rarity = 1 + random.nextInt(80);
      long[] numbers = new long[random.nextInt(200)];
      Arrays.setAll(
          numbers,
          i -> random.nextLong() >> (random.nextInt(rarity) == 0 ? random.nextInt(64) : usual));
      if (random.nextBoolean()) {
        Arrays.parallelPrefix(numbers, Long::sum);
      }

      assertThat(Column.decode(Column.encode(numbers))).isEqualTo(numbers);
    }
  }

  @Test
  void equalStepsTakeNextToNoRoom() {
    long[] steps = LongStream.range(1, 6401).map(i -> 3 * i).toArray();

    assertThat(Column.encode(steps)).hasSizeLessThan(220);
    assertThat(Column.decode(Column.encode(steps))).isEqualTo(steps);
  }
}
