package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.traffic.TrafficLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A drive's monitor words and set-up parameters for a report, each raw and as its family reads it.
 */
final class RegisterDump {
  /** Every monitor register that one of Delta's manuals names lies in these. */
  private static final List<Registers.Block> MONITORS =
      List.of(new Registers.Block(0x2100, 0x20), new Registers.Block(0x2200, 0x2A));

  private final DriveSettings drive;
  private final Family family;
  private final ReadOnlyMaster reader;
  private final List<String> lines = new ArrayList<>();

  private RegisterDump(DriveSettings drive, ReadOnlyMaster reader) {
    this.drive = drive;
    this.reader = reader;
    family = drive.family();
  }

  static List<String> of(DriveSettings drive, ReadOnlyMaster reader, boolean atRest)
      throws IOException {
    var dump = new RegisterDump(drive, reader);
    dump.readAll(atRest);
    return dump.lines;
  }

  private void readAll(boolean atRest) throws IOException {
    SetupParameters setup = family.setup();
    boolean harmless =
        !setup.stopsOnError(
                reader
                    .value(drive.unit(), setup.onBusError())
                    .orElse(setup.stoppingReactions().get(0)))
            || (atRest && !family.tripsOnRefusal());
    if (!harmless) {
      lines.add(
          "A refused read could stop or trip it, so only what its family is sure to have was read.");
    }
    Set<Integer> registers = new TreeSet<>(setup.addresses().values());
    registers.addAll(setup.stepSwitches().values());
    Stream.ofNullable(family.backup().modelCode()).forEach(registers::add);
    family.monitors().values().stream().flatMap(Monitor::registers).forEach(registers::add);
    MONITORS.forEach(
        block ->
            IntStream.range(0, block.count()).forEach(i -> registers.add(block.address() + i)));
    for (int register : registers) {
      if (harmless || family.alwaysHas(register)) {
        OptionalInt word = reader.value(drive.unit(), register);
        String name = RegisterText.name(family, register);
        lines.add(
            "%s  %s"
                .formatted(
                    Registers.hex(register),
                    word.isEmpty()
                        ? "refused or unanswered"
                        : new Secrets(family, false).include(register)
                            ? TrafficLog.MASK
                            : describe(register, word.getAsInt(), name)));
      }
    }
  }

  private String describe(int register, int word, String name) {
    String raw = "%s %5d".formatted(Registers.hex(word), word);
    return name.equals(Registers.hex(register))
        ? raw
        : raw + "  " + name + ": " + RegisterText.brief(family, register, word);
  }
}
