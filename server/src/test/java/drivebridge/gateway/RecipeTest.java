package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A recipe ends whole, or put back, or says what is unknown. */
class RecipeTest {
  private static final List<String> CODES = List.of("P01.09", "01-10", "P05.00", "P01.00");
  private static final List<Double> VALUES = List.of(2.5, 10.0, 12.34, 50.0);
  private static final List<Integer> ADDRESSES = List.of(0x0109, 0x010A, 0x0500, 0x0100);
  private static final List<Integer> OLD = List.of(100, 100, 0, 6000);
  private static final List<Integer> NEW = List.of(25, 100, 1234, 5000);

  private final Rig rig = new Rig().settled();

  private CompletableFuture<RecipeResult> begin() {
    return rig.drive.recipes().write(rig.caller(), CODES, VALUES, Recipe.Kind.RECIPE);
  }

  private List<Integer> held() {
    return ADDRESSES.stream().map(rig.sim::parameter).toList();
  }

  private static List<String> items(RecipeResult result) {
    return result.items().stream()
        .map(item -> item.holds() + (item.failure() == Status.GOOD ? "" : " " + item.failure()))
        .toList();
  }

  private void untilWritten(String write) {
    rig.runUntil(() -> rig.traffic.writes().contains(write));
  }

  @Test
  void itWritesWhatDiffersInTheSafeOrderAndAuditsOldAndNew() {
    List<String> audited = new ArrayList<>();
    rig.drive.audit(
        action ->
            audited.add(
                action.action() + " " + action.values().before() + " " + action.values().after()));

    assertThat(items(rig.result(begin()))).containsOnly("WANTED").hasSize(4);

    assertThat(rig.traffic.writes()).containsExactly("0100=1388", "0109=0019", "0500=04D2");
    assertThat(rig.traffic.requests()).containsSubsequence("0109=0019", "read 0109");
    assertThat(audited)
        .containsExactly(
            "Parameters.P01_00 60.0 50.0",
            "Parameters.P01_09 10.0 2.5",
            "Parameters.P05_00 0.0 12.34",
            "Parameters.WriteRecipe null 4 parameters");
    assertThat(rig.result(rig.drive.recipes().read(rig.caller(), CODES)).value()).isEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource({
    "P99.99, 1, NOT_FOUND",
    "P01.09, 3, INVALID_ARGUMENT",
    "P00.02, 10, NOT_WRITABLE",
    "P09.00, 2, NOT_WRITABLE",
    "P00.09, 1234, NOT_WRITABLE",
    "P00.01, 1, NOT_WRITABLE",
    "P05.00, NaN, OUT_OF_RANGE",
    "P05.00, -1, OUT_OF_RANGE",
    "P05.00, 601, OUT_OF_RANGE",
    "P01.10, 2.55, OUT_OF_RANGE",
    "P02.01, 1.5, OUT_OF_RANGE",
    "P05.01, 1, NOT_FOUND"
  })
  void whatIsWrongIsFoundBeforeAnythingIsWritten(String code, double value, Status why) {
    rig.sim.removeParameter(0x0501);

    RecipeResult result =
        rig.result(
            rig.drive
                .recipes()
                .write(
                    rig.caller(),
                    List.of("P01.09", code),
                    List.of(2.5, value),
                    Recipe.Kind.RECIPE));

    assertThat(items(result)).containsExactly("OLD", "OLD " + why);
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-E, 010A=0050",
    "VFD-EL, 010A=0050",
    "VFD-B, 010A=0050",
    "VFD-F, 010A=0050",
    "VFD-L, 010A=0050",
    "VFD-S, 010A=0050",
    "VFD-M, 000B=0050",
    "MS300, 010D=0320",
    "MH300, 010D=0320",
    "ME300, 010D=0320",
    "C2000, 010D=0320",
    "CP2000, 010D=0320",
    "GS10, 010D=0320",
    "GS20, 010D=0320"
  })
  void aNameReachesTheRampInEveryFamily(String family, String wire) {
    Rig own =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(family))
            .settled();

    var result =
        own.result(
            own.drive
                .recipes()
                .write(own.caller(), List.of("RampDownTime"), List.of(8.0), Recipe.Kind.RECIPE));

    assertThat(items(result)).containsExactly("WANTED");
    assertThat(own.traffic.writes()).containsExactly(wire);
  }

  @ParameterizedTest
  @CsvSource({"0, 010A=0008", "1, 010A=0050", "2, 010A=0320"})
  void aVfdBHasThreeStepsForItsRamps(int step, String wire) {
    Rig own = Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: VFD-B}]}]").settled();
    own.sim.setParameter(0x0117, step);

    own.result(
        own.drive
            .recipes()
            .write(own.caller(), List.of("RampDownTime"), List.of(8.0), Recipe.Kind.RECIPE));

    assertThat(own.traffic.writes()).containsExactly(wire);
  }

  @Test
  void besideARunningMotorOnlyWhatDiffersMustBeWritableThen() {
    rig.running();

    assertThat(items(rig.result(begin())))
        .containsExactly("OLD", "OLD", "OLD", "OLD INVALID_STATE");
    assertThat(
            rig.result(
                    rig.drive
                        .recipes()
                        .write(
                            rig.caller(),
                            List.of("P01.09", "P01.00"),
                            List.of((double) 2.3f, 60.0),
                            Recipe.Kind.RECIPE))
                .status())
        .isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).containsExactly("0109=0017");
  }

  @Test
  void aFailurePutsBackInReverseWithTheStepsOfTheRamps() {
    rig.fail(
        Integer.MAX_VALUE,
        message -> Traffic.describe(message).startsWith("0500="),
        LineFault.LOST_REQUEST);

    RecipeResult result =
        rig.result(
            rig.drive
                .recipes()
                .write(
                    rig.caller(),
                    List.of("P05.00", "P01.09", "P01.19"),
                    List.of(1.0, 10.0, 1.0),
                    Recipe.Kind.RECIPE));

    assertThat(items(result)).containsExactly("OLD NO_COMMUNICATION", "OLD", "OLD");
    assertThat(rig.traffic.writes())
        .filteredOn(write -> !write.startsWith("0500"))
        .containsExactly("0113=0001", "0109=03E8", "0109=0064", "0113=0000");
  }

  @Test
  void aDriveThatIsLostInTheMiddleIsReportedAsItWasLeft() {
    var result = begin();
    untilWritten("0109=0019");
    rig.cutCable();

    assertThat(items(rig.result(result)))
        .isIn(
            List.of("UNKNOWN NO_COMMUNICATION", "OLD", "OLD", "NEW"),
            List.of("UNKNOWN NO_COMMUNICATION", "OLD", "OLD", "UNKNOWN"));
    assertThat(result.join().partial()).isTrue();
  }

  @Test
  void theTerminalsGetTheMotorBackOnlyWithTheirOldSettings() {
    rig.sim.setParameter(0x0201, 1);
    rig.fail(
        Integer.MAX_VALUE,
        message -> Traffic.describe(message).matches("0500=.*|0405=0001"),
        LineFault.LOST_REQUEST);

    RecipeResult result =
        rig.result(
            rig.drive
                .recipes()
                .write(
                    rig.caller(),
                    List.of("P04.05", "P05.00", "P02.01"),
                    List.of(2.0, 1.0, 3.0),
                    Recipe.Kind.RECIPE));

    assertThat(items(result)).containsExactly("NEW", "OLD NO_COMMUNICATION", "NEW");
    assertThat(rig.sim.parameter(0x0201)).isEqualTo(3);
  }

  @Test
  void afterAStopFromTheBusTheTerminalsDoNotGetTheMotorBack() {
    rig.sim.setParameter(0x0201, 1);
    rig.fail(
        Integer.MAX_VALUE,
        message -> Traffic.describe(message).startsWith("0500="),
        LineFault.LOST_REQUEST);
    var result =
        rig.drive
            .recipes()
            .write(
                rig.caller(), List.of("P05.00", "P02.01"), List.of(1.0, 3.0), Recipe.Kind.RECIPE);
    untilWritten("0201=0003");
    var other = new Caller(new Controller("other", "test"), Role.OPERATOR, rig.clock.nanos());

    assertThat(rig.status(rig.drive.control().stop(other))).isEqualTo(Status.GOOD);

    assertThat(items(rig.result(result))).containsExactly("OLD NO_COMMUNICATION", "NEW");
    assertThat(rig.sim.parameter(0x0201)).isEqualTo(3);
  }

  /** The fault hits so many requests in a row, from each place in the recipe on. */
  @ParameterizedTest
  @EnumSource(value = LineFault.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void underEachLineFaultTheResultIsTrue(LineFault fault) {
    for (int length : new int[] {1, 3, 7, 1000}) {
      for (int from = 0; from < 14; from++) {
        Rig own = new Rig().settled();
        int first = from;
        var seen = new AtomicInteger();
        own.wire.inject(
            message ->
                !Traffic.isPoll(message)
                        && seen.incrementAndGet() > first
                        && seen.get() <= first + length
                    ? fault
                    : LineFault.NONE);

        RecipeResult result =
            own.result(own.drive.recipes().write(own.caller(), CODES, VALUES, Recipe.Kind.RECIPE));

        assertThat(result.status() == Status.GOOD || length > 1)
            .as("one fault at %d", from)
            .isTrue();
        for (int i = 0; i < CODES.size(); i++) {
          RecipeResult.Holds holds = result.items().get(i).holds();
          assertThat(holds == RecipeResult.Holds.WANTED).isEqualTo(result.status() == Status.GOOD);
          assertThat(own.sim.parameter(ADDRESSES.get(i)))
              .as("%d from %d: %s", length, from, result)
              .isIn(
                  holds == RecipeResult.Holds.UNKNOWN
                      ? List.of(OLD.get(i), NEW.get(i))
                      : List.of((holds == RecipeResult.Holds.OLD ? OLD : NEW).get(i)));
        }
        own.mend();
        own.run(5000);
        assertThat(ADDRESSES.stream().map(own.sim::parameter))
            .as("in the end, %d from %d", length, from)
            .isEqualTo(result.status() == Status.GOOD ? NEW : OLD);
      }
    }
  }

  @Test
  void noOtherWriteComesBetweenAndAStopAndThePollsGoOn() {
    var result = begin();
    untilWritten("0100=1388");
    var other = new Caller(new Controller("other", "test"), Role.ENGINEER, rig.clock.nanos());
    var write = rig.drive.pkw().writeRegister(other, 0x0501, 7);
    var second =
        rig.drive
            .recipes()
            .write(
                new Caller(new Controller("third", "test"), Role.ENGINEER, rig.clock.nanos()),
                List.of("P05.02"),
                List.of(1.0),
                Recipe.Kind.RECIPE);
    var unused = rig.drive.control().stop(other);

    rig.result(CompletableFuture.allOf(result, write, second));

    assertThat(rig.traffic.writes())
        .containsExactly(
            "0100=1388", "2000=0001", "0109=0019", "0500=04D2", "0501=0007", "0502=0064");
    assertThat(rig.periods(1).getMax()).isLessThan(140);
  }

  @Test
  void aStartThatWasSentBehindAFailedRecipeIsAbandoned() {
    rig.sim.refuseWrites(4);
    var result = begin();

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 30, false)))
        .isEqualTo(Status.CANCELLED);
    assertThat(result.join().status()).isEqualTo(Status.INVALID_STATE);
  }

  @Test
  void itNeedsTheRoleAndHeedsTheLock() {
    assertThat(
            rig.result(
                rig.drive
                    .recipes()
                    .write(
                        new Caller(rig.controller, Role.OPERATOR, rig.clock.nanos()),
                        CODES,
                        VALUES,
                        Recipe.Kind.RECIPE)))
        .isEqualTo(RecipeResult.withoutItems(Status.ACCESS_DENIED));
    rig.result(
        rig.drive
            .lock()
            .take(
                new Caller(new Controller("other", "test"), Role.ENGINEER, rig.clock.nanos()), ""));

    assertThat(rig.result(begin())).isEqualTo(RecipeResult.withoutItems(Status.LOCKED));
    assertThat(held()).isEqualTo(OLD);
  }

  @Test
  void aShutdownPutsBackWhatItCutsOff() {
    var result = begin();
    untilWritten("0109=0019");

    rig.line.shutDown();

    assertThat(held()).isEqualTo(OLD);
    assertThat(result.join().partial()).isFalse();
    assertThat(result.join().status()).isNotEqualTo(Status.GOOD);
  }

  @Test
  void aReloadWaitsForIt() {
    var unused = begin();
    untilWritten("0100=1388");

    rig.result(
        new DriveRemoval(rig.drives, any -> false, Controller.BRIDGE, rig.clock).prepare(false));

    assertThat(held()).isEqualTo(NEW);
  }
}
