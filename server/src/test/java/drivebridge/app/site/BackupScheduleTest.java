package drivebridge.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Config;
import drivebridge.app.config.ConfigChange;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.testing.TestCa;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupScheduleTest {
  private static final long HOUR = 3_600_000;

  private final VirtualClock clock = new VirtualClock();
  private final BackupSchedule schedule = new BackupSchedule("1.0.0", clock);

  @TempDir Path folder;

  @BeforeEach
  void makeASite() throws IOException {
    new OwnCertificate(config("").opcua()).loadOrCreate();
    Files.createDirectories(folder.resolve("data"));
  }

  private Config config(String more) throws IOException {
    return Config.read(
        Files.writeString(
            folder.resolve("plant.yaml"),
            "lines: [{name: L, port: sim, drives: [{name: D}]}]\n" + more));
  }

  private Config every2Hours(String name) throws IOException {
    return config(
        "opcua: {applicationUri: 'urn:%s'}\nbackup: {folder: data/kept, everyHours: 2, keep: 3}"
            .formatted(name));
  }

  private List<String> archives() {
    return Stream.of(folder.resolve("data/kept").toFile().list()).sorted().toList();
  }

  @Test
  void itWritesOneInEachIntervalAndKeepsTheLastFewAlsoAcrossRestarts() throws IOException {
    Config config = every2Hours("a");
    Set<String> ever = new TreeSet<>();
    for (int hour = 0; hour < 10; hour++) {
      new BackupSchedule("1.0.0", clock).check(config);
      ever.addAll(archives());
      clock.advance(HOUR);
    }

    assertThat(ever).hasSize(5).allMatch(name -> name.matches("a-4840-\\d{8}T\\d{6}Z\\.zip"));
    assertThat(archives()).isEqualTo(List.copyOf(ever).subList(2, 5));
    try (var newest =
        SiteArchive.open(folder.resolve("data/kept").resolve(archives().get(2)), "1.0.0")) {
      assertThat(newest.manifest().files())
          .map(Manifest.Item::name)
          .containsExactly(
              "data/journal.json", "certs/own/server.key", "certs/own/server.pem", "plant.yaml");
    }
  }

  @Test
  void itNeitherCountsNorDeletesAnotherBridgesOrARenamedOneOrOneFromTheFuture() throws IOException {
    schedule.check(every2Hours("b"));
    Files.createFile(folder.resolve("data/kept/a-4840-before the rebuild.zip"));
    Files.createFile(folder.resolve("data/kept/a-4840-21000101T000000Z.zip"));
    List<String> others = archives();

    for (int i = 0; i < 5; i++) {
      schedule.check(every2Hours("a"));
      clock.advance(2 * HOUR);
    }

    assertThat(archives()).hasSize(6).containsAll(others);
  }

  @Test
  void aFailureIsANoticeCostsNoArchiveAndIsTriedAgain() throws IOException {
    Config config = every2Hours("a");
    for (int i = 0; i < 3; i++) {
      schedule.check(config);
      clock.advance(2 * HOUR);
    }
    List<String> before = archives();
    Path newer = Files.writeString(folder.resolve("data/journal.json"), "{\"formatVersion\": 99}");

    schedule.check(config);
    assertThat(schedule.notices())
        .singleElement()
        .asString()
        .startsWith("The scheduled backup has failed.");
    assertThat(archives()).isEqualTo(before);

    Files.delete(newer);
    clock.advance(HOUR / 4);
    schedule.check(config);
    assertThat(schedule.notices()).isEmpty();
    assertThat(archives()).hasSize(3).doesNotContain(before.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "certs/own, , no identity",
    "certs/own/server.key, , no identity that works",
    "certs/own/server.pem, another, no identity that works",
    "data/users.json, , lacks data/users.json",
    "data/users.json, damaged, no users",
    "data/history.db, , lacks data/history.db",
    "data/history.db, damaged, has no history"
  })
  void archivesOfASiteThatHasLostSomethingPushNoWholeOneOut(String file, String state, String gap)
      throws Exception {
    Path fixtures = Path.of("src/test/resources/compatibility");
    Files.copy(fixtures.resolve("users-2/users.json"), folder.resolve("data/users.json"));
    Files.copy(fixtures.resolve("history-3/history.db"), folder.resolve("data/history.db"));
    Config config = every2Hours("a");
    schedule.check(config);
    assertThat(schedule.notices()).isEmpty();
    List<String> whole = archives();
    FileUtils.forceDelete(folder.resolve(file).toFile());
    if (state != null) {
      Files.writeString(
          folder.resolve(file),
          state.equals("another")
              ? TestCa.pem("CERTIFICATE", new TestCa().certificate.getEncoded())
              : state.repeat(1000));
    }

    for (int i = 0; i < 4; i++) {
      clock.advance(2 * HOUR);
      schedule.check(config);
    }

    assertThat(archives()).hasSize(5).containsAll(whole);
    assertThat(schedule.notices()).singleElement().asString().contains(gap);
  }

  @Test
  void aScheduleNeedsAFolderAndChangesWithoutARestart() throws IOException {
    assertThatThrownBy(() -> config("backup: {keep: 2}"))
        .hasMessageContaining("backup lacks 'folder'");

    var change = new ConfigChange(config(""), config("backup.folder: kept"));

    assertThat(change.restartKeys()).isEmpty();
    assertThat(change.items())
        .map(ConfigChange.Item::text)
        .containsExactly("Backups: added, on " + folder.resolve("kept") + ".");
  }
}
