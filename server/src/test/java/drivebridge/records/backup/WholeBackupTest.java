package drivebridge.records.backup;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Status;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Backups of drives that have more than their catalogue lists, in virtual time. */
class WholeBackupTest {
  @TempDir Path folder;

  private static RigDrive drive(String family) {
    var drive =
        new RigDrive(
            Rig.of(
                "lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]"
                    .formatted(family)));
    drive.rig.sim.addUnlistedParameters();
    return drive;
  }

  private static ParameterSearch.Found search(RigDrive drive) throws IOException {
    return new ParameterSearch(drive, ParameterSearch.Reach.USUAL).run(share -> {});
  }

  private Backup throughFile(Backup backup, Family family) throws IOException {
    backup.write(folder.resolve("b.csv"), family);
    return Backup.read(folder.resolve("b.csv"), family);
  }

  private static RestorePlan plan(Backup file, RigDrive drive, boolean sameModel)
      throws IOException {
    return RestorePlan.of(
        file,
        ParameterReader.read(drive, RestorePlan.toRead(file, drive.family()), done -> {}),
        drive.family(),
        false,
        sameModel);
  }

  static List<String> families() {
    return Families.NAMES;
  }

  @ParameterizedTest
  @MethodSource("families")
  void afterAFactoryResetARestoreBringsBackAllButWhatItsPlanLists(String name) throws IOException {
    RigDrive drive = drive(name);
    Family family = drive.family();
    SimulatedDrive sim = drive.rig.sim;
    sim.parameters()
        .forEach(
            (address, word) -> {
              Parameter row = ParameterValues.at(address, family);
              if (row.isRaw() && !Objects.equals(family.backup().modelCode(), address)) {
                sim.setParameter(address, word + 40_000);
              } else if (row.scale().signed()) {
                sim.setParameter(address, row.scale().clamp(row.min()));
              }
            });
    sim.setParameter(
        family.setup().topFrequency(),
        family.parameter(ParameterPurpose.TOP_FREQUENCY).scale().clamp(55));
    Set.copyOf(family.setup().stepSwitches().values())
        .forEach(address -> sim.setParameter(address, 1));
    Map<Integer, Integer> before = sim.parameters();

    Backup backup = throughFile(search(drive).backup(), family);
    assertThat(backup.values().keySet())
        .map(Parameter::address)
        .containsExactlyElementsOf(before.keySet());
    assertThat(backup.gaps()).isEmpty();

    drive.write(family.parameter(ParameterPurpose.LOCK), 10);
    // As at the keypad, since the reset has cut the link.
    before.keySet().stream()
        .filter(family.setup()::cutsLink)
        .forEach(address -> sim.setParameter(address, before.get(address)));
    drive.rig.settled();
    assertThat(sim.parameters()).isNotEqualTo(before);
    RestorePlan plan = plan(backup, drive, family.backup().modelCode() == null);
    assertThat(Restore.run(drive, plan, done -> {})).isEmpty();

    List<Parameter> differing =
        before.keySet().stream()
            .filter(address -> sim.parameter(address) != before.get(address))
            .map(address -> ParameterValues.at(address, family))
            .toList();
    assertThat(differing)
        .isSubsetOf(plan.skipped().keySet())
        .allMatch(
            row ->
                (row.isRaw() && row.group() == 9)
                    || (family.backup().neverRestored().contains(row.address())));
    assertThat(plan.writes()).anyMatch(write -> write.parameter().isRaw());
    assertThat(drive.rig.traffic.writes())
        .noneMatch(write -> write.startsWith("09") && !write.matches("090[23].*|090[8A].*"));
  }

  @Test
  void aWholeVfdETakesUnderEightSecondsOfItsLineWhileItsStatusStaysLive() throws IOException {
    var drive = new RigDrive();
    drive.rig.sim.removeParameter(0x0410);
    drive.rig.sim.setParameter(0x0102, 6000);
    long start = drive.rig.clock.nanos();

    ParameterSearch.Found found = search(drive);

    assertThat(drive.rig.clock.nanos() - start).isLessThan(millis(8500));
    assertThat(drive.rig.periods(1).getMax()).isLessThan(450);
    assertThat(found.backup().values()).hasSize(285);
    assertThat(found.lacking()).map(Parameter::safeCode).containsExactly("P04.16");
    assertThat(found.backup().outsideLimits(drive.family()))
        .map(Parameter::safeCode)
        .containsExactly("P01.02");
  }

  @ParameterizedTest
  @ValueSource(strings = {"baud: 9600", "baud: 38400", "framing: ascii"})
  void whileANeighbourRunsNoReadTakesTheLineForMoreThanSixtyMilliseconds(String line)
      throws IOException {
    Rig rig =
        Rig.of(
            "lines: [{name: L, port: sim, %s, drives: [{name: D}, {name: N, unit: 2}]}]"
                .formatted(line));
    var drive = new RigDrive(rig);
    rig.result(rig.drives.get(1).control().start(rig.caller(), 30, false));

    assertThat(search(drive).backup().values()).hasSize(286);

    assertThat(rig.traffic.matching(message -> message.at(1) == 3 && message.wordAt(2) < 0x2000))
        .anyMatch(read -> read.message().wordAt(4) > 1 || line.contains("ascii"))
        .allMatch(read -> read.end() - read.start() + millis(10) <= millis(60));
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "1, 3", "3, 1"})
  void pollsGiveWayToASearchOnlyWhereEveryDriveIgnoresBusErrors(int own, int neighbours)
      throws IOException {
    Rig rig =
        Rig.of(
            "lines: [{name: L, port: sim, drives: [{name: D, family: VFD-M}, {name: N, unit: 2}]}]");
    rig.sim.setParameter(rig.drive.settings().family().setup().onBusError(), own);
    rig.sims.get(1).setParameter(0x0902, neighbours);
    var drive = new RigDrive(rig);

    assertThat(search(drive).words()).isEqualTo(rig.sim.parameters());

    int run = 0;
    int longest = 0;
    for (SimulatedLine.Exchange each : rig.traffic.all()) {
      run = each.message().wordAt(2) < Registers.CONTROL_WORD ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    assertThat(longest > 4).isEqualTo(own == 3 && neighbours == 3);
    assertThat(rig.periods(2).getMax()).isLessThan(500);
  }

  @Test
  void aLineAtRestWaitsBrieflyForASlowClientsNextReadButNotWithAStop() throws IOException {
    RigDrive drive = drive("VFD-B");
    Rig rig = drive.rig;
    drive.readBlock(0x0160, 1);
    rig.traffic.clear();
    rig.clock.after(millis(40), () -> rig.drive.pkw().readBlock(rig.caller(), 0x0161, 1));
    rig.runUntil(() -> !rig.traffic.all().isEmpty());
    assertThat(rig.traffic.all().get(0).message().wordAt(2)).isEqualTo(0x0161);

    long askedAt = rig.clock.nanos();
    rig.traffic.clear();
    rig.result(rig.drive.control().stop(rig.caller()));
    assertThat(rig.traffic.all().get(0).message()).matches(Traffic::isWrite);
    assertThat(rig.traffic.all().get(0).start() - askedAt).isLessThan(millis(15));
  }

  @Test
  void aSecondSearchFindsTheSameInLittleMoreThanItsReadsTakeUntilTheDriveIsLost()
      throws IOException {
    RigDrive drive = drive("VFD-B");
    Map<Integer, Integer> first = search(drive).words();
    long start = drive.rig.clock.nanos();

    assertThat(search(drive).words()).isEqualTo(first);
    assertThat(drive.rig.clock.nanos() - start).isLessThan(millis(5000));

    drive.rig.cutCable();
    drive.rig.runUntil(drive.rig::lost);
    assertThat(
            drive
                .rig
                .result(drive.rig.drive.pkw().readBlock(drive.rig.caller(), 0x0160, 1))
                .status())
        .isEqualTo(Status.NO_COMMUNICATION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"refuses", "pads", "repeats"})
  void aDriveThatCannotReadBlocksIsReadOneByOne(String habit) throws IOException {
    var drive =
        new RigDrive() {
          @Override
          public Block readBlock(int address, int count) throws IOException {
            Block first = super.readBlock(address, 1);
            if (count == 1 || first.result() != Block.Result.FOUND) {
              return first;
            }
            return habit.equals("refuses")
                ? new Block(Block.Result.REFUSED, List.of())
                : new Block(
                    Block.Result.FOUND,
                    IntStream.range(0, count)
                        .mapToObj(i -> i == 0 || habit.equals("repeats") ? first.words().get(0) : 0)
                        .toList());
          }
        };

    assertThat(search(drive).backup().values())
        .isEqualTo(ParameterValues.of(drive.rig.sim.parameters(), drive.family()));
  }

  @Test
  void whatCouldNotBeReadIsNamedInTheFileAndInARestoresPlan() throws IOException {
    var drive = new RigDrive();
    drive.rig.fail(
        Integer.MAX_VALUE,
        message -> message.wordAt(2) <= 0x0113 && 0x0113 < message.wordAt(2) + message.wordAt(4),
        LineFault.LOST_REPLY);

    Backup backup = throughFile(search(drive).backup(), drive.family());

    assertThat(backup.gaps()).singleElement().asString().contains("P01.19", "P01.09");
    assertThat(backup.values().keySet())
        .map(Parameter::safeCode)
        .doesNotContain("P01.09", "P01.19")
        .contains("P01.20");
    drive.rig.mend();
    assertThat(plan(backup, drive, false).warnings())
        .anyMatch(warning -> warning.startsWith("The backup is not whole"));
  }

  @Test
  void aParameterThatTheDriveHasAndWillNotGiveIsAGap() throws IOException {
    var drive =
        new RigDrive() {
          @Override
          public Block readBlock(int address, int count) throws IOException {
            return address >> 8 == 4 && address <= 0x0401
                ? new Block(Block.Result.REFUSED, List.of())
                : super.readBlock(address, count);
          }
        };

    assertThat(search(drive).backup().gaps())
        .containsExactly("These could not be read: P04.00 P04.01.");
  }

  @Test
  void aMotorThatStartsEndsTheSearchBeforeARefusalCanStopIt() throws IOException {
    var drive = new RigDrive();
    drive.rig.sim.setParameter(0x0902, 1);
    drive.rig.clock.after(
        millis(2500), () -> drive.rig.drive.control().start(drive.rig.caller(), 30, false));

    assertThat(search(drive).backup().gaps())
        .singleElement()
        .asString()
        .contains("broke off", "is running");
    assertThat(drive.rig.sim.running()).isTrue();
  }

  @Test
  void rawWordsGoOnlyToTheSameModelAndGainTheirUnitOnceTheCatalogueHasTheirRow()
      throws IOException {
    RigDrive drive = drive("VFD-B");
    Backup backup = throughFile(search(drive).backup(), drive.family());
    assertThat(Files.readString(folder.resolve("b.csv")))
        .contains("\nP01.24,(not in the catalogue),29,raw,29,0\n");
    drive.rig.sim.setParameter(0x0118, 77);
    drive.rig.sim.setParameter(0x0000, 5);

    RestorePlan plan = plan(backup, drive, true);
    assertThat(plan.writes()).isEmpty();
    assertThat(plan.skipped().values())
        .anyMatch(
            reason -> reason.startsWith("the file is from model 4, and this drive is model 5"));

    Files.writeString(
        folder.resolve("own.csv"), "code,name,unit,decimals\nP01.24,Some frequency,Hz,2");
    Family corrected =
        Configs.read(
                "lines: [{name: L, port: sim, drives: [{name: D, family: VFD-B, catalogue: '%s'}]}]"
                    .formatted(folder.resolve("own.csv")))
            .drives()
            .get(0)
            .family();
    assertThat(Backup.read(folder.resolve("b.csv"), corrected).values())
        .containsEntry(corrected.catalogue().at(0x0118).orElseThrow(), 0.29);
  }

  @Test
  void aNegativeValueThatFormat1HasWithoutItsSignIsNegative() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("b.csv"),
            "# drivebridge backup format=1 family=MS300\ncode,value\nP03.03,6548.6\nP03.04,5");

    assertThat(Backup.read(file, Families.named("MS300")).values().values())
        .containsExactly(-5.0, 5.0);
  }
}
