package drivebridge.gateway.snapshot;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.Scale;
import java.util.Map;
import java.util.Objects;

/** A parameter's steps, which another parameter can make ten times finer. */
public final class ParameterScale {
  private ParameterScale() {}

  /** {@code known} has the drive's other parameters. */
  public static Scale of(Family family, Parameter parameter, Map<Integer, RegisterValue> known) {
    Integer stepSwitch = family.setup().fineStepSwitches().get(parameter.address());
    RegisterValue entry = stepSwitch == null ? null : known.get(stepSwitch);
    boolean fine = entry != null && Objects.equals(entry.reading().value(), 1);
    return fine ? new Scale(parameter.scale().decimals() + 1) : parameter.scale();
  }
}
