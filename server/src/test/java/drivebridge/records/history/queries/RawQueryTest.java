package drivebridge.records.history.queries;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.FilledStore;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.Blocks;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.SeriesReader;
import drivebridge.records.history.store.Sql;
import drivebridge.records.history.store.StoredNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw reads, by the cases of OPC UA Part 11, 4.4. */
class RawQueryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "10, 15, false, 10=1 12=2 13=3",
    "10, 15, true,  10=1 12=2 13=3 15=4",
    "11, 14, true,  10=1 12=2 13=3 15=4",
    "15, 10, false, 15=4 13=3 12=2",
    "15, 10, true,  15=4 13=3 12=2 10=1",
    "14, 11, true,  15=4 13=3 12=2 10=1",
    "9,  15, true,  9=NO_BOUND 10=1 12=2 13=3 15=4",
    "11, 17, true,  10=1 12=2 13=3 15=4 16=5 17=NO_BOUND",
    "17, 9,  true,  17=NO_BOUND 16=5 15=4 13=3 12=2 10=1 9=NO_BOUND",
    "10, 10, false, 10=1",
    "10, 10, true,  10=1 12=2",
    "11, 11, true,  10=1 12=2",
    "11, 11, false, ''",
    "20, 30, true,  16=5 30=NO_BOUND"
  })
  void boundsAreTheSameInPagesOfAnySize(int start, int end, boolean bounds, String expected) {
    try (var filled = new FilledStore(folder).add("10=1 12=2 13=3", 13)) {
      filled.store.seal();
      filled.add("15=4 16=5", 16);
      for (int size : new int[] {1, 2, 3, 100}) {
        assertThat(
                FilledStore.show(
                    filled.read(
                        new RawQuery(
                            new TimeSpan(FilledStore.at(start), FilledStore.at(end)), bounds),
                        size)))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aMissingBoundOfAnOpenSpanIsASecondPastTheLastSample() {
    try (var filled = new FilledStore(folder).add("10=1 12=2", 13)) {
      assertThat(
              FilledStore.show(
                  filled.read(new RawQuery(TimeSpan.from(FilledStore.at(11), true), true), 9)))
          .isEqualTo("10=1 12=2 13=NO_BOUND");
      assertThat(
              FilledStore.show(
                  filled.read(new RawQuery(TimeSpan.from(FilledStore.at(12), false), true), 9)))
          .isEqualTo("12=2 10=1 9=NO_BOUND");
    }
  }

  /** Times repeat and step both ways, and sealing comes at any moment. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void noSampleIsMissingOrDoubled(int seed) {
    var random = new Random(seed);
    List<Sample> all = new ArrayList<>();
    try (var filled = new FilledStore(folder)) {
      long time = 0;
      for (int commit = 0; commit < 40; commit++) {
        List<Sample> batch = new ArrayList<>();
        for (int left = random.nextInt(1, 100); left > 0; left--) {
          time +=
              FilledStore.at(
                  random.nextInt(200) == 0 ? random.nextInt(-900, 700) : random.nextInt(3));
          Quality quality =
              random.nextInt(9) > 0 ? Quality.GOOD : Quality.values()[random.nextInt(11)];
          batch.add(new Sample(time, quality, random.nextInt(65_536) / 100.0));
        }
        all.addAll(batch);
        filled.add(batch, time);
        if (random.nextInt(4) == 0) {
          filled.store.seal();
        }
      }
      all.sort(Blocks.BY_TIME);

      assertThat(filled.read(FilledStore.everything(), 37)).isEqualTo(all);
      Collections.reverse(all);
      assertThat(filled.read(new RawQuery(TimeSpan.from(Long.MAX_VALUE / 2, false), false), 41))
          .isEqualTo(all);
    }
  }

  @Test
  void anOverviewKeepsPeaksAndBadStretchesAndEndsWhereTheRecordDoes() {
    try (var filled = new FilledStore(folder).add("1=5 11=6 12=90 13=7 14=bad 15=1 16=3 17=4", 25);
        var sql = new Sql(filled.settings.file(), true)) {
      SeriesReader reader = new HistoryView(sql, StoredNames.ALL_REAL).reader(FilledStore.SERIES);

      assertThat(
              FilledStore.show(
                  PlotSamples.of(reader, new TimeSpan(FilledStore.at(10), FilledStore.at(30)), 2)))
          .isEqualTo("10=5 12=90 14=NO_COMMUNICATION 15=1 17=4 25=4");
    }
  }

  @Test
  void sealingBetweenTwoPagesOfEqualTimesChangesNothing() {
    try (var filled = new FilledStore(folder).add("5=1 5=2 5=3 5=4", 5)) {
      Query query = FilledStore.everything();
      try (var sql = new Sql(filled.settings.file(), true)) {
        assertThat(
                FilledStore.show(
                    query.next(
                        new HistoryView(sql, StoredNames.ALL_REAL).reader(FilledStore.SERIES), 2)))
            .isEqualTo("5=1 5=2");
      }
      filled.store.seal();
      filled.add("5=5", 6);

      assertThat(FilledStore.show(filled.read(query, 2))).isEqualTo("5=3 5=4 5=5");
    }
  }
}
