package drivebridge.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Config;
import drivebridge.app.config.ConfigChange;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupScheduleTest {
  private static final long HOUR = 3_600_000;

  private final VirtualClock clock = new VirtualClock();
  private final BackupSchedule schedule = new BackupSchedule("1.0.0", clock);

  @TempDir Path folder;

  @BeforeEach
  void makeASite() throws IOException {
    Files.createDirectories(folder.resolve("certs/own"));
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
          .containsExactly("data/journal.json", "plant.yaml");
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
    Path history = Files.writeString(folder.resolve("data/history.db"), "no database".repeat(1000));

    schedule.check(config);
    assertThat(schedule.notices())
        .singleElement()
        .asString()
        .startsWith("The scheduled backup has failed.");
    assertThat(archives()).isEqualTo(before);

    Files.delete(history);
    clock.advance(HOUR / 4);
    schedule.check(config);
    assertThat(schedule.notices()).isEmpty();
    assertThat(archives()).hasSize(3).doesNotContain(before.get(0));
  }

  @Test
  void archivesOfASiteThatHasLostItsKeyPushNoWholeOneOut() throws IOException {
    Config config = every2Hours("a");
    schedule.check(config);
    List<String> whole = archives();
    Files.delete(folder.resolve("certs/own"));

    for (int i = 0; i < 4; i++) {
      clock.advance(2 * HOUR);
      schedule.check(config);
    }

    assertThat(archives()).hasSize(5).containsAll(whole);
    assertThat(schedule.notices()).singleElement().asString().contains("no identity");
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
