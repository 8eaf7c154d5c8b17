package drivebridge.gateway;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import drivebridge.drive.family.Quantity;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on every kind of line, under every fault, in virtual time. */
class LineKindsIT {
  private static final List<String> KINDS =
      List.of(
          "port: sim",
          "port: sim, framing: ascii",
          "port: 'tcp://server'",
          "port: 'rtu+tcp://server:4001'",
          "port: 'rtu+tcp://server:4001', framing: ascii");

  static List<String> kinds() {
    return KINDS;
  }

  static Stream<Arguments> kindsAndFaults() {
    // Only a device server repeats a reply.
    return KINDS.stream()
        .flatMap(
            kind ->
                Stream.of(LineFault.values())
                    .filter(fault -> fault != LineFault.TWICE || kind.contains("tcp"))
                    .flatMap(
                        fault ->
                            Stream.of(Arguments.of(kind, fault, 2), Arguments.of(kind, fault, 5))));
  }

  private static Rig rig(String kind) {
    return Rig.of(
            "lines: [{name: L, %s, drives: [{name: A, unit: 1}, {name: B, unit: 2}]}]"
                .formatted(kind))
        .settled();
  }

  @ParameterizedTest
  @MethodSource("kindsAndFaults")
  void noValueMovesToAnotherRequestOrDrive(String kind, LineFault fault, int every) {
    Rig rig = rig(kind);
    for (int unit = 1; unit <= 2; unit++) {
      int setpoint = 1000 * unit;
      rig.result(rig.drives.get(unit - 1).control().setpoint(rig.caller(), setpoint / 100.0));
      for (int index = 0; index < 8; index++) {
        rig.sims.get(unit - 1).setParameter(0x0500 + index, 100 * unit + index);
      }
      rig.run(500);
      rig.drives
          .get(unit - 1)
          .listen(now -> assertThat(now.source(0x2102).value()).isIn(setpoint, null));
    }
    var random = new Random(every);
    rig.wire.inject(
        message ->
            random.nextInt(2 * every) == 0 || (fault == LineFault.TWICE && every == 2)
                ? fault
                : LineFault.NONE);

    int answered = 0;
    for (int round = 0; round < 40; round++) {
      int unit = 1 + round % 2;
      ServedDrive drive = rig.drives.get(unit - 1);
      // The fourth does not exist, and its refusal must not be taken for the fifth's.
      List<Integer> addresses = List.of(0x0500, 0x0501, 0x0502, 0x1000 + round, 0x0503, 0x0504);
      List<CompletableFuture<Outcome>> reads =
          addresses.stream()
              .map(address -> drive.pkw().readRegister(rig.caller(), address))
              .toList();
      for (int i = 0; i < reads.size(); i++) {
        Outcome read = rig.result(reads.get(i));
        if (!read.status().unanswered() && read.status() != Status.DRIVE_ERROR) {
          answered++;
          assertThat(read)
              .isEqualTo(
                  i == 3
                      ? Outcome.failed(Status.NOT_FOUND)
                      : Outcome.good(100 * unit + (addresses.get(i) & 0xFF)));
        }
      }
      rig.run(300);
    }
    assertThat(answered).isGreaterThan(40);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aStopForOneDriveOvertakesTheOthersWorkAndIsKeptThroughAnOutage(String kind) {
    Rig rig = rig(kind).running();
    ServedDrive other = rig.drives.get(1);
    IntStream.range(0, 15).forEach(index -> other.pkw().readRegister(rig.caller(), 0x0500 + index));
    IntStream.range(0, 15).forEach(hertz -> other.control().setpoint(rig.caller(), hertz));
    rig.result(rig.drive.control().stop(rig.caller()));
    assertThat(rig.traffic.requests()).startsWith("2000=0001");

    rig.run(5000);
    rig.running().cutCable();
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.TIMEOUT);
    rig.runUntil(rig::lost);
    rig.mend();
    rig.run(5000);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.lost()).isFalse();
  }

  // Not for Modbus TCP, whose longer frames the simulator charges to the serial wire.
  @ParameterizedTest
  @ValueSource(strings = {"port: sim", "port: sim, framing: ascii", "port: 'rtu+tcp://server:1'"})
  void checkPredictsThePeriod(String kind) {
    for (int drives : new int[] {1, 2, 5, 31}) {
      for (int baud : new int[] {9600, 38400}) {
        String list =
            IntStream.rangeClosed(1, drives)
                .mapToObj(unit -> "{name: D%d, unit: %d}".formatted(unit, unit))
                .collect(joining(", "));
        Rig rig =
            Rig.of("lines: [{name: L, %s, baud: %d, drives: [%s]}]".formatted(kind, baud, list))
                .settled();
        rig.run(60_000);

        double predicted = new CycleBudget(rig.line.settings()).period();
        assertThat(rig.periods(drives).getAverage())
            .as("%d at %d", drives, baud)
            .isCloseTo(predicted, within(0.04 * predicted));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"40, rtu, 1", "40, rtu, 10", "70, ascii, 1", "70, rtu, 1"})
  void aRepeatedReplyDoesNotLeaveThePollsBehind(int cycleMs, String framing, int replyDelay) {
    Rig rig =
        Rig.of(
            "lines: [{name: L, port: 'rtu+tcp://server:1', cycleMs: %d, framing: %s, drives: [{name: A}]}]"
                .formatted(cycleMs, framing));
    rig.sim.setParameter(0x0907, replyDelay);
    rig.running().run(500);
    List<Integer> shown = new ArrayList<>();
    rig.drive.listen(
        now -> {
          Integer hertz = now.source(0x2103).value();
          var last = rig.traffic.all().get(rig.traffic.all().size() - 1);
          if (Traffic.isPoll(last.message()) && now.source(0x2103).time().equals(now.time())) {
            shown.add(hertz - last.reply().wordAt(9));
          }
        });
    rig.fail(1, Traffic::isPoll, LineFault.TWICE);
    rig.run(3000);

    // A first copy that comes just when the true reply is due cannot be told from it.
    assertThat(shown)
        .hasSizeGreaterThan(10)
        .filteredOn(error -> error != 0)
        .hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void onAFullLineEveryDrivesVoltagesAndSetUpAreStillRead() {
    Rig rig = new Rig(31, DriveSettings.OnLoss.STOP);
    for (int minute = 0; minute < 5; minute++) {
      rig.run(60_000);
    }
    assertThat(rig.drives)
        .map(ServedDrive::snapshot)
        .allSatisfy(
            now -> {
              assertThat(now.alarmCauses().watchdogKnown()).isTrue();
              assertThat(now.quantity(Quantity.DC_BUS_VOLTAGE).time())
                  .isAfter(rig.clock.now().minusSeconds(35));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp://server", "rtu+tcp://server:4001"})
  void aSilentDeviceServerGetsANewConnectionButADeadDriveCostsNone(String port) {
    Rig rig = rig("port: '" + port + "'");
    rig.sims.get(1).power(false);
    rig.run(30_000);
    assertThat(rig.opened).isEqualTo(1);

    rig.cutCable();
    rig.run(1400);
    assertThat(rig.opened).isEqualTo(2);
  }
}
