package drivebridge.records.history.queries;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.FilledStore;
import drivebridge.records.history.samples.TimeSpan;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expectation is worked out from the definitions in OPC UA Part 13. */
class AggregatesTest {
  /**
   * A lost link from 24 to 44, a reset at 52, and no change from 56 until the recording ends at 75.
   */
  private static final String DATA = "2=10 6=30 10=20 14=20 18=40 24=bad 44=50 52=50? 56=10";

  private FilledStore filled;

  @BeforeEach
  void fill(@TempDir Path folder) {
    filled = new FilledStore(folder).add(DATA, 75);
  }

  @AfterEach
  void close() {
    filled.close();
  }

  @ParameterizedTest
  @CsvSource({
    "MINIMUM,       0=10CP 10=20M 20=NO_DATA 30=NO_DATA 40=50C 50=10?C 60=NO_DATA 70=NO_DATA 80=NO_DATA",
    "MAXIMUM,       0=30CP 10=40C 20=NO_DATA 30=NO_DATA 40=50C 50=10?C 60=NO_DATA 70=NO_DATA 80=NO_DATA",
    "MINIMUM_2, 0=10?CP 10=20M 20=40?I 30=NO_DATA 40=50?C 50=10?C 60=10I 70=10IP 80=NO_DATA",
    "MAXIMUM_2, 0=30?CP 10=40C 20=40?I 30=NO_DATA 40=50?C 50=50?I 60=10I 70=10IP 80=NO_DATA",
    "DURATION_IN_STATE_NON_ZERO, 0=8000?CP 10=10000C 20=4000?C 30=NO_DATA 40=6000?C 50=6000?C 60=10000C 70=5000CP 80=NO_DATA",
    "AVERAGE, 0=20C 10=26.667C 20=NO_DATA 30=NO_DATA 40=50C 50=10?C 60=NO_DATA 70=NO_DATA 80=NO_DATA",
    "COUNT,         0=2CP 10=3C 20=BAD 30=BAD 40=1C 50=1?C 60=0C 70=0CP 80=NO_DATA",
    "START,         2=10P 10=20 24=NO_COMMUNICATION 30=NO_DATA 44=50 52=50? 60=NO_DATA 70=NO_DATA 80=NO_DATA",
    "END,           6=30P 18=40 24=NO_COMMUNICATION 30=NO_DATA 44=50 56=10 60=NO_DATA 70=NO_DATA 80=NO_DATA",
    "INTERPOLATIVE, 0=NO_DATA 10=20 20=40I 30=40?I 40=40?I 50=50I 60=10I 70=10I 80=10?I",
    // 0: (4·20 + 4·25) / 8. 10: the line from 18=40 to 44=50 is at 40.769 at 20, so
    // (4·20 + 4·30 + 2·40.385) / 10. 40: (4·49.231 + 6·40) / 10. 50: (6·20 + 4·10) / 10.
    "TIME_AVERAGE,  0=22.5?CP 10=28.077?C 20=42.692?C 30=46.538?C 40=43.692?C 50=16?C 60=10C 70=10?CP 80=NO_DATA",
    // 0: (4·10 + 4·30) / 8. 10: (8·20 + 2·40) / 10. 50: (2·50 + 4·10) / 6.
    "TIME_AVERAGE_2, 0=20?CP 10=24C 20=40?C 30=NO_DATA 40=50?C 50=23.333?C 60=10C 70=10CP 80=NO_DATA"
  })
  void forwards(Aggregate aggregate, String expected) {
    assertThat(processed(0, 90, 10, aggregate, AggregateSettings.DEFAULTS)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "COUNT,         18=2C 10=2C",
    "MAXIMUM,       18=40 10=30C",
    "START,         14=20 6=30",
    "END,           18=40 10=20",
    "INTERPOLATIVE, 18=40 10=20",
    "TIME_AVERAGE,  18=25C 10=22.5C"
  })
  void backwardsAnIntervalHoldsItsLateEndAndNotItsEarlyOne(Aggregate aggregate, String expected) {
    assertThat(processed(18, 2, 8, aggregate, AggregateSettings.DEFAULTS)).isEqualTo(expected);
  }

  @Test
  void theTimesAtZeroAndAwayFromItMakeUpTheInterval() {
    filled.add("80=0 83=5 84=0", 100);

    assertThat(processed(80, 100, 10, Aggregate.DURATION_IN_STATE_ZERO, AggregateSettings.DEFAULTS))
        .isEqualTo("80=9000C 90=10000C");
    assertThat(
            processed(
                80, 100, 10, Aggregate.DURATION_IN_STATE_NON_ZERO, AggregateSettings.DEFAULTS))
        .isEqualTo("80=1000C 90=0C");
  }

  @Test
  void aShortLastIntervalIsPartialAndAnIntervalOfZeroIsTheWholeSpan() {
    assertThat(processed(2, 15, 10, Aggregate.COUNT, AggregateSettings.DEFAULTS))
        .isEqualTo("2=3C 12=1CP");
    assertThat(processed(2, 20, 0, Aggregate.AVERAGE, AggregateSettings.DEFAULTS))
        .isEqualTo("2=24C");
  }

  @Test
  void theClientsRulesDecideWhatBadAndUncertainDataDo() {
    // From 14 to 30, two samples of three are good.
    assertThat(processed(14, 30, 0, Aggregate.AVERAGE, AggregateSettings.DEFAULTS))
        .isEqualTo("14=30?C");
    assertThat(processed(14, 30, 0, Aggregate.AVERAGE, new AggregateSettings(true, 40, 60)))
        .isEqualTo("14=30C");
    assertThat(processed(14, 30, 0, Aggregate.AVERAGE, new AggregateSettings(true, 30, 70)))
        .isEqualTo("14=BAD");
    assertThat(
            processed(50, 60, 0, Aggregate.TIME_AVERAGE_2, new AggregateSettings(false, 100, 100)))
        .isEqualTo("50=34C");
    assertThat(new AggregateSettings(true, 20, 70).valid()).isFalse();
  }

  @Test
  void atTimeFindsTheSampleOrHoldsTheLastOne() {
    long[] times = LongStream.of(1, 6, 8, 24, 30, 70, 80).map(FilledStore::at).toArray();

    assertThat(FilledStore.show(filled.read(new AtTimeQuery(times, true), 3)))
        .isEqualTo("1=NO_DATA 6=30 8=30I 24=NO_COMMUNICATION 30=NO_DATA 70=10I 80=10?I");
    assertThat(FilledStore.show(filled.read(new AtTimeQuery(times, false), 3)))
        .isEqualTo("1=NO_DATA 6=30 8=30I 24=NO_COMMUNICATION 30=40?I 70=10I 80=10?I");
  }

  private String processed(
      int start, int end, int interval, Aggregate aggregate, AggregateSettings aggregateSettings) {
    var span = new TimeSpan(FilledStore.at(start), FilledStore.at(end));
    return FilledStore.show(
        filled.read(
            new ProcessedQuery(span, FilledStore.at(interval), aggregate, aggregateSettings), 4));
  }
}
