package drivebridge.records.history.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.gateway.DriveRegistry;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.history.FilledStore;
import drivebridge.records.history.History;
import drivebridge.records.history.queries.Aggregate;
import drivebridge.records.history.queries.AggregateSettings;
import drivebridge.records.history.queries.ProcessedQuery;
import drivebridge.records.history.queries.RowQuery;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.support.time.Clock;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Versions and retention. */
class StoreTest {
  private static final int DAY = 86_400;

  @TempDir Path folder;

  @Test
  void anExportShowsNoOldValueForWhatIsPrunedBetweenItsPages() {
    var settings = new HistorySettings(folder, 30, 2048);
    var file = new HistoryFile(settings.file(), settings.names());
    try (var store = new Store(settings, Schema.CURRENT)) {
      List<Sample> ramp =
          IntStream.range(0, 3600)
              .mapToObj(second -> new Sample(second * Ticks.SECOND, Quality.GOOD, second))
              .toList();
      for (int end = 300; end <= ramp.size(); end += 300) {
        store.append(
            new Store.Batch(
                Map.of(FilledStore.SERIES, ramp.subList(end - 300, end)),
                List.of(),
                end * Ticks.SECOND));
        store.seal();
      }
      var query =
          new RowQuery(
              List.of(FilledStore.SERIES), new TimeSpan(0, 3600 * Ticks.SECOND), Ticks.SECOND / 10);
      file.read(query::next);
      store.prune((30L * DAY + 301) * Ticks.SECOND);

      assertThat(file.read(query::next))
          .anyMatch(row -> row.values().get(0).quality() == Quality.NOT_RECORDED)
          .filteredOn(row -> row.values().get(0).good())
          .isNotEmpty()
          .allMatch(row -> (long) row.values().get(0).value() == row.time() / Ticks.SECOND);
    }
  }

  @Test
  void anOlderFileIsMigratedWholeOrNotAtAll() {
    var settings = new HistorySettings(folder, 30, 2048);
    new FilledStore(settings).add("1=10 2=20", 3).close();
    int current = Schema.CURRENT.steps().size();
    String second = "ALTER TABLE series ADD COLUMN unit TEXT";

    assertThatThrownBy(() -> new Store(settings, later(second, "DROP TABLE missing")))
        .isInstanceOf(StoreFailure.class);
    assertThat(version(settings)).isEqualTo(current);
    new Store(settings, later(second)).close();

    assertThat(version(settings)).isEqualTo(current + 1);
    assertThat(
            FilledStore.show(
                FilledStore.read(settings, FilledStore.SERIES, FilledStore.everything(), 9)))
        .isEqualTo("1=10 2=20");
  }

  @Test
  void aNewerFileIsRefusedUntouched() throws IOException {
    var settings = new HistorySettings(folder, 30, 2048);
    new Store(settings, later("DROP TABLE fresh")).close();
    byte[] before = Files.readAllBytes(settings.file());
    Clock clock = new VirtualClock();

    assertThatThrownBy(
            () ->
                new History(
                    settings,
                    new DriveRegistry(),
                    new Alarms(new DriveRegistry(), StoredAlarms.NONE, clock),
                    clock))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("format 4, from a newer drivebridge");
    assertThatThrownBy(() -> new Store(settings, Schema.CURRENT)).isInstanceOf(StoreFailure.class);
    assertThat(settings.file()).hasBinaryContent(before);
  }

  @ParameterizedTest
  @CsvSource({
    "1, E, false, WAITING 60 12.34 NO_COMMUNICATION 12.34 12.34? 12.34 NOT_RUNNING, 7",
    "1, E, true, WAITING 60 12.34 NO_COMMUNICATION 12.34 12.34? 12.34 NOT_RUNNING, 7",
    "2, Drive1, false, WAITING 60 11 11? 11 NOT_RUNNING, 3",
    "2, Drive1, true, WAITING 11 22 22? 22 NOT_RUNNING, 3"
  })
  void eachFormatOpensWholeForARealDriveAndASimulatedOne(
      int format, String drive, boolean simulated, String story, int events) throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/format-" + format, "stored/history.db"),
        folder.resolve("history.db"));
    var real = new HistorySettings(folder, 30, 2048);
    var asSimulated = real.with(new StoredNames(Set.of(drive)));
    try (var store = new Store(asSimulated, Schema.CURRENT)) {
      store.markEndOfLastRun();
    }
    HistorySettings settings = simulated ? asSimulated : real;

    assertThat(
            FilledStore.show(
                    FilledStore.read(
                        settings,
                        new Series(drive, "Status.FrequencyCommand"),
                        FilledStore.everything(),
                        99))
                .replaceAll("[\\d.]+=", ""))
        .isEqualTo(story);
    try (var sql = new Sql(settings.file(), true)) {
      assertThat(
              new HistoryView(sql, settings.names()).events(null, TimeSpan.from(0, true), null, 99))
          .filteredOn(event -> event.condition() != null && event.condition().drive().equals(drive))
          .hasSize(events);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void formatThreeOpensWholeWithTheTailThatAKillHasLeft(boolean restarted) throws IOException {
    for (String name : List.of("history.db", "history.db-tail")) {
      Files.copy(Path.of("src/test/resources/compatibility/history-3", name), folder.resolve(name));
    }
    var settings = new HistorySettings(folder, 30, 2048);
    List<Sample> expected = new ArrayList<>();
    for (int i = 0; i < 620; i++) {
      Quality quality =
          i == 400 ? Quality.NO_COMMUNICATION : i == 401 ? Quality.UNCERTAIN : Quality.GOOD;
      expected.add(new Sample(FilledStore.at(i) + i * i % 1009, quality, i * i % 97 / 100.0));
    }
    if (restarted) {
      try (var store = new Store(settings, Schema.CURRENT)) {
        store.markEndOfLastRun();
      }
      expected.add(Sample.bad(FilledStore.at(620), Quality.NOT_RUNNING));
    }

    assertThat(FilledStore.read(settings, FilledStore.SERIES, FilledStore.everything(), 999))
        .isEqualTo(expected);
    // The first block's summary serves these.
    var span = new TimeSpan(-1, FilledStore.at(350));
    assertThat(
            Stream.of(
                    Aggregate.AVERAGE,
                    Aggregate.TIME_AVERAGE_2,
                    Aggregate.MAXIMUM,
                    Aggregate.DURATION_IN_STATE_ZERO)
                .map(each -> new ProcessedQuery(span, 0, each, AggregateSettings.DEFAULTS))
                .map(
                    query ->
                        FilledStore.read(settings, FilledStore.SERIES, query, 1).get(0).value()))
        .usingElementComparator(new DoubleComparator(1e-9))
        .containsExactly(0.4820285714, 0.4820290723, 0.96, 4000.0159);
  }

  @Test
  void aFileWithoutRoomForASimulatedDrivesCopyLosesNothingInItsMigration() {
    var settings = new HistorySettings(folder, 30, 1, new StoredNames(Set.of("Drive1")));
    try (var old = new FilledStore(folder);
        var sql = new Sql(settings.file(), false)) {
      old.add(
              IntStream.range(0, 100_000)
                  .mapToObj(i -> new Sample(FilledStore.at(i * 0.07), Quality.GOOD, i % 977))
                  .toList(),
              0)
          .store
          .seal();
      sql.update("INSERT INTO unsorted VALUES ('Drive1')");
    }
    try (var filled = new FilledStore(settings)) {
      filled.store.markEndOfLastRun();
      prune(filled, 0);
      assertThat(filled.read(FilledStore.everything(), 20_000))
          .filteredOn(Sample::good)
          .hasSize(100_000);
    }
  }

  @Test
  void ageRemovesOldSamplesButNotTheValueStillInForce() {
    try (var filled = new FilledStore(new HistorySettings(folder, 2, 2048))) {
      filled.add("0=1 %d=2 %d=3 %d=4".formatted(DAY, 2 * DAY, 9 * DAY), 10 * DAY).store.seal();
      prune(filled, 10 * DAY);
      assertThat(filled.read(FilledStore.everything(), 9))
          .map(Sample::value)
          .containsExactly(3.0, 4.0);

      prune(filled, 99 * DAY);
      assertThat(filled.read(FilledStore.everything(), 9)).map(Sample::value).containsExactly(4.0);
    }
  }

  @Test
  void sizeRemovesTheOldestAndGivesTheSpaceBackWhenTheLimitIsLowered() throws IOException {
    int count = 600_000;
    // Values that no format could pack into less than a few bytes.
    var random = new Random(1);
    try (var filled = new FilledStore(folder)) {
      filled
          .add(
              IntStream.range(0, count)
                  .mapToObj(
                      i -> new Sample(FilledStore.at(i * 0.07), Quality.GOOD, random.nextInt()))
                  .toList(),
              0)
          .store
          .seal();
    }
    var settings = new HistorySettings(folder, 30, 1);
    assertThat(Files.size(settings.file())).isGreaterThan(2_000_000);

    try (var filled = new FilledStore(settings)) {
      prune(filled, 0);
      List<Sample> kept = filled.read(FilledStore.everything(), 20_000);

      assertThat(kept).hasSizeBetween(100_000, 200_000);
      assertThat(kept.get(0).time()).isEqualTo(FilledStore.at((count - kept.size()) * 0.07));
    }
    assertThat(Files.size(settings.file())).isLessThan(1_000_000);
  }

  @Test
  void aFlippedBitCostsItsBlockAndIsNotAnotherValue() {
    try (var filled = new FilledStore(folder).add("1=10 2=20 1000=30", 1000);
        var sql = new Sql(filled.settings.file(), false)) {
      filled.store.seal();
      byte[] block =
          sql.list("SELECT samples FROM block ORDER BY first", row -> row.getBytes(1)).get(0);
      block[3] ^= 4;
      sql.update("UPDATE block SET samples = ? WHERE until IS NOT NULL", (Object) block);

      assertThat(FilledStore.show(filled.read(FilledStore.everything(), 9)))
          .isEqualTo("1=NOT_RECORDED 1000=30");
    }
  }

  private static void prune(FilledStore filled, int now) {
    for (int rounds = 0; filled.store.prune(FilledStore.at(now)); rounds++) {
      assertThat(rounds).isLessThan(10_000);
    }
  }

  private static long version(HistorySettings settings) {
    try (var sql = new Sql(settings.file(), true)) {
      return sql.pragma("user_version");
    }
  }

  private static Schema later(String... steps) {
    return new Schema(Stream.concat(Schema.CURRENT.steps().stream(), Stream.of(steps)).toList());
  }
}
