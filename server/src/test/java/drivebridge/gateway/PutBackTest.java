package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No motor starts on half a recipe, and a put-back is kept until it is done. */
class PutBackTest {
  private static final List<Integer> ADDRESSES = IntStream.range(0x0500, 0x0507).boxed().toList();
  private static final List<String> CODES = ADDRESSES.stream().map(Families.VFD_E::code).toList();
  private static final List<Double> VALUES = Collections.nCopies(7, 1.0);

  private final Rig rig = new Rig().settled();

  private CompletableFuture<RecipeResult> halfWritten() {
    var result = rig.drive.recipes().write(rig.caller(), CODES, VALUES, Recipe.Kind.RECIPE);
    rig.runUntil(() -> rig.traffic.writes().contains("0502=0064"));
    return result;
  }

  private Stream<Integer> held() {
    return ADDRESSES.stream().map(rig.sim::parameter);
  }

  private Status start() {
    var other = new Caller(new Controller("other", "test"), Role.OPERATOR, rig.clock.nanos());
    return rig.status(rig.drive.control().start(other, 30, false));
  }

  /** The drive refuses every write to 05.01 from the middle of the recipe on. */
  private void stuck() {
    var result = halfWritten();
    rig.wire.inject(
        request -> {
          rig.sim.refuseWrites(Traffic.describe(request).matches("050[13]=.*") ? 4 : 0);
          return LineFault.NONE;
        });
    assertThat(rig.result(result).partial()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nobodyStartsWhileARecipeOrARestoreIsUnderWay(boolean restore) {
    var result =
        restore
            ? rig.drive.recipes().write(rig.caller(), CODES, VALUES, Recipe.Kind.RESTORE)
            : rig.drive.recipes().write(rig.caller(), CODES, VALUES, Recipe.Kind.RECIPE);
    rig.run(10);

    assertThat(start()).isEqualTo(Status.INVALID_STATE);
    assertThat(rig.result(result).status()).isEqualTo(Status.GOOD);
    assertThat(start()).isEqualTo(Status.GOOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mistyped recipe", "value out of range", "refused by an adapter"})
  void aStartRightBehindAWriteThatIsRefusedAtOnceIsAbandoned(String write) {
    Sender mes = new Sender(rig).connected();
    var refused =
        mes.send(
            caller ->
                switch (write) {
                  case "mistyped recipe" ->
                      rig.drive
                          .recipes()
                          .write(caller, List.of("P1.O9"), List.of(1.0), Recipe.Kind.RECIPE)
                          .thenApply(result -> Outcome.failed(result.status()));
                  case "value out of range" ->
                      rig.drive.parameters().writeParameter(caller, Rig.parameter(0x0109), -1);
                  default -> rig.drive.control().refused(caller, Status.NOT_WRITABLE, false);
                });
    rig.clock.advance(2);
    Sender.Ask start = caller -> rig.drive.control().start(caller, 30, false);

    assertThat(mes.ask(start)).containsExactly(Status.CANCELLED);
    assertThat(mes.statuses(refused)).doesNotContain(Status.GOOD);
    rig.run(30);
    assertThat(mes.ask(start)).as("sent in the knowledge of it").containsExactly(Status.GOOD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"drive away", "crash", "shutdown", "reload"})
  void whatIsCutOffIsPutBackBeforeAnyStart(String how) {
    var result = halfWritten();
    if (!how.equals("crash")) {
      rig.cutCable();
      assertThat(rig.result(result).partial()).isTrue();
    }
    switch (how) {
      case "shutdown" -> {
        assertThat(rig.shutDown()).isFalse();
        rig.restart();
      }
      case "crash" -> rig.restart();
      case "reload" -> rig.change(rig.line.settings(), rig.drives);
      default -> {}
    }
    rig.mend();
    rig.runUntil(() -> rig.now().status().value() != null);

    assertThat(start()).isEqualTo(Status.INVALID_STATE);
    assertThat(rig.now().alarmCauses().toPutBack()).contains(0x0500);
    rig.run(3000);
    assertThat(held()).containsOnly(0);
    assertThat(rig.now().alarmCauses().toPutBack()).isEmpty();
    assertThat(start()).isEqualTo(Status.GOOD);
  }

  @Test
  void aCrashDoesNotUndoARecipeThatWasCalledGood() {
    rig.result(halfWritten());
    rig.restart();
    rig.run(3000);

    assertThat(held()).containsOnly(100);
  }

  @Test
  void aValueThatSomeoneHasSetSinceIsNotOverwritten() {
    halfWritten();
    rig.restart();
    rig.sim.setParameter(0x0501, 77);
    rig.run(3000);

    assertThat(held()).containsExactly(0, 77, 0, 0, 0, 0, 0);
  }

  @Test
  void nothingIsPutBackIntoADriveOfAnotherFamily() {
    halfWritten();
    rig.restart();
    rig.change(
        Rig.line("lines: [{name: L, port: sim, drives: [{name: D, family: VFD-EL}]}]"), rig.drives);

    rig.settled().run(5000);
    assertThat(held()).contains(100);
    assertThat(start()).isEqualTo(Status.INVALID_STATE);
  }

  @Test
  void theTerminalsNeverGetTheMotorBackFromAKeptPutBack() {
    rig.sim.setParameter(0x0201, 1);
    rig.drive
        .recipes()
        .write(rig.caller(), List.of("P02.01", "P05.00"), List.of(3.0, 1.0), Recipe.Kind.RECIPE);
    rig.runUntil(() -> rig.traffic.writes().contains("0500=0064"));
    rig.restart();
    rig.run(5000);

    assertThat(rig.sim.parameter(0x0500)).isZero();
    assertThat(rig.now().alarmCauses().toPutBack()).containsExactly(0x0201);

    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0201, 3));
    assertThat(start()).as("once an engineer has chosen").isEqualTo(Status.GOOD);
  }

  @Test
  void aDriveThatKeepsRefusingIsAskedLessAndLessOften() {
    stuck();
    rig.traffic.clear();
    rig.run(300_000);

    assertThat(rig.traffic.writes()).containsOnly("0501=0000").hasSizeBetween(4, 9);
    assertThat(
            rig.result(rig.drive.recipes().write(rig.caller(), CODES, VALUES, Recipe.Kind.RECIPE)))
        .isEqualTo(RecipeResult.withoutItems(Status.INVALID_STATE));
  }

  @Test
  void anEngineerGivesItUpOnTheRecord() {
    List<String> trail = new ArrayList<>();
    stuck();
    rig.drive.audit(
        done -> trail.add(done.action() + " " + done.status() + " " + done.values().after()));

    rig.result(
        rig.drive
            .recipes()
            .giveUpPutBack(new Caller(rig.controller, Role.OPERATOR, rig.clock.nanos())));
    rig.result(rig.drive.recipes().giveUpPutBack(rig.caller()));
    assertThat(trail)
        .containsExactly(
            "Parameters.GiveUpPutBack ACCESS_DENIED null", "Parameters.GiveUpPutBack GOOD P05.01");

    rig.restart();
    rig.settled();
    assertThat(start()).isEqualTo(Status.GOOD);
    assertThat(rig.sim.parameter(0x0501)).isEqualTo(100);
  }
}
