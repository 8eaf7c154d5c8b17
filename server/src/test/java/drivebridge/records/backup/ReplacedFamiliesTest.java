package drivebridge.records.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.records.parameters.ApprovedSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A drive of each family is approved, and replaced by one out of the box, in virtual time. */
class ReplacedFamiliesTest implements Replacement.Person {

  private final List<String> told = new ArrayList<>();
  private RigDrive drive;
  private int questionsUntilNo = Integer.MAX_VALUE;

  static List<String> families() {
    return Families.NAMES;
  }

  @ParameterizedTest
  @MethodSource("families")
  void theTwoAreEqualButForWhatIsListed(String name) throws IOException {
    ApprovedSet approved = approveAndExchange(name);
    Family family = drive.family();
    Map<Integer, Integer> old = drive.rig.sim.parameters();
    drive.rig.sim.unbox();
    Map<Integer, Integer> factory = drive.rig.sim.parameters();

    replace(approved);

    Map<Integer, Integer> now = drive.rig.sim.parameters();
    List<Integer> differing =
        old.keySet().stream()
            .filter(
                address ->
                    !old.get(address).equals(now.get(address))
                        && Difference.isSetting(ParameterValues.at(address, family), family))
            .toList();
    assertThat(
            old.keySet().stream().filter(address -> !old.get(address).equals(factory.get(address))))
        .hasSizeGreaterThan(10);
    assertThat(differing)
        .allSatisfy(
            address -> {
              Parameter row = ParameterValues.at(address, family);
              assertThat(
                      row.isRaw()
                          ? RawParameters.mayCutLink(row, family)
                          : family.setup().is(address, ParameterPurpose.REPLY_DELAY))
                  .as(row.title())
                  .isTrue();
              assertThat(told).anyMatch(line -> line.startsWith("still differs: " + row.title()));
            });
    SimulatedDrive neighbour = drive.rig.sims.get(1);
    assertThat(neighbour.running()).isTrue();
    assertThat(neighbour.foreignFrames()).isPositive();
    assertThat(drive.fault()).isEmpty();
    assertThat(drive.rig.sim.running()).isFalse();
    assertThat(obstacle()).isEqualTo(StartObstacle.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void afterANoNothingStartsAndTheNextRunGoesOn(int answered) throws IOException {
    ApprovedSet approved = approveAndExchange("VFD-E");
    int ramp = drive.rig.sim.parameter(0x0109);
    drive.rig.sim.unbox();
    questionsUntilNo = answered;

    assertThatThrownBy(() -> replace(approved)).hasMessageContaining("takes no start until");
    assertThat(obstacle()).isEqualTo(StartObstacle.REPLACEMENT);
    questionsUntilNo = Integer.MAX_VALUE;
    replace(approved);

    assertThat(drive.rig.sim.parameter(0x0109)).isEqualTo(ramp);
    assertThat(obstacle()).isEqualTo(StartObstacle.NONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theTerminalsGetTheMotorOnlyAfterTheLastYes(int answered) throws IOException {
    ApprovedSet fromBus = approveAndExchange("VFD-E");
    var words = new TreeMap<>(fromBus.words());
    words.put(0x0201, 1);
    ApprovedSet approved =
        ApprovedSet.of(drive.family(), words, fromBus.blockLength(), List.of(), List.of());
    SimulatedDrive fresh = drive.rig.sim;
    fresh.unbox();
    questionsUntilNo = answered;

    assertThatThrownBy(() -> replace(approved)).hasMessageContaining("takes no start until");
    assertThat(told)
        .anyMatch(line -> line.startsWith("still differs: "))
        .noneMatch(line -> line.contains("02.01"));
    fresh.runTerminal(true);
    assertThat(obstacle()).isEqualTo(StartObstacle.REPLACEMENT);
    assertThat(fresh.running()).isFalse();

    questionsUntilNo = Integer.MAX_VALUE;
    replace(approved);
    assertThat(fresh.parameter(0x0201)).isOne();
    assertThat(obstacle()).isNotEqualTo(StartObstacle.REPLACEMENT);
  }

  @Test
  void anotherFamilyGetsWhatMeansTheSameAndIsToldTheRest() throws IOException {
    ApprovedSet approved = approveAndExchange("VFD-E");
    drive =
        new RigDrive(
            Rig.of(
                "lines: [{name: L, port: sim, drives: [{name: Drive1, unit: 3, family: MS300}]}]"));
    drive.rig.sim.unbox();
    drive.rig.runUntil(drive.rig::lost);

    replace(approved);

    assertThat(drive.rig.sim.parameter(0x010C)).as("10.1 s, the first ramp up").isEqualTo(1010);
    assertThat(told).anyMatch(line -> line.startsWith("not carried over: "));
    assertThat(obstacle()).isEqualTo(StartObstacle.NONE);
  }

  @Override
  public void tell(String text) {
    told.add(text);
  }

  @Override
  public void ask(String question) throws IOException {
    if (questionsUntilNo-- == 0) {
      throw new IOException("No.");
    }
  }

  @Override
  public void restore(Restore.Planner planner) throws IOException {
    RestorePlan plan = planner.plan();
    if (!plan.writes().isEmpty()) {
      ask("Write?");
      Restore.compare(drive, planner, Restore.run(drive, plan, done -> {}));
    }
  }

  private StartObstacle obstacle() {
    drive.rig.run(3000);
    return drive.rig.now().alarmCauses().startObstacle();
  }

  private ApprovedSet approveAndExchange(String name) throws IOException {
    drive =
        new RigDrive(
            Rig.of(
                "lines: [{name: L, port: sim, baud: 19200, drives: [{name: Drive1, unit: 3, family: %s}, {name: N, unit: 1}]}]"
                    .formatted(name)));
    Rig rig = drive.rig;
    Family family = drive.family();
    rig.sim.addUnlistedParameters();
    rig.sim
        .parameters()
        .forEach(
            (address, word) -> {
              Parameter row = ParameterValues.at(address, family);
              boolean plain =
                  row.choices().isEmpty() && row.writable() && family.allows(row, word + 1, 0);
              boolean free =
                  WritePlan.reasonToSkip(row, family) == null
                      || family.setup().is(address, ParameterPurpose.REPLY_DELAY);
              if (plain
                  && free
                  && address != family.setup().busTimeout()
                  && !family.setup().stepSwitches().containsValue(address)) {
                rig.sim.setParameter(address, word + 1);
              }
            });
    rig.restart();
    rig.settled();
    ParameterSearch.Found found = ParameterSearch.whole(drive, false, false, share -> {});
    ApprovedSet approved =
        ApprovedSet.of(family, found.words(), found.blockLength(), List.of(), List.of());
    assertThat(rig.status(rig.drives.get(1).control().start(rig.caller(), 30, false)))
        .isEqualTo(Status.GOOD);
    rig.sim.power(false);
    rig.runUntil(rig::lost);
    return approved;
  }

  private void replace(ApprovedSet approved) throws IOException {
    Replacement.Steps steps =
        (step, found) -> {
          ReplacementReport report =
              drive.rig.result(drive.rig.drive.replacement().take(drive.rig.caller(), step, found));
          if (report.status() != Status.GOOD) {
            throw new IOException(report.toString());
          }
          return report.text();
        };
    new Replacement(drive, steps, this)
        .run(SetForNewDrive.of(approved, drive.family()), false, true);
  }
}
