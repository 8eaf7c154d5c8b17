package drivebridge.records.counters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperationCountersTest {
  private static final String LINE = "lines: [{name: L, port: sim, drives: [{name: D, %s}]}]";

  @TempDir Path data;

  private Rig rig = Rig.of(LINE.formatted("serialNumber: A1"));
  private DriveRegistry registry;
  private OperationCounters counters;

  @BeforeEach
  void open() throws IOException {
    registry = Rig.registry(rig.drives);
    counters = new OperationCounters(data, registry, rig.clock);
  }

  private OperationTotals after(int seconds) {
    for (int i = 0; i < seconds; i++) {
      rig.run(1000);
      counters.storeIfDue();
    }
    return counters.of(rig.drive).value();
  }

  private OperationTotals reloadWith(String keys) {
    rig.change(Rig.line(LINE.formatted(keys)), List.of());
    Rig.change(registry, rig.drives);
    return counters.of(rig.drive).value();
  }

  @Test
  void theyCountWhatIsSeenWhateverTheCalendarDoes() {
    after(10);
    rig.result(rig.drive.control().start(rig.caller(), 6, false));
    after(20);
    rig.clock.stepCalendar(Duration.ofDays(1));
    rig.cutCable();
    after(30);
    assertThat(ItemState.of(rig.now()))
        .returns(ItemState.NOT_AVAILABLE, Reading::value)
        .returns(Status.UNCERTAIN, Reading::status);
    rig.mend();
    after(10);
    assertThat(ItemState.of(rig.now()).value()).isEqualTo(ItemState.EXECUTING);
    rig.sim.trip(1);

    OperationTotals totals = after(11);

    assertThat(ItemState.of(rig.now()).value()).isEqualTo(ItemState.OUT_OF_SERVICE);
    assertThat(totals.starts()).isEqualTo(1);
    assertThat(totals.operationMs()).isBetween(28_000L, 32_000L);
    assertThat(totals.powerOnMs()).isBetween(40_000L, 54_000L);
  }

  @Test
  void aCrashAtAnyTimeTakesNothingBackAndFindsNoNewStart() throws IOException {
    after(1);
    rig.result(rig.drive.control().start(rig.caller(), 30, false));
    for (int seconds = 1; seconds < 14; seconds++) {
      OperationTotals shown = after(seconds);
      rig.restart();
      open();

      assertThat(counters.of(rig.drive).value())
          .isEqualTo(shown)
          .returns(1L, OperationTotals::starts);
    }
    assertThat(after(0).operationMs()).isPositive();
  }

  @Test
  void atRestTheFileIsLeftAloneAndAKillStillLosesOnlyTenSeconds() throws IOException {
    long began = rig.clock.nanos();
    OperationTotals shown = after(1);
    byte[] stored = Files.readAllBytes(data.resolve("counters.json"));
    assertThat(after(200)).isEqualTo(shown);
    assertThat(data.resolve("counters.json")).hasBinaryContent(stored);

    rig.restart();
    open();

    long restarted = after(1).powerOnMs();
    long passed = (rig.clock.nanos() - began) / 1_000_000;
    assertThat(restarted).isBetween(passed - 11_000, passed);
    assertThat(after(310).powerOnMs()).isGreaterThanOrEqualTo(restarted + 300_000);
  }

  @Test
  void aNoteOfThePoweredTimeCountsOnlyBesideItsOwnCounters() throws IOException {
    Path fixtures = Path.of("src/test/resources/compatibility");
    Path note = data.resolve("counters.json.powered");
    Files.copy(fixtures.resolve("counters-2/counters.json"), data.resolve("counters.json"));
    Files.copy(fixtures.resolve("powered-1/counters.json.powered"), note);

    for (int start = 0; start < 2; start++) {
      open();
      assertThat(after(1).powerOnMs() - 1000L * start).isBetween(7_320_000L, 7_321_000L);
    }

    Files.delete(data.resolve("counters.json"));
    Files.writeString(
        data.resolve("counters.json"),
        Files.readString(fixtures.resolve("counters-2/counters.json"))
            .replaceFirst("(\"powerOnMs\" ?: ?)\\d+", "$15000"));
    open();
    assertThat(after(1).powerOnMs()).isBetween(5000L, 7000L);
  }

  @Test
  void aStartingValueAtRestHoldsOnceItIsTakenOutAgain() {
    after(11);
    reloadWith("counters: {powerOnHours: 21000}");
    OperationTotals shown = after(11);

    assertThat(reloadWith("").powerOnMs())
        .isEqualTo(shown.powerOnMs())
        .isGreaterThan(75_000_000_000L);
  }

  @Test
  void aStartingValueOnlyRaisesThemAndAnotherSerialNumberBeginsAfresh() {
    assertThat(reloadWith("serialNumber: A1, counters: {operationHours: 2 h, starts: 7}"))
        .isEqualTo(new OperationTotals(0, 7_200_000, 7));
    OperationTotals old = after(11);

    assertThat(reloadWith("counters: {starts: 3}")).isEqualTo(old);
    assertThat(reloadWith("serialNumber: B2")).isEqualTo(OperationTotals.ZERO);
    after(11);
    assertThat(reloadWith("serialNumber: A1").starts()).isEqualTo(7);
  }

  @Test
  void whileTheyCannotBeStoredTheyStandStillAndLoseNothing() throws IOException {
    OperationTotals stored = after(11);
    Files.delete(data.resolve("counters.json"));
    Path obstacle = Files.createDirectories(data.resolve("counters.json/x"));

    assertThat(after(20)).isEqualTo(stored);
    assertThat(counters.of(rig.drive).status()).isEqualTo(Status.UNCERTAIN);
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    assertThat(after(11).powerOnMs()).isGreaterThan(30_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{\"drives\": [null]}", "{\"drives\": [{\"drive\": \"D\"}]}"})
  void aDamagedFileIsKeptAndANewerOneRefused(String text) throws IOException {
    Files.writeString(data.resolve("counters.json"), text);
    open();
    assertThat(data.resolve("counters.json.damaged-1")).hasContent(text);

    Files.writeString(data.resolve("counters.json"), "{\"formatVersion\": 3}");
    assertThatThrownBy(this::open).hasMessageContaining("newer drivebridge");
  }

  @Test
  void formatOneOpensWhole() throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/counters-1/counters.json"),
        data.resolve("counters.json"));
    open();

    assertThat(after(0)).isEqualTo(new OperationTotals(7_200_000, 3_600_000, 12));
  }

  @Test
  void formatTwoOpensWhole() throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/counters-2/counters.json"),
        data.resolve("counters.json"));
    open();

    assertThat(reloadWith("serialNumber: B2"))
        .isEqualTo(new OperationTotals(7_200_000, 3_600_000, 12));
    assertThat(counters.sinceReplacement(rig.drive).value())
        .isEqualTo(new OperationTotals(200_000, 600_000, 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void afterAReplacementTheyCarryOnBesideTheNewDrivesOwn(boolean numberedFirst) throws IOException {
    reloadWith("serialNumber: A1, counters: {operationHours: 2 h, starts: 7}");
    after(11);
    if (numberedFirst) {
      reloadWith("serialNumber: B2");
    }
    String found = "";
    for (ReplacementStep step :
        List.of(
            ReplacementStep.BEGIN,
            ReplacementStep.FIND,
            ReplacementStep.CONNECT,
            ReplacementStep.FINISH)) {
      if (step == ReplacementStep.FINISH) {
        rig.result(
            rig.drive.recipes().write(rig.caller(), List.of(), List.of(), Recipe.Kind.RESTORE));
      }
      found = rig.result(rig.drive.replacement().take(rig.caller(), step, found)).text();
    }
    after(1);
    reloadWith("serialNumber: B2");
    rig.result(rig.drive.control().start(rig.caller(), 6, false));
    after(21);
    open();

    OperationTotals own = counters.sinceReplacement(rig.drive).value();
    assertThat(own.starts()).isOne();
    assertThat(own.operationMs()).isBetween(10_000L, 22_000L);
    assertThat(after(0))
        .returns(8L, OperationTotals::starts)
        .returns(7_200_000 + own.operationMs(), OperationTotals::operationMs);
    assertThat(reloadWith("serialNumber: C3")).isEqualTo(OperationTotals.ZERO);
  }
}
