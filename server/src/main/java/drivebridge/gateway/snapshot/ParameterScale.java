package drivebridge.gateway.snapshot;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.Scale;
import java.util.Map;

/** A parameter's steps, which another parameter can make ten times finer or coarser. */
public final class ParameterScale {
  private ParameterScale() {}

  /** {@code known} has the drive's other parameters. */
  public static Scale of(Family family, Parameter parameter, Map<Integer, RegisterValue> known) {
    return family.scale(parameter, addedDecimals(family, parameter, known));
  }

  public static int addedDecimals(
      Family family, Parameter parameter, Map<Integer, RegisterValue> known) {
    Integer stepSwitch = family.setup().stepSwitches().get(parameter.address());
    RegisterValue entry = stepSwitch == null ? null : known.get(stepSwitch);
    return entry == null ? 0 : family.setup().addedDecimals(entry.reading().value());
  }
}
