package drivebridge.app.cli.commissioning;

import static java.util.stream.Collectors.joining;

import drivebridge.app.config.LineConfig;
import drivebridge.app.config.Port;
import drivebridge.drive.family.Family;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.link.serial.StableNames;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.support.input.FileLine;
import drivebridge.support.yaml.YamlWriter;
import drivebridge.tools.commissioning.Scan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a scan has found, as a configuration that {@code run} accepts. */
final class ScanReport {
  private final List<Map<String, Object>> lines = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Rs485Mode rs485;
  private final boolean severalPorts;

  /** A port without drives counts too, so that a later scan gives the others the same names. */
  private int ports;

  ScanReport(Rs485Mode rs485, boolean severalPorts) {
    this.rs485 = rs485;
    this.severalPorts = severalPorts;
  }

  /** Empty if no port had a drive. */
  String configuration() {
    return lines.isEmpty()
        ? ""
        : """
          # Found by drivebridge scan. docs/security.md shows how to let a client in.
          # To only watch a drive, remove the # before its readOnly. Nothing is then written to it.
          """
            + String.join("", comments)
            + YamlWriter.write(Map.of("lines", lines));
  }

  void leaveOut(Port port) {
    ports++;
    comment("It is left out, since no drive was found on " + FileLine.quote(port.toString()));
  }

  /** A line has one setting, so it is the one that most of the drives have. */
  void add(Port port, List<Scan.Found> all) {
    ports++;
    SerialSetting setting =
        all.stream()
            .map(Scan.Found::setting)
            .max(
                Comparator.comparingLong(
                    each -> all.stream().filter(drive -> drive.setting().equals(each)).count()))
            .orElseThrow();
    List<Scan.Found> drives =
        all.stream()
            .filter(drive -> drive.setting().equals(setting))
            .limit(LineConfig.MOST_DRIVES)
            .toList();
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("name", lineName());
    line.put(
        "port",
        StableNames.SYSTEM
            .insteadOf(port.toString())
            .<Object>map(name -> new Port.Serial(name.toString()))
            .orElse(port));
    line.put("baud", setting.wire().baud());
    line.put("format", setting.wire().format());
    line.put("framing", setting.framing());
    if (rs485 != Rs485Mode.LEAVE) {
      line.put("rs485", rs485);
    }
    long slowest =
        Math.round(drives.stream().mapToDouble(Scan.Found::turnaroundMs).max().orElseThrow());
    if (2 * slowest > Timing.DEFAULT_TIMEOUT_MS) {
      line.put("timeoutMs", Math.min(2 * slowest, Timing.LONGEST_TIMEOUT_MS));
    }
    var budget =
        new CycleBudget(
            new LineSettings(
                "",
                setting.timing(port.transport(), Timing.DEFAULT_TIMEOUT_MS),
                LineSettings.DEFAULT_CYCLE_MS,
                LineSettings.WriteMode.ON_CHANGE,
                drives.stream()
                    .map(
                        drive ->
                            new DriveSettings(
                                "",
                                drive.unit(),
                                drive.family(),
                                DriveSettings.OnLoss.STOP,
                                UserParameters.DEFAULTS,
                                null))
                    .toList()));
    if (!budget.fits()) {
      line.put("cycleMs", budget.cycleThatFits());
    }
    line.put("drives", drives.stream().map(this::drive).toList());
    lines.add(line);
    if (port instanceof Port.Network) {
      comment("Set baud and format to those of the device server's serial side");
    }
    for (Scan.Found drive : all) {
      if (drives.contains(drive)) {
        comment("Unit %d %s".formatted(drive.unit(), family(drive)));
      } else if (drives.stream().noneMatch(listed -> listed.unit() == drive.unit())) {
        comment("Unit %d is left out: it answers at %s".formatted(drive.unit(), drive.setting()));
      }
    }
  }

  private String lineName() {
    return "Line" + ports;
  }

  private void comment(String sentence) {
    comments.add("# " + (severalPorts ? lineName() + ": " : "") + sentence + ".\n");
  }

  private Map<String, Object> drive(Scan.Found found) {
    Map<String, Object> drive = new LinkedHashMap<>();
    drive.put("name", (severalPorts ? lineName() + "_" : "") + "Drive" + found.unit());
    drive.put("unit", found.unit());
    drive.put("family", found.family());
    drive.put("# readOnly", true);
    return drive;
  }

  private static String family(Scan.Found drive) {
    return (drive.families().isEmpty()
            ? "fits no family"
            : "looks like a "
                + drive.families().stream().map(Family::name).collect(joining(" or ")))
        + ": check the nameplate";
  }
}
