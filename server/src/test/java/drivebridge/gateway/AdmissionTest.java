package drivebridge.gateway;

import static drivebridge.gateway.model.Status.BUSY;
import static drivebridge.gateway.model.Status.CANCELLED;
import static drivebridge.gateway.model.Status.GOOD;
import static drivebridge.gateway.model.Status.NO_COMMUNICATION;
import static drivebridge.gateway.model.Status.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.gateway.Sender.Ask;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.plc.PlcSignal;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.testing.Traffic;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that are batched, overlap or are held up (rules 4 and 5), down to the wire. */
class AdmissionTest {
  private static final String STOP = "2000=0001";

  private final Rig rig = new Rig().settled();
  private final Sender sender = new Sender(rig).connected();
  private final Sender other = new Sender(rig).connected();
  private final Ask start = caller -> rig.drive.control().start(caller, 50, false);
  private final Ask run = caller -> rig.drive.control().run(caller, false);
  private final Ask stop = caller -> rig.drive.control().stop(caller);

  /** The ways of writing a frequency. */
  enum Setpoint {
    VARIABLE,
    HSW,
    REGISTER;

    Ask to(ServedDrive drive, int hertz) {
      return caller ->
          switch (this) {
            case VARIABLE -> drive.control().setpoint(caller, hertz);
            case HSW -> drive.processData().writeWord(caller, 1, 100 * hertz);
            case REGISTER -> drive.pkw().writeRegister(caller, 0x2001, 100 * hertz);
          };
    }
  }

  /** What a client's clock shows, given the true time. */
  enum Time {
    SOUND(now -> now),
    YEARS_SLOW(now -> now.minus(Duration.ofDays(20_000))),
    A_DAY_FAST(now -> now.plus(Duration.ofDays(1))),
    WHOLE_SECONDS(now -> now.truncatedTo(ChronoUnit.SECONDS)),
    STANDING(now -> Instant.EPOCH),
    EMPTY(now -> null);

    private final UnaryOperator<Instant> shown;

    Time(UnaryOperator<Instant> shown) {
      this.shown = shown;
    }

    Sender sender(Rig rig) {
      var sender = new Sender(rig);
      sender.clock = shown;
      sender.connected();
      rig.run(1100);
      return sender.connected();
    }
  }

  private List<Ask> recipe(int writes, Ask last) {
    Stream<Ask> presets =
        IntStream.range(0, writes)
            .mapToObj(
                i -> caller -> rig.drive.pkw().writeRegister(caller, 0x0500 + i % 15, 100 + i));
    return Stream.concat(presets, Stream.of(last)).toList();
  }

  private List<String> commands() {
    return rig.traffic.writes().stream().filter(write -> write.startsWith("200")).toList();
  }

  @ParameterizedTest
  @EnumSource
  void oneSendersSetpointsTakeEffectInTheOrderSent(Setpoint way) {
    var results =
        Stream.of(
                sender.send(recipe(2, way.to(rig.drive, 50))),
                sender.send(way.to(rig.drive, 30)),
                sender.send(way.to(rig.drive, 10)))
            .flatMap(List::stream)
            .toList();

    assertThat(sender.statuses(results)).containsOnly(GOOD);
    assertThat(commands()).containsExactly("2001=1388", "2001=0BB8", "2001=03E8");
  }

  @Test
  void theNewestOfManySetpointsIsSentHoweverLongItHasWaited() {
    var results =
        IntStream.rangeClosed(1, 55)
            .mapToObj(hertz -> sender.send(Setpoint.VARIABLE.to(rig.drive, hertz)).get(0))
            .toList();

    assertThat(sender.statuses(results)).endsWith(GOOD);
    assertThat(commands()).isSorted().endsWith("2001=157C");
  }

  @Test
  void aStartThatArrivesUnderAPlcDoesNotOutwaitIt() {
    Controller plc = Controller.plc(1);
    rig.drive.signal(new PlcSignal.Exchange(plc, UserParameters.DEFAULTS));
    rig.run(200);
    var results = sender.send(recipe(5, start));
    rig.run(50);
    plc.lose("its watchdog has run out");
    rig.drive.signal(new PlcSignal.Gone());

    assertThat(sender.statuses(results)).startsWith(GOOD).endsWith(Status.LOCKED);
    assertThat(commands()).isEmpty();
  }

  @Test
  void aReadSeesTheWriteThatWasSentBeforeIt() {
    sender.send(caller -> rig.drive.pkw().writeRegister(caller, 0x0500, 1234));

    assertThat(
            rig.result(sender.send(caller -> rig.drive.pkw().readRegister(caller, 0x0500)).get(0))
                .value())
        .isEqualTo(1234);
  }

  @Test
  void aStopAtTheEndOfALongRequestIsFirstOnTheWireAndCancelsTheRunBeforeIt() {
    List<Ask> request = new ArrayList<>(recipe(248, start));
    request.add(stop);
    rig.traffic.clear();

    assertThat(sender.statuses(sender.send(request))).endsWith(GOOD, CANCELLED, GOOD);
    assertThat(rig.traffic.requests()).startsWith(STOP);
    assertThat(commands()).containsExactly(STOP);
  }

  @Test
  void aRunBehindAStopInOneRequestFollowsIt() {
    assertThat(sender.ask(start)).containsExactly(GOOD);
    assertThat(sender.ask(stop, start)).containsExactly(GOOD, GOOD);
    assertThat(commands()).containsExactly("2000=0012,1388", STOP, "2000=0012,1388");
  }

  @Test
  void aStopForAllReachesTheLiveDrivesOfALineBeforeItsDeadOnes() {
    Rig many = new Rig(12, OnLoss.STOP).settled();
    many.sims.subList(0, 10).forEach(sim -> sim.power(false));
    many.run(15_000);
    many.traffic.clear();

    var all = new Sender(many);
    var results = all.send(many.drives.stream().<Ask>map(drive -> drive.control()::stop).toList());

    assertThat(all.statuses(results)).startsWith(NO_COMMUNICATION).endsWith(GOOD, GOOD);
    assertThat(many.traffic.all())
        .extracting(exchange -> exchange.message().at(0))
        .startsWith(11, 12);
  }

  @Test
  void aLineThatHangsAnswersAtOnceAndLaterSendsOnlyTheStop() {
    assertThat(sender.ask(start)).containsExactly(GOOD);
    rig.traffic.clear();
    var waiting = sender.send(Setpoint.VARIABLE.to(rig.drive, 20));
    rig.clock.advance(6000);
    rig.checkForHang();

    assertThat(rig.now().link().state()).isEqualTo(LinkStatus.State.HUNG);
    assertThat(Stream.of(waiting, sender.send(stop, start)).flatMap(List::stream))
        .hasSize(3)
        .allMatch(result -> result.getNow(Outcome.good(0)).status() == NO_COMMUNICATION);

    rig.run(3000);
    assertThat(rig.traffic.writes()).containsExactly(STOP);
    assertThat(rig.now().status().status()).isEqualTo(GOOD);
  }

  @ParameterizedTest
  @EnumSource
  void aSetpointAtTheEndOfARecipeDoesNotUndoANewerOne(Setpoint way) {
    var recipe = sender.send(recipe(45, way.to(rig.drive, 55)));
    rig.run(1000);

    assertThat(other.ask(Setpoint.VARIABLE.to(rig.drive, 10))).containsExactly(GOOD);
    assertThat(sender.statuses(recipe)).endsWith(GOOD, CANCELLED);
    assertThat(commands()).containsExactly("2001=03E8");
  }

  @Test
  void norDoesItUndoOneFromItsOwnSessionWhichWaitsForNoWholeRecipe() {
    var recipe = sender.send(recipe(45, Setpoint.VARIABLE.to(rig.drive, 55)));
    rig.run(1000);

    assertThat(sender.ask(Setpoint.VARIABLE.to(rig.drive, 10))).containsExactly(GOOD);
    assertThat(recipe.get(30)).isNotDone();
    assertThat(sender.statuses(recipe)).endsWith(GOOD, CANCELLED);
    assertThat(commands()).containsExactly("2001=03E8");
  }

  @Test
  void aSetpointAtTheEndOfARecipeIsSentIfNothingIsNewer() {
    assertThat(sender.statuses(sender.send(recipe(45, Setpoint.VARIABLE.to(rig.drive, 55)))))
        .containsOnly(GOOD);
    assertThat(rig.traffic.writes()).endsWith("2001=157C");
  }

  @Test
  void anOlderDirectionOrParameterDoesNotUndoANewerOne() {
    List<Ask> request =
        new ArrayList<>(recipe(8, caller -> rig.drive.pkw().writeRegister(caller, 0x0109, 11)));
    request.add(caller -> rig.drive.processData().writeWord(caller, 0, 0x0010));
    var older = sender.send(request);
    rig.run(100);

    assertThat(
            other.ask(
                caller -> rig.drive.control().start(caller, 20, true),
                caller -> rig.drive.pkw().writeRegister(caller, 0x0109, 22)))
        .containsOnly(GOOD);
    assertThat(sender.statuses(older)).endsWith(CANCELLED, CANCELLED);
    assertThat(commands()).containsExactly("2000=0022,07D0");
    assertThat(rig.sim.parameter(0x0109)).isEqualTo(22);
  }

  @ParameterizedTest
  @EnumSource
  void aStartThatWasHeldUpDoesNotUndoAStopAndASecondTryStarts(Time time) {
    Sender late = time.sender(rig);
    var held = late.hold(List.of(start));
    rig.run(1500);
    other.ask(stop);
    rig.run(1000);

    assertThat(late.statuses(held.get())).containsExactly(CANCELLED);
    assertThat(commands()).containsExactly(STOP);
    assertThat(late.ask(start)).containsExactly(GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "SOUND, 20000, 0",
    "YEARS_SLOW, 20000, 0",
    "A_DAY_FAST, 5200, 60000",
    "WHOLE_SECONDS, 7000, 0",
    "SOUND, 1200, 1000"
  })
  void aStartIsRefusedOnceItIsOldOrItsSenderHasGivenUp(Time time, int heldMs, int timeoutMs) {
    Sender late = time.sender(rig);
    late.timeoutMs = timeoutMs;
    var held = late.hold(List.of(start));
    rig.run(heldMs);

    assertThat(late.statuses(held.get())).containsExactly(BUSY);
    assertThat(commands()).isEmpty();
    assertThat(late.ask(start)).containsExactly(GOOD);
  }

  @Test
  void startsThatWereHeldUpTogetherDoNotVouchForEachOther() {
    List<Supplier<List<CompletableFuture<Outcome>>>> held = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      held.add(sender.hold(List.of(start)));
      rig.run(300);
    }
    rig.run(20_000);

    assertThat(sender.statuses(held.stream().flatMap(request -> request.get().stream()).toList()))
        .containsOnly(BUSY);
    assertThat(commands()).isEmpty();
  }

  @Test
  void aStopIsCarriedOutHoweverLongItWasHeldUp() {
    other.ask(start);
    var held = sender.hold(List.of(stop));
    rig.run(20_000);

    assertThat(sender.statuses(held.get())).containsExactly(GOOD);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aClientWithAnyClockStartsOnItsFirstTry(Time time) {
    Sender client = time.sender(rig);
    rig.run(60_000);

    assertThat(client.ask(start)).containsExactly(GOOD);
  }

  @ParameterizedTest
  @CsvSource({"3600, GOOD", "-3600, BUSY", "-6, BUSY", "-2, GOOD", "-60000000000, BUSY"})
  void aClientWhoseClockHasSteppedStartsOnItsSecondTryAtWorst(long seconds, Status firstTry) {
    sender.clock = now -> now.plusSeconds(seconds);

    assertThat(sender.ask(start)).containsExactly(firstTry);
    assertThat(sender.ask(start)).containsExactly(GOOD);
  }

  @ParameterizedTest
  @EnumSource
  void aRunIsRefusedIfTheSetpointBeforeItGotNoAnswer(Setpoint way) {
    sender.ask(Setpoint.VARIABLE.to(rig.drive, 55));
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REPLY);

    assertThat(
            sender.ask(
                way.to(rig.drive, 5),
                run,
                caller -> rig.drive.processData().writeWord(caller, 0, 0x12)))
        .containsExactly(TIMEOUT, CANCELLED, CANCELLED);
    assertThat(sender.ask(run))
        .as("until a setpoint is acknowledged")
        .containsExactly(Status.INVALID_STATE);
    assertThat(sender.ask(way.to(rig.drive, 5), run)).containsOnly(GOOD);
    assertThat(commands()).containsExactly("2001=157C", "2001=01F4", "2001=01F4", "2000=0012,01F4");
  }

  @Test
  void aRunIsRefusedIfItWasSentRightBehindASetpointThatFails() {
    sender.ask(Setpoint.VARIABLE.to(rig.drive, 55));
    var setpoint = sender.send(Setpoint.VARIABLE.to(rig.drive, 500));
    rig.run(1);

    assertThat(sender.ask(run)).containsExactly(CANCELLED);
    assertThat(sender.statuses(setpoint)).containsExactly(Status.OUT_OF_RANGE);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aRunIsRefusedAfterAFailedParameterOfItsOwnDriveAndNoOthers() {
    Rig two = new Rig(2, OnLoss.STOP).settled();
    ServedDrive second = two.drives.get(1);

    assertThat(
            new Sender(two)
                .ask(
                    caller -> two.drive.pkw().writeRegister(caller, 0x0109, 0),
                    caller -> two.drive.control().start(caller, 10, false),
                    caller -> second.control().start(caller, 10, false)))
        .containsExactly(Status.OUT_OF_RANGE, CANCELLED, GOOD);
  }

  @Test
  void aStartDoesNotPassItsSessionsHandOffOfTheLock() {
    sender.ask(caller -> rig.drive.lock().take(caller, ""));
    sender.send(recipe(10, caller -> rig.drive.lock().exit(caller)));

    assertThat(sender.ask(start)).containsExactly(GOOD);
    assertThat(rig.now().module().controller()).isEqualTo(sender.controller.name());
  }

  @Test
  void aRunPassesNeitherTheDirectionNorTheRecipeThatWereSentBeforeIt() {
    sender.send(recipe(10, caller -> rig.drive.processData().writeWord(caller, 0, 0x0020)));

    assertThat(sender.ask(caller -> rig.drive.processData().writeWord(caller, 0, 0x0002)))
        .containsExactly(GOOD);
    assertThat(rig.traffic.writes()).hasSize(12).endsWith("2000=0020", "2000=0002");
  }

  @Test
  void aRunIsRefusedIfARecipeThatItWaitsForFailsOrTakesLong() {
    sender.send(recipe(2, caller -> rig.drive.pkw().writeRegister(caller, 0x0109, 0)));
    assertThat(sender.ask(start)).containsExactly(CANCELLED);

    sender.send(recipe(45, caller -> rig.drive.pkw().readRegister(caller, 0x0109)));
    assertThat(sender.ask(start)).containsExactly(BUSY);
    assertThat(commands()).isEmpty();
  }

  @Test
  void aSetpointStaysThoughItsSendersClockHasSteppedBackALittle() {
    other.clock = now -> now.minusSeconds(3);
    for (int i = 0; i < 2; i++) {
      other.send();
      rig.run(5000);
    }
    var recipe = sender.send(recipe(45, Setpoint.VARIABLE.to(rig.drive, 55)));
    rig.run(1000);

    assertThat(other.ask(Setpoint.VARIABLE.to(rig.drive, 10))).containsExactly(GOOD);
    assertThat(sender.statuses(recipe)).endsWith(CANCELLED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStopWordStaysAStopIfTheMappingBeforeItIsRefused(boolean lockIsKnown) {
    other.ask(start);
    other.send(caller -> rig.drive.lock().take(caller, ""));
    rig.run(lockIsKnown ? 100 : 0);
    var swapped =
        new UserParameters(
            List.of(0x2001, 0x2000, 0, 0), UserParameters.DEFAULTS.dataOutput(), 1, 2, 2, 1, 0);

    assertThat(
            sender.ask(
                caller -> rig.drive.processData().setUserParameters(caller, swapped),
                caller -> rig.drive.processData().writeWord(caller, 0, 1)))
        .containsExactly(Status.LOCKED, GOOD);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aSetpointThatWasHeldUpGivesWayToOneThatWasSentLater() {
    var held = other.hold(List.of(Setpoint.VARIABLE.to(rig.drive, 55)));
    rig.run(1000);
    var newer = sender.send(recipe(4, Setpoint.VARIABLE.to(rig.drive, 10)));
    rig.run(200);
    other.statuses(held.get());

    assertThat(sender.statuses(newer)).containsOnly(GOOD);
    assertThat(commands()).endsWith("2001=03E8");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aDelayThatIsSmallOrGrowsSlowlyDoesNotMakeASetpointNewer(int steps) {
    rig.run(6000);
    other.send();
    for (int step = 1; step < steps; step++) {
      var keepAlive = other.hold(List.of());
      rig.clock.advance(100L * step);
      keepAlive.get();
    }
    var held = other.hold(List.of(Setpoint.VARIABLE.to(rig.drive, 55)));
    rig.clock.advance(100L * steps - 10);
    var newer = sender.send(Setpoint.VARIABLE.to(rig.drive, 10));
    rig.clock.advance(10);
    other.statuses(held.get());

    assertThat(sender.statuses(newer)).containsOnly(GOOD);
    assertThat(commands()).endsWith("2001=03E8");
  }

  @Test
  void aSteadyDelayOfTheNetworkDoesNotMakeAStartFresh() {
    List<Supplier<List<CompletableFuture<Outcome>>>> onTheWay = new ArrayList<>();
    List<CompletableFuture<Outcome>> results = new ArrayList<>();
    for (int second = 0; second < 30; second++) {
      onTheWay.add(sender.hold(second == 20 ? List.of(start) : List.of()));
      results.addAll(second < 6 ? List.of() : onTheWay.remove(0).get());
      rig.run(1000);
    }

    assertThat(sender.statuses(results)).containsExactly(BUSY);
  }

  @Test
  void aSetpointAndItsRunWaitForARecipeTogether() {
    sender.send(recipe(18, caller -> rig.drive.pkw().readRegister(caller, 0x0109)));

    assertThat(sender.ask(Setpoint.VARIABLE.to(rig.drive, 50), run)).containsExactly(GOOD, GOOD);
    assertThat(rig.traffic.writes()).endsWith("2001=1388", "2000=0012,1388");
  }

  @Test
  void aSetpointPassesAResetAndARecipeThatEndsInAnotherSpeed() {
    List<Ask> request = new ArrayList<>(recipe(45, Setpoint.VARIABLE.to(rig.drive, 55)));
    request.add(run);
    var older = sender.send(request);
    var reset = sender.send(rig.drive.control()::resetFault);

    assertThat(sender.ask(Setpoint.VARIABLE.to(rig.drive, 10))).containsExactly(GOOD);
    assertThat(older.get(20)).isNotDone();
    assertThat(sender.statuses(older)).endsWith(CANCELLED, CANCELLED);
    assertThat(sender.statuses(reset)).containsExactly(GOOD);
  }

  @Test
  void aRequestForWhichTheAdapterHasNoRoomKeepsItsStops() {
    var admission = new Admission(rig.clock);
    var results =
        admission.admit(
            sender.controller,
            Rights.of(Role.ENGINEER),
            admission.arrived(null, 0),
            List.copyOf(recipe(2, stop)),
            true);

    assertThat(sender.statuses(results)).containsExactly(BUSY, BUSY, GOOD);
    assertThat(rig.traffic.writes()).containsExactly(STOP);
  }
}
