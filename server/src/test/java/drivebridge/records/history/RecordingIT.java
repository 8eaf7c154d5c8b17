package drivebridge.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Reading;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.history.queries.RowQuery;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistoryFile;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Sql;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.records.history.store.StoredNames;
import drivebridge.testing.LogCapture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From a simulated drive to the file, in virtual time. */
class RecordingIT {
  private final Rig rig = new Rig();
  private final LogCapture log = new LogCapture();
  private HistorySettings settings;
  private Recorder recorder;
  private HistoryWriter historyWriter;

  @BeforeEach
  void start(@TempDir Path folder) {
    settings = new HistorySettings(folder.resolve("data ?%20#"), 30, 2048);
    begin();
    run(2000);
  }

  @AfterEach
  void close() {
    historyWriter.close();
    log.close();
  }

  @Test
  void aReadWritesOnlyWhatHasWaited() throws IOException {
    run(5000);
    Path writeAheadLog = Path.of(settings.file() + "-wal");
    byte[] before = Files.readAllBytes(writeAheadLog);
    rig.run(100);

    assertThat(historyWriter.catchUp().map(HistoryView.Newest::until))
        .hasValue(Ticks.of(rig.clock.now()));
    assertThat(writeAheadLog).hasBinaryContent(before);

    rig.result(rig.drive.control().setpoint(rig.caller(), 12));
    assertThat(historyWriter.catchUp()).isPresent();
    assertThat(story("ProcessData.HSW")).isEqualTo("0 1200");
  }

  @Test
  void theEventsOfADriveThatChattersShareCommitsAndAReadFindsThemAll() {
    var alarms = new Alarms(Rig.registry(rig.drives), StoredAlarms.NONE, rig.clock);
    alarms.listen(event -> recorder.add(event, false));
    List<Long> counts = new ArrayList<>();
    for (int turn = 1; turn <= 120; turn++) {
      rig.sim.force(Registers.FAULT, turn % 2);
      rig.run(500);
      historyWriter.commitInTurn();
      counts.add(storedEvents());
    }

    assertThat(counts).startsWith(1L, 2L, 3L);
    assertThat(Set.copyOf(counts)).hasSizeLessThan(20);
    assertThat(historyWriter.catchUp()).isPresent();
    assertThat(storedEvents()).isEqualTo(120);
  }

  private long storedEvents() {
    try (var sql = new Sql(settings.file(), true)) {
      return sql.number("SELECT count(*) FROM event").orElseThrow();
    }
  }

  @Test
  void everyChangeIsStoredOnceWithItsSourceTime() {
    List<Sample> seen = new ArrayList<>();
    rig.drive.listen(
        snapshot -> {
          Reading<Double> hertz = snapshot.quantity(Quantity.OUTPUT_FREQUENCY);
          if (hertz.value() != (seen.isEmpty() ? 0 : seen.get(seen.size() - 1).value())) {
            seen.add(new Sample(Ticks.of(hertz.time()), Quality.GOOD, hertz.value()));
          }
        });
    rig.result(rig.drive.control().start(rig.caller(), 50, false));
    run(30_000);

    assertThat(seen).hasSizeGreaterThan(100);
    assertThat(samples("Status.OutputFrequency"))
        .endsWith(seen.toArray(Sample[]::new))
        .hasSize(seen.size() + 2);
    assertThat(story("Status.State")).isEqualTo("WAITING 0 3");
  }

  @Test
  void aLostLinkIsBadAlsoForAWordThatComesBackWithItsOldTime() {
    rig.result(rig.drive.control().setpoint(rig.caller(), 12));
    rig.cutCable();
    run(2000);
    rig.mend();
    run(2000);

    assertThat(story("ProcessData.HSW")).isEqualTo("0 1200 NO_COMMUNICATION 1200");
    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 NO_COMMUNICATION WAITING 1");
    assertThat(story("Diagnostics.SpStatus")).isEqualTo("0 3 0");
  }

  @Test
  void theTimeBetweenTwoRunsIsBadFromTheLastCommit() {
    long lastCommit = Ticks.of(rig.clock.now());
    historyWriter.close();
    rig.clock.advance(60_000);
    rig.restart();
    begin();
    run(1000);

    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 NOT_RUNNING WAITING 1");
    assertThat(samples("Status.RunFromBus").get(2).time()).isEqualTo(lastCommit);
  }

  @Test
  void aKillAtRestEndsTheValuesAtTheLastTurnAlthoughTheDatabaseIsNotWritten() throws IOException {
    run(5000);
    Path writeAheadLog = Path.of(settings.file() + "-wal");
    byte[] before = Files.readAllBytes(writeAheadLog);
    run(60_000);
    assertThat(writeAheadLog).hasBinaryContent(before);
    long lastTurn = Ticks.of(rig.clock.now());
    HistoryWriter killed = historyWriter;

    rig.clock.advance(60_000);
    rig.restart();
    begin();
    run(1000);

    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 NOT_RUNNING WAITING 1");
    assertThat(samples("Status.RunFromBus").get(2).time()).isEqualTo(lastTurn);
    killed.close();
  }

  @Test
  void aTailThatGoesDuringAPauseShowsAsLost() throws IOException {
    run(5000);
    rig.result(rig.drive.control().setpoint(rig.caller(), 12));
    run(1000);
    try (var other = new Sql(settings.file(), false)) {
      other.script("BEGIN IMMEDIATE");
      run(500);
      Files.delete(Path.of(settings.file() + HistorySettings.TAIL_ENDING));
    }
    run(5000);

    assertThat(story("ProcessData.HSW")).isEqualTo("0 NOT_RECORDED 1200");
  }

  @Test
  void aClockThatStepsBackLosesNoSampleAndLeavesNoOldValueInForce() {
    run(10_000);
    rig.result(rig.drive.control().setpoint(rig.caller(), 11));
    rig.clock.stepCalendar(Duration.ofSeconds(-8));
    run(1000);
    rig.result(rig.drive.control().setpoint(rig.caller(), 22));
    run(25_000);

    assertThat(story("ProcessData.HSW")).isEqualTo("0 1100 2200 1100 2200");
  }

  @Test
  void aQuietVariableIsGoodAgainOnceAClockThatWasAheadIsCorrected() {
    leapAheadAndBack();

    assertThat(rows("Status.RunFromBus", -1, 0)).containsExactly(Quality.GOOD);
  }

  @Test
  void samplesOfAClockThatWasAheadKeepNoValueInForceAfterAShutdown() {
    leapAheadAndBack();
    historyWriter.close();

    assertThat(rows("Status.RunFromBus", -1, 10))
        .startsWith(Quality.GOOD)
        .endsWith(Quality.NOT_RUNNING);
    assertThat(rows("Status.RunFromBus", 600, 610)).containsOnly(Quality.NOT_RUNNING);
    begin();
  }

  @Test
  void aStartWithAClockThatIsBehindLeavesTheEarlierRunItsValues() {
    run(60_000);
    historyWriter.close();
    rig.clock.stepCalendar(Duration.ofSeconds(-50));
    rig.restart();
    begin();
    run(3000);
    rig.clock.stepCalendar(Duration.ofSeconds(100));
    run(1000);

    assertThat(rows("Status.RunFromBus", -90, -70)).containsOnly(Quality.GOOD);
    assertThat(rows("Status.RunFromBus", -30, -10)).containsOnly(Quality.NOT_RUNNING);
  }

  private void leapAheadAndBack() {
    rig.clock.stepCalendar(Duration.ofDays(1));
    run(5000);
    rig.clock.stepCalendar(Duration.ofDays(-1));
    run(10_000);
  }

  /** An export's row for each second, counted from now. */
  private List<Quality> rows(String path, int from, int to) {
    long now = Ticks.of(rig.clock.now());
    var span = new TimeSpan(now + from * Ticks.SECOND, now + to * Ticks.SECOND);
    var query = new RowQuery(List.of(new Series("Drive1", path)), span, Ticks.SECOND);
    return new HistoryFile(settings.file(), settings.names())
        .read(query::next).stream().map(row -> row.values().get(0).quality()).toList();
  }

  @Test
  void aRestartWithAnEarlierClockDoesNotLeaveTheRunningBridgeBad() {
    run(10_000);
    historyWriter.close();
    rig.clock.stepCalendar(Duration.ofSeconds(-8));
    rig.restart();
    begin();
    run(10_000);

    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 WAITING 1 NOT_RUNNING 1");
  }

  @Test
  void aLockedFilePausesRecordingOnceAndLosesNothing() {
    try (var other = new Sql(settings.file(), false)) {
      other.script("BEGIN IMMEDIATE");
      rig.result(rig.drive.control().setpoint(rig.caller(), 12));
      run(5000);
      assertThat(historyWriter.commit()).isFalse();
      assertThat(historyWriter.pausedBecause()).contains("it is locked");
      try (var reader = new Sql(settings.file(), true)) {
        var view = new HistoryView(reader, StoredNames.ALL_REAL, Optional.empty());
        long now = Ticks.of(rig.clock.now());
        assertThat(view.holdsAllOf(new TimeSpan(0, now))).isFalse();
        assertThat(view.holdsAllOf(new TimeSpan(0, now - 6 * Ticks.SECOND))).isTrue();
      }
      assertThat(story("ProcessData.HSW")).isEqualTo("0");
    }
    run(3000);

    assertThat(story("ProcessData.HSW")).isEqualTo("0 1200");
    assertThat(historyWriter.pausedBecause()).isNull();
    assertThat(historyLog())
        .satisfiesExactly(
            line -> assertThat(line).contains("History is paused", "it is locked"),
            line -> assertThat(line).contains("recorded again", "Nothing"));
  }

  @Test
  void aFileThatWorksInFitsIsNotReportedEachTime() {
    for (int fit = 0; fit < 4; fit++) {
      try (var other = new Sql(settings.file(), false)) {
        other.script("BEGIN IMMEDIATE");
        run(500);
      }
      run(5000);
    }
    assertThat(historyLog()).hasSize(3);

    run(600_000);
    assertThat(historyLog()).hasSize(4).last().asString().contains("recorded again");
  }

  @Test
  void theTimeThatAClockLeapsOverIsNotAFlatLine() {
    rig.clock.stepCalendar(Duration.ofDays(2));
    run(1000);

    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 NOT_RECORDED 1");
  }

  @Test
  void aClockThatLeapsAheadDeletesNothingEvenAcrossRestartsUntilItHasLastedADay() {
    for (int hertz = 1; hertz <= 2; hertz++) {
      rig.result(rig.drive.control().setpoint(rig.caller(), hertz));
      run(1000);
      // The gap ends a block, and only whole blocks are deleted.
      rig.clock.stepCalendar(Duration.ofHours(2));
    }
    rig.clock.stepCalendar(Duration.ofDays(40));
    for (int start = 0; start < 3; start++) {
      run(25_000);
      historyWriter.close();
      begin();
    }
    run(1000);
    assertThat(story("ProcessData.HSW")).startsWith("0 100");

    rig.clock.advance(86_390_000);
    rig.clock.stepCalendar(Duration.ofDays(1));
    run(25_000);
    assertThat(story("ProcessData.HSW")).startsWith("0 100");

    rig.clock.advance(86_400_000);
    run(25_000);
    assertThat(story("ProcessData.HSW")).doesNotStartWith("0 ");
  }

  @Test
  void aSimulatedDriveAndItsRealNamesakeNeverSeeEachOthersValues() {
    rig.result(rig.drive.control().setpoint(rig.caller(), 11));
    run(1000);
    historyWriter.close();
    HistorySettings real = settings;
    settings = real.with(new StoredNames(Set.of("Drive1")));
    rig.restart();
    begin();
    rig.settled().result(rig.drive.control().setpoint(rig.caller(), 22));
    run(1000);

    assertThat(story("ProcessData.HSW")).isEqualTo("0 2200");
    settings = real;
    assertThat(story("ProcessData.HSW")).isEqualTo("0 1100 NOT_RUNNING");
  }

  @Test
  void whatCannotWaitAnyLongerShowsAsLost() {
    rig.sim.runFromTerminals();
    // The disk hangs, for longer than the recorder can hold out.
    for (int minute = 0; minute < 70; minute++) {
      rig.run(60_000);
    }
    run(1000);

    assertThat(story("Status.Jogging")).isEqualTo("WAITING 0 NOT_RECORDED 0");
    assertThat(historyLog()).anyMatch(line -> line.contains("Bad_DataLost"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4096})
  void aDamagedFileIsSetAsideAndRecordingGoesOn(int soundBytes) throws IOException {
    historyWriter.close();
    byte[] bytes = Files.readAllBytes(settings.file());
    Arrays.fill(bytes, soundBytes, bytes.length, (byte) 0x55);
    Files.write(settings.file(), bytes);
    rig.restart();
    begin();
    run(2000);

    assertThat(Files.readAllBytes(Path.of(settings.file() + ".damaged-1")))
        .hasSameSizeAs(bytes)
        .endsWith(Arrays.copyOfRange(bytes, soundBytes, bytes.length));
    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1");
    assertThat(historyLog())
        .singleElement()
        .asString()
        .contains("was damaged", "history.db.damaged-1");
  }

  @Test
  void afterDamageThatAReaderMeetsTheNewFileHasThePastAndTheValuesInForce() {
    historyWriter.reportDamage(StoreFailure.damage("a test says so"));
    run(2000);

    assertThat(Path.of(settings.file() + ".damaged-1")).exists();
    assertThat(story("Status.RunFromBus")).isEqualTo("WAITING 1 1");
  }

  @Test
  void aDamagedEventIsPassedOver() {
    try (var sql = new Sql(settings.file(), false)) {
      sql.update("INSERT INTO event (time, drive, condition) VALUES (5, 'Drive1', '{damaged')");

      assertThat(
              new HistoryView(sql, StoredNames.ALL_REAL)
                  .events(null, TimeSpan.from(0, true), null, 10))
          .containsExactly(new HistoryView.Event(5, 1, null));
    }
  }

  private void begin() {
    recorder = new Recorder(settings.names());
    recorder.follow(rig.drive);
    historyWriter = new HistoryWriter(settings, recorder, new ReentrantLock(), rig.clock);
  }

  private void run(int milliseconds) {
    for (int done = 0; done < milliseconds; done += 500) {
      rig.run(500);
      historyWriter.commit();
      historyWriter.tidy();
    }
  }

  private List<String> historyLog() {
    return log.warnings().stream()
        .filter(line -> line.toLowerCase(Locale.ROOT).contains("history"))
        .toList();
  }

  private List<Sample> samples(String path) {
    return FilledStore.read(settings, new Series("Drive1", path), FilledStore.everything(), 10_000);
  }

  private String story(String path) {
    return FilledStore.show(samples(path)).replaceAll("[\\d.]+=", "");
  }
}
