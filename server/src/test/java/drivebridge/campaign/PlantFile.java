package drivebridge.campaign;

import drivebridge.app.config.Config;
import drivebridge.app.config.Configs;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A schedule's configuration, and what reloads make of it. A motor's own keys stay with its unit.
 *
 * @param motors the keys of units 1 and perhaps 2 on the first line
 */
record PlantFile(
    String firstLine,
    String userParameters,
    String profile,
    List<Motor> motors,
    String secondPort,
    Motor farMotor) {
  /** A drive's keys: those that name its family's files, and the others. */
  record Motor(String family, String others) {}

  /** The first line has a drive with a station, and may have a neighbour. */
  enum Edit {
    RENEW_STATION,
    RENEW_FAR_DRIVE,
    NO_NEIGHBOUR,
    READ_ONLY_NEIGHBOUR,
    PACE,
    SWAP_NAMES,
    SWAP_UNITS
  }

  String yaml(Set<Edit> edits) {
    return yaml(edits, motor -> motor.family() + ", " + motor.others());
  }

  /** What {@link #yaml(Set)} reads as. */
  Config config(Set<Edit> edits) {
    return CachedFamilies.fillIn(
        Configs.read(yaml(edits, Motor::others)),
        drive -> (drive.name().equals("Z") ? farMotor : motors.get(drive.unit() - 1)).family());
  }

  private String yaml(Set<Edit> edits, Function<Motor, String> keys) {
    boolean swapped = edits.contains(Edit.SWAP_NAMES);
    int unit = edits.contains(Edit.SWAP_UNITS) ? motors.size() : 1;
    String neighbour =
        motors.size() == 1 || edits.contains(Edit.NO_NEIGHBOUR)
            ? ""
            : ", {name: %s, unit: %d, %s, readOnly: %b}"
                .formatted(
                    swapped ? "A" : "B",
                    3 - unit,
                    keys.apply(motors.get(2 - unit)),
                    edits.contains(Edit.READ_ONLY_NEIGHBOUR));
    return """
        profibus: {port: bus}
        lines:
          - {name: L, %s%s, drives: [{name: %s, unit: %d, %s,
              userParameters: {doutLen: %d, %s}, profibus: {address: 8%s}}%s]}
          - {name: M, port: '%s', drives: [{name: Z, %s, userParameters: {doutLen: %d}}]}"""
        .formatted(
            firstLine,
            edits.contains(Edit.PACE) ? ", cycleMs: 90, timeoutMs: 110" : "",
            swapped ? "B" : "A",
            unit,
            keys.apply(motors.get(unit - 1)),
            edits.contains(Edit.RENEW_STATION) ? 3 : 2,
            userParameters,
            profile,
            neighbour,
            secondPort,
            keys.apply(farMotor),
            edits.contains(Edit.RENEW_FAR_DRIVE) ? 3 : 2);
  }
}
