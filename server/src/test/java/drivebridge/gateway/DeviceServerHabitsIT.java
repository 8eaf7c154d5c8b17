package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Quantity;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Device.Burst;
import drivebridge.field.modbus.frames.Crc;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.Counters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.testing.Hex;
import drivebridge.testing.LogCapture;
import drivebridge.testing.ServerHabit;
import drivebridge.testing.ServerHabit.Expect;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The contract with a device server: each habit on both kinds of TCP line, with the default
 * time-out, in virtual time.
 */
class DeviceServerHabitsIT {
  private final LogCapture log = new LogCapture();
  private final List<DriveSnapshot> seen = new ArrayList<>();
  private Rig rig;
  private boolean on;

  @AfterEach
  void close() {
    log.close();
  }

  static Stream<Arguments> periodsAndPhases() {
    return IntStream.of(40, 70, 100, 140, 250)
        .boxed()
        .flatMap(
            period -> IntStream.range(0, 14).mapToObj(i -> Arguments.of(period, 5 * i, i % 2 * 6)));
  }

  static Stream<Arguments> habits() {
    return Stream.of(ServerHabit.values())
        .flatMap(
            habit ->
                Stream.of(Framing.TCP, Framing.RTU)
                    .flatMap(
                        framing ->
                            IntStream.range(0, 4)
                                .mapToObj(seed -> Arguments.of(habit, framing, seed))));
  }

  @ParameterizedTest
  @MethodSource("habits")
  void theBridgeCopesAloneAndNamesTheCauseOnce(ServerHabit habit, Framing framing, int seed) {
    begin(habit, framing, seed);
    for (int second = 0; second < 30; second++) {
      rig.run(1000);
      Outcome read = rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x0100));
      assertThat(read.isGood() ? read.value() : 6000).isEqualTo(6000);
    }

    assertThat(seen)
        .allSatisfy(
            now -> {
              assertThat(now.fault().value()).isIn(0, null);
              assertThat(now.quantity(Quantity.FREQUENCY_COMMAND).value()).isIn(50.0, null);
            });
    Expect expect = habit.expect(framing);
    assertThat(rig.lost()).isEqualTo(expect == Expect.LOST);
    if (expect == Expect.STAYS_GOOD) {
      assertThat(seen).allMatch(now -> now.status().status() == Status.GOOD);
    }
    List<String> warnings =
        log.warnings().stream().filter(line -> !line.contains("keeps its motor running")).toList();
    if (habit.logged(framing).isEmpty()) {
      assertThat(warnings).isEmpty();
    } else {
      // One for each drive at most.
      assertThat(warnings)
          .hasSizeBetween(1, 2)
          .doesNotHaveDuplicates()
          .allMatch(line -> line.contains(habit.logged(framing)));
    }
    if (expect != Expect.LOST) {
      rig.drive.control().stop(rig.caller());
      rig.run(2500);
      assertThat(rig.sim.running()).isFalse();
    }
  }

  @Test
  void aSlowGatewaysRepliesAreCountedAsLateAndItsDeadDriveLeavesTheNeighbourMostOfItsPolls() {
    begin(ServerHabit.SLOW_TO_GIVE_UP, Framing.TCP, 0);
    rig.run(10_000);
    long before = rig.now().module().counters().of(Counter.POLLS);
    rig.run(60_000);

    Counters dead = rig.drives.get(1).snapshot().module().counters();
    assertThat(dead.of(Counter.LATE_REPLIES))
        .isPositive()
        .isBetween(dead.of(Counter.TIMEOUTS) - 1, dead.of(Counter.TIMEOUTS));
    assertThat(dead.of(Counter.CRC_ERRORS) + rig.now().module().counters().of(Counter.CRC_ERRORS))
        .isZero();
    assertThat(rig.now().module().counters().of(Counter.TIMEOUTS)).isZero();
    assertThat(rig.now().module().counters().of(Counter.POLLS) - before)
        .isGreaterThan(60_000 / 70 * 2 / 3);
    assertThat(rig.opened).isEqualTo(1);

    rig.sims.get(1).power(true);
    rig.run(8000);
    assertThat(rig.drives.get(1).snapshot().link().lost()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"SLOW_TO_GIVE_UP", "GIVES_UP_SILENTLY", "DEAF_WHILE_WAITING"})
  void aDriveWhoseTwoNeighboursDieComesBackAndStays(ServerHabit habit) {
    for (int healthy = 0; healthy < 3; healthy++) {
      rig =
          Rig.of(
              "lines: [{name: L, port: 'tcp://server', drives: [{name: A}, {name: B, unit: 2}, {name: C, unit: 3}]}]");
      rig.between = line -> habit.connect(line, Framing.TCP, () -> true, 0);
      rig.settled();
      for (int i = 0; i < 3; i++) {
        rig.sims.get(i).power(i == healthy);
      }
      rig.run(15_000);
      seen.clear();
      rig.drives.get(healthy).listen(seen::add);
      rig.run(30_000);

      assertThat(seen)
          .hasSizeGreaterThan(200)
          .allMatch(now -> now.status().status() == Status.GOOD);
    }
  }

  @Test
  void aProbeThatNeverReachedASlowGatewayIsNotFollowedByItsPause() {
    begin(ServerHabit.SLOW_TO_GIVE_UP, Framing.TCP, 0);
    rig.run(10_000);
    rig.plugged = false;
    rig.run(1000);
    rig.sims.get(1).power(true);
    rig.plugged = true;
    rig.run(2500);

    assertThat(rig.drives).noneMatch(drive -> drive.snapshot().link().lost());
  }

  @Test
  void aStopForADeadDriveDoesNotLetItsNeighboursOwnTimeOutExpire() {
    begin(ServerHabit.SLOW_TO_GIVE_UP, Framing.TCP, 0);
    // Only a drive that the bridge may have started is sent a stop while it is lost.
    on = false;
    rig.sims.get(1).power(true);
    rig.run(3000);
    assertThat(rig.status(rig.drives.get(1).control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
    rig.sims.get(1).power(false);
    on = true;
    rig.run(10_000);
    rig.traffic.clear();
    rig.drives.get(1).control().stop(rig.caller());
    rig.run(10_000);

    assertThat(rig.traffic.matching(Traffic::isWrite)).hasSizeGreaterThanOrEqualTo(3);
    assertThat(rig.periods(1).getMax()).isLessThan(1500);
  }

  @ParameterizedTest
  @MethodSource("periodsAndPhases")
  void noSecondMasterIsFastEnoughToPassItsValuesOffAsOurs(int periodMs, int phaseMs, int fault) {
    rig = Rig.of("lines: [{name: L, port: 'rtu+tcp://server:1', drives: [{name: A}]}]");
    Bytes foreign = Crc.append(Hex.bytes("01 03 0A %04X 0258 0001 0002 0003".formatted(fault)));
    long[] next = {millis(3000L + phaseMs)};
    rig.between =
        line ->
            (bytes, now) -> {
              List<Burst> bursts = new ArrayList<>(Device.inWholeFrames(line).receive(bytes, now));
              for (; next[0] < now + millis(300); next[0] += millis(periodMs)) {
                bursts.add(new Burst(foreign, next[0], 0));
              }
              return bursts;
            };
    rig.settled().drive.listen(seen::add);
    rig.run(10_000);

    assertThat(seen).map(now -> now.source(0x2101).value()).isNotEmpty().doesNotContain(0x0258);
    assertThat(seen)
        .filteredOn(now -> now.status().value() != null)
        .allMatch(now -> now.status().time().isAfter(now.time().minusSeconds(3)));
  }

  @Test
  void aStopDoesNotWaitForAGatewayThatMayBeBusy() {
    begin(ServerHabit.GOES_DEAF, Framing.TCP, 0);
    on = false;
    rig.cutCable();
    rig.run(600);
    rig.traffic.clear();
    rig.mend();
    long asked = rig.clock.nanos();

    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.matching(Traffic::isWrite).get(0).start() - asked)
        .isLessThan(millis(20));
  }

  @Test
  void aCutCableShowsOnEveryDriveOfAGatewayWithinTwoAndAHalfSeconds() {
    begin(ServerHabit.GOES_DEAF, Framing.TCP, 0);
    on = false;
    rig.cutCable();
    rig.run(2500);

    assertThat(rig.drives).allMatch(drive -> drive.snapshot().link().lost());
  }

  @Test
  void aTrueTripAndARampStillShowBesideASecondMaster() {
    begin(ServerHabit.PASSES_ON_ANOTHER_MASTERS_REPLIES, Framing.RTU, 0);
    rig.run(15_000);
    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value()).isEqualTo(50.0);
    assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).time())
        .isAfter(rig.clock.now().minusSeconds(4));

    rig.sim.trip(1);
    rig.run(1000);
    assertThat(rig.now().fault().value()).isEqualTo(1);
  }

  @Test
  void unit255IsTheOneDriveBehindAModbusTcpAddress() {
    rig =
        Rig.of("lines: [{name: L, port: 'tcp://server', drives: [{name: A, unit: 255}]}]")
            .running();

    assertThat(rig.sim.running()).isTrue();
    assertThatThrownBy(
            () ->
                Configs.read(
                    "lines: [{name: L, port: 'rtu+tcp://server:1', drives: [{name: A, unit: 255}]}]"))
        .hasMessageContaining("1 to 254");
  }

  @ParameterizedTest
  @CsvSource({"12, 12", "40, 40", "90, 90", "0, 1000"})
  void anAsciiReplyMayPauseBetweenItsCharacters(int everyMs, int onceMs) {
    rig = Rig.of("lines: [{name: L, port: sim, framing: ascii, drives: [{name: A}]}]");
    long[] busyUntil = {0};
    rig.between =
        line ->
            (bytes, now) -> {
              List<Burst> slow = new ArrayList<>();
              // A drive hears nothing while it sends.
              for (Burst reply : now < busyUntil[0] ? List.<Burst>of() : line.receive(bytes, now)) {
                busyUntil[0] = reply.start();
                for (int i = 0; i < reply.bytes().length(); i++) {
                  long start = busyUntil[0] + millis(i == 0 ? 0 : i == 5 ? onceMs : everyMs);
                  slow.add(
                      new Burst(reply.bytes().slice(i, i + 1), start, reply.nanosPerCharacter()));
                  busyUntil[0] = start + reply.nanosPerCharacter();
                }
              }
              return slow;
            };
    rig.run(30_000);
    long damaged = rig.now().module().counters().of(Counter.CRC_ERRORS);
    rig.run(30_000);

    assertThat(rig.now().status().status()).isEqualTo(Status.GOOD);
    assertThat(rig.now().module().counters().of(Counter.CRC_ERRORS))
        .isEqualTo(damaged)
        .isLessThanOrEqualTo(onceMs < 50 ? 0 : 5);
  }

  private void begin(ServerHabit habit, Framing framing, int seed) {
    rig =
        Rig.of(
            "lines: [{name: L, port: '%s://server:1', baud: 38400, drives: [{name: A}, {name: B, unit: 2}]}]"
                .formatted(framing == Framing.TCP ? "tcp" : "rtu+tcp"));
    rig.between = line -> habit.connect(line, framing, () -> on, seed);
    rig.running().run(500 + 17L * seed);
    rig.drive.listen(seen::add);
    rig.sims.get(1).power(!habit.killsNeighbour());
    on = true;
  }
}
