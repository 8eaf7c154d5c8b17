package drivebridge.records.history.store;

import static drivebridge.records.history.FilledStore.at;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.FilledStore;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What has been recorded since the last commit. Times are in seconds. */
class TailTest {
  @TempDir Path folder;
  private FilledStore filled;
  private Path tail;

  @BeforeEach
  void recordTwoChangesAndSomeRest() throws IOException {
    filled = new FilledStore(Files.createDirectory(folder.resolve("data"))).add("1=10", 1);
    filled.store.seal();
    tail = Tail.beside(filled.settings.file());
    change(2, 20);
    change(3, 30);
    rest(4);
  }

  @AfterEach
  void close() {
    filled.close();
  }

  @Test
  void aReaderHasItAndTheDatabaseIsNotWritten() throws IOException {
    Path log = Path.of(filled.settings.file() + "-wal");
    byte[] before = Files.readAllBytes(log);

    change(5, 50);
    rest(6);

    assertThat(log).hasBinaryContent(before);
    assertThat(story(filled.settings.data())).isEqualTo("1=10 2=20 3=30 5=50");
    long until =
        HistoryFile.open(filled.settings.data(), "Drive1", false).read(HistoryView::recordedUntil);
    assertThat(until).isEqualTo(at(6));
  }

  @Test
  void afterAKillAValueIsGoodOnlyUpToTheLastSoundRecord() throws IOException {
    byte[] whole = Files.readAllBytes(tail);
    Set<String> stories = new LinkedHashSet<>();
    for (int sound = 0; sound <= whole.length; sound++) {
      String cutShort = afterKill(Arrays.copyOf(whole, sound));
      byte[] flipped = Arrays.copyOf(whole, whole.length + 1);
      flipped[sound] ^= 16;
      assertThat(afterKill(flipped)).isEqualTo(cutShort);
      stories.add(cutShort);
    }

    assertThat(stories)
        .containsExactly(
            "1=10 1=NOT_RUNNING",
            "1=10 2=20 2=NOT_RUNNING",
            "1=10 2=20 3=30 3=NOT_RUNNING",
            "1=10 2=20 3=30 4=NOT_RUNNING");
  }

  @Test
  void whatACommitHasTakenOverIsNotTakenAgain() throws IOException {
    filled.add("5=50", 5);
    assertThat(afterKill(Files.readAllBytes(tail))).isEqualTo("1=10 2=20 3=30 5=50 5=NOT_RUNNING");

    change(6, 60);

    assertThat(story(filled.settings.data())).isEqualTo("1=10 2=20 3=30 5=50 6=60");
  }

  @Test
  void oneThatIsDeletedIsWrittenAgain() throws IOException {
    Files.delete(tail);

    rest(5);

    assertThat(story(filled.settings.data())).isEqualTo("1=10 2=20 3=30");
  }

  @Test
  void aCopyAndASalvageIncludeIt() throws IOException {
    HistoryFile.copy(filled.settings.data(), folder.resolve("copy"));

    assertThat(folder.resolve("copy").toFile().list()).containsExactly("history.db");
    assertThat(story(folder.resolve("copy"))).isEqualTo("1=10 2=20 3=30");
    assertThat(story(Salvage.of(filled.settings).orElseThrow().getParent()))
        .isEqualTo("1=10 2=20 3=30");
  }

  @Test
  void noValueHoldsAcrossACommitThatASalvageHasLost() throws IOException {
    filled.add("5=50", 5);
    try (var sql = new Sql(filled.settings.file(), false)) {
      sql.update("UPDATE fresh SET samples = zeroblob(9) WHERE rowid = 1");
    }

    assertThat(story(Salvage.of(filled.settings).orElseThrow().getParent()))
        .isEqualTo("1=10 1=NOT_RECORDED 5=50");
  }

  @Test
  void aDamagedRowCostsNoOtherSeriesItsSamples() throws IOException {
    var other = Map.of(new Series("Drive2", "Other"), List.of(new Sample(at(5), Quality.GOOD, 1)));
    filled.store.append(new Store.Batch(other, List.of(), at(5)));
    try (var sql = new Sql(filled.settings.file(), false)) {
      sql.update("UPDATE fresh SET samples = zeroblob(9) WHERE series = 2");
    }

    assertThat(story(Salvage.of(filled.settings).orElseThrow().getParent()))
        .isEqualTo("1=10 2=20 3=30");
  }

  @Test
  void aSalvageThatDoesNotKnowTheLastSealingKeepsAQuietValue() throws IOException {
    var other =
        Map.of(new Series("Drive2", "Other"), List.of(new Sample(at(900), Quality.GOOD, 1)));
    filled.store.append(new Store.Batch(other, List.of(), at(900)));
    filled.store.seal();
    filled.add("950=50", 950);
    try (var sql = new Sql(filled.settings.file(), false)) {
      sql.script("UPDATE fresh SET samples = zeroblob(9); UPDATE recorded SET sealed = 0");
    }

    assertThat(story(Salvage.of(filled.settings).orElseThrow().getParent()))
        .isEqualTo("1=10 2=20 3=30 900=NOT_RECORDED");
  }

  @Test
  void oneThatCannotBeReadCostsOnlyItself() throws IOException {
    Files.delete(tail);
    Files.createDirectory(tail);

    assertThat(story(Salvage.of(filled.settings).orElseThrow().getParent())).isEqualTo("1=10");
  }

  @Test
  void theBridgesOwnReadersDoNotTrustTheFile() throws IOException {
    Files.delete(tail);

    try (var sql = new Sql(filled.settings.file(), true)) {
      var newest = new HistoryView.Newest(at(9), filled.store.tailBytes());
      var view = new HistoryView(sql, StoredNames.ALL_REAL, Optional.of(newest));
      assertThat(
              FilledStore.show(FilledStore.everything().next(view.reader(FilledStore.SERIES), 9)))
          .isEqualTo("1=10 2=20 3=30");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void itHasTheRightsOfTheDatabase() throws IOException {
    var rights = PosixFilePermissions.fromString("rw----r--");
    Files.setPosixFilePermissions(filled.settings.file(), rights);
    Files.delete(tail);

    rest(5);

    assertThat(Files.getPosixFilePermissions(tail)).isEqualTo(rights);
  }

  private void change(int second, int value) {
    var sample = new Sample(at(second), Quality.GOOD, value);
    filled.store.record(
        new Store.Batch(Map.of(FilledStore.SERIES, List.of(sample)), List.of(), at(second)));
  }

  private void rest(int second) {
    filled.store.record(new Store.Batch(Map.of(), List.of(), at(second)));
  }

  private String afterKill(byte[] itsTail) throws IOException {
    Path left = Files.createTempDirectory(folder, "killed");
    for (String name : List.of("history.db", "history.db-wal")) {
      Files.copy(filled.settings.data().resolve(name), left.resolve(name));
    }
    Files.write(left.resolve(tail.getFileName()), itsTail);
    try (var next = new FilledStore(left)) {
      next.store.markEndOfLastRun();
    }
    return story(left);
  }

  private static String story(Path data) {
    return FilledStore.show(
        FilledStore.read(
            new HistorySettings(data, 30, 2048), FilledStore.SERIES, FilledStore.everything(), 99));
  }
}
