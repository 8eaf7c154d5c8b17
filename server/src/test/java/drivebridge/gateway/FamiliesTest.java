package drivebridge.gateway;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.SetupFault;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.testing.ExportedFamily;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds for every family, with the facts written out apart from the product's data. */
class FamiliesTest {
  @TempDir private static Path folder;

  /** One that ends in "exported" is loaded from the files that a user would have. */
  private static Rig rig(String name) {
    String family = name.endsWith(" exported") ? "'" + exported(name.split(" ")[0]) + "'" : name;
    Rig rig =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(family));
    // JoinedReadsTest has the drive that refuses them.
    rig.sim.readReservedAsZero(name.startsWith("VFD-E"));
    rig.runUntil(() -> rig.now().identity().fits());
    rig.traffic.clear();
    rig.result(rig.drive.control().confirm(rig.caller(), true));
    rig.run(4000);
    return rig;
  }

  private static Path exported(String name) {
    try {
      return ExportedFamily.of(name, folder, text -> text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      VFD-E  | 2000=0022,0BB8      | 0100 0902 0903 2108x3      | P01_00 | 6000 | 8 | Temperature
      VFD-EL | 2001=0BB8 2000=0022 | 0100 0902 0903 2108x3      | P01_00 | 6000 | 8 | Temperature
      VFD-B  | 2001=0BB8 2000=0022 | 0100 0902 0903 2105x2 210Bx2 2206 | P01_00 | 6000 | 6 | Temperature Speed Torque
      VFD-F  | 2000=0022,0BB8      | 0100 0902 0903 2105x2 2108 210B   | P01_00 | 6000 | 6 | Torque OutputPower
      VFD-L  | 2001=0BB8 2000=0022 | 0100 0902 0903 2105x2      | P01_00 | 600  | 6 | ''
      VFD-M  | 2000=0022,0BB8      | 0003 005A 005B 2105x2 210D | P03    | 6000 | 6 | Temperature
      VFD-S  | 2001=0BB8 2000=0022 | 0100 0902 0903 2105x2 | P01_00 | 600 | 6 | ''
          MS300 | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
          MH300 | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
          ME300 | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower
          C2000 | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
          CP2000 | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
          GS10 | 2000=0022,0BB8 | 0100 0902 0903 2105x2 210Bx2 210F | P01_00 | 6000 | 49 | Speed Torque OutputPower
      GS20 | 2000=0022,0BB8 | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
      MS300 exported | 2000=0022,0BB8   | 0100 0902 0903 2105x2 211F 2206x3 220E 2229 | P01_00 | 6000 | 49 | Temperature Speed Torque OutputPower Energy
          VFD-M exported | 2000=0022,0BB8 | 0003 005A 005B 2105x2 210D | P03 | 6000 | 6 | Temperature
      """)
  void runsTripsResetsAndStopsWithoutOneRefusedRequest(
      String name,
      String start,
      String reads,
      String topNode,
      int topRaw,
      int externalFault,
      String more) {
    Rig rig = rig(name);
    Family family = rig.drive.settings().family();
    assertThat(new TreeSet<>(rig.traffic.requests()))
        .filteredOn(read -> !read.matches("read (2100x(7|9|11)|0...x2)"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of((reads + " 2100x5").split(" ")).map(read -> "read " + read).toList());
    assertThat(
            family.monitors().keySet().stream()
                .sorted()
                .skip(5)
                .map(Quantity::label)
                .collect(joining(" ")))
        .isEqualTo(more);

    Parameter top = family.parameter(ParameterPurpose.TOP_FREQUENCY);
    assertThat(top.nodeName()).isEqualTo(topNode);
    assertThat(rig.result(rig.drive.pkw().readRegister(rig.caller(), top.address())).value())
        .isEqualTo(topRaw);
    assertThat(rig.now().parameter(top).value()).isEqualTo(60);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 60.01, false)))
        .isEqualTo(Status.OUT_OF_RANGE);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 30, true)))
        .isEqualTo(Status.GOOD);
    assertThat(String.join(" ", rig.traffic.writes())).isEqualTo(start);
    rig.run(family.measures(Quantity.ENERGY) ? 900_000 : 10_000);
    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value()).isEqualTo(30);
    assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).value()).isBetween(300.0, 330.0);
    assertThat(family.monitors().keySet())
        .allMatch(quantity -> rig.now().quantity(quantity).value() > 0);

    rig.result(rig.drive.control().tripExternalFault(rig.caller()));
    rig.run(200);
    assertThat(rig.now().fault().value()).isEqualTo(externalFault);
    assertThat(family.faultText(externalFault)).isEqualTo("EF: external fault");
    assertThat(rig.status(rig.drive.control().resetFault(rig.caller()))).isEqualTo(Status.GOOD);
    rig.run(2000);
    assertThat(rig.now().fault().value()).isZero();
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.now().module().counters().of(Counter.EXCEPTIONS)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      VFD-E  | 00.02 00.08 00.09 | 00.02 09.00 09.01 09.04 09.07 | 02.00 to 3 | 14=PHL 42=ACL
      VFD-EL | 00.02 00.08 00.09 | 00.02 09.00 09.01 09.04 09.07 | 02.00 to 3 | 14=PHL 13=fault 35=fault
      VFD-B  | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.07 | 02.00 to 4 | 14=Lv 19=cFA 26=PGErr
      VFD-F  | 06.15 06.16 06.17 | 06.15 09.00 09.01 09.04 09.05 | 02.00 to 4 | 19=fault 23=Lc 24=FbL
      VFD-L  | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04       | 02.00 to 4 | 4=fault 12=fault 14=Lv
      VFD-M  | Pr.76             | Pr.76 Pr.88 Pr.89 Pr.92       | Pr.00 to 3 | 15=fault 16=cF1 21=codE
      VFD-S  | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04       | 02.00 to 4 | 4=oL 7=cF3 12=GFF
          MS300 | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
          MH300 | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
          ME300 | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
          C2000 | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
          CP2000 | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
          C2000 exported | 00.02 00.07 00.08 | 00.02 09.00 09.01 09.04 09.09 09.30 | 00.20 to 1 | 2=ocd 8=ovd 52=Pcod 20=fault
      """)
  void knowsWhichParametersActOrCutTheLinkAndNamesItsFaults(
      String name, String act, String cut, String cure, String faults) {
    Rig rig = rig(name);
    Family family = rig.drive.settings().family();
    Function<IntPredicate, String> codes =
        which ->
            family.catalogue().all().stream()
                .filter(row -> which.test(row.address()))
                .map(Parameter::code)
                .collect(joining(" "));

    assertThat(codes.apply(family.setup()::triggersAction)).isEqualTo(act);
    assertThat(codes.apply(family.setup()::cutsLink)).isEqualTo(cut);
    assertThat(SetupFault.FREQUENCY_SOURCE.cure(family)).isEqualTo(cure);
    for (String fault : faults.split(" ")) {
      assertThat(family.faultText(Integer.parseInt(fault.split("=")[0])).split("[: ]")[0])
          .isEqualTo(fault.split("=")[1]);
    }
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), family.setup().busTimeout(), 20));
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), family.setup().onBusError(), 1));
    assertThat(rig.now().module().watchdogArmed()).isTrue();
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), family.setup().factoryReset(), 10));
    rig.run(3000);
    assertThat(rig.lost()).isTrue();
  }

  @Test
  void withoutFunction16AStopBetweenTheSetpointAndTheRunCancelsTheRun() {
    Rig rig = rig("VFD-L");
    var start = rig.drive.control().start(rig.caller(), 30, false);
    rig.runUntil(() -> !rig.traffic.writes().isEmpty());
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.run(500);

    assertThat(rig.status(start)).isEqualTo(Status.CANCELLED);
    assertThat(rig.traffic.writes()).containsExactly("2001=0BB8", "2000=0001");
  }

  @Test
  void withoutFunction16ASetpointThatIsNotAcknowledgedStartsNothing() {
    Rig rig = rig("VFD-S");
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REQUEST);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 30, false)))
        .isEqualTo(Status.TIMEOUT);
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2000=0022, LOST_REQUEST", "2001=1770, LOST_REPLY"})
  void withoutFunction16AReversalThatIsCutInHalfStopsTheMotor(String request, LineFault fault) {
    Rig rig = rig("VFD-B").running();
    List<String> acts = new ArrayList<>();
    rig.drive.audit(done -> acts.add(done.action() + " " + done.status()));
    rig.fail(1, message -> Traffic.describe(message).equals(request), fault);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 60, true)))
        .isEqualTo(Status.TIMEOUT);
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
    assertThat(acts).containsExactly("Control.Start TIMEOUT", "StopAfterPartialStart GOOD");
  }

  @Test
  void withoutFunction16AReversalStopsTheMotorOnlyIfItsRunIsRefusedAfterItsSetpoint() {
    Rig rig = rig("VFD-B").running();
    rig.result(rig.drive.control().start(rig.caller(), 60, true));
    rig.run(20_000);
    assertThat(rig.traffic.writes()).containsExactly("2001=1770", "2000=0022");

    rig.traffic.clear();
    var other = new Controller("other", "test");
    var start =
        rig.drive.control().start(new Caller(other, Role.OPERATOR, rig.clock.nanos()), 10, false);
    rig.runUntil(() -> !rig.traffic.writes().isEmpty());
    other.lose("it is gone");

    assertThat(rig.status(start)).isEqualTo(Status.CANCELLED);
    rig.run(500);
    assertThat(rig.traffic.writes()).containsExactly("2001=03E8", "2000=0001");
  }

  @Test
  void thePd01sExtraBitsAreDecoded() {
    Rig rig = rig("VFD-B");
    rig.result(rig.drive.processData().writeWord(rig.caller(), 0, 0x5580));
    rig.sim.setParameter(0x0002, 1);
    rig.run(200);

    assertThat(rig.now().controlWord().value())
        .returns(2, ControlWord::rampSet)
        .returns(5, ControlWord::presetSpeed)
        .returns(true, ControlWord::selectsRampAndSpeed)
        .returns(2, ControlWord::runSource);
    assertThat(rig.now().status().value())
        .returns(true, StatusWord::parametersLocked)
        .returns(false, StatusWord::copyEnabled);
    assertThat(new StatusWord(0x1020))
        .returns(true, StatusWord::reservedParametersOpen)
        .returns(true, StatusWord::copyEnabled)
        .returns(false, StatusWord::parametersLocked);
  }
}
