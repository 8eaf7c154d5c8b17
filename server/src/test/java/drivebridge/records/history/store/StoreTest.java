package drivebridge.records.history.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.gateway.DriveRegistry;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.history.FilledStore;
import drivebridge.records.history.History;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.support.time.Clock;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Versions and retention. */
class StoreTest {
  private static final int DAY = 86_400;

  @TempDir Path folder;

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
        .hasMessageContaining("format 3, from a newer drivebridge");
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
    try (var filled = new FilledStore(folder)) {
      filled
          .add(
              IntStream.range(0, count)
                  .mapToObj(i -> new Sample(FilledStore.at(i * 0.07), Quality.GOOD, i % 977))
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
