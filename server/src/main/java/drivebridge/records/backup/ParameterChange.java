package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.WritePlan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes one parameter. */
public record ParameterChange(RemoteDrive drive, Parameter parameter, double value) {
  /** What the person should know first, as for a restore of this one value. */
  public List<String> warnings() throws IOException {
    Family family = drive.family();
    Map<Parameter, Double> wanted = Map.of(parameter, value);
    List<Parameter> needed =
        Stream.concat(
                WritePlan.stepSwitch(parameter, family).stream(),
                Stream.of(parameter, family.parameter(ParameterPurpose.RUN_SOURCE)))
            .distinct()
            .toList();
    var plan =
        new WritePlan(
            wanted,
            drive.read(
                isReadBack() ? needed : List.of(family.parameter(ParameterPurpose.RUN_SOURCE))),
            family);
    SetupParameters setup = family.setup();
    List<String> warnings =
        RestorePlan.warnings(
            plan, Map.of(parameter, new Difference(parameter, plan.held().get(parameter), value)));
    if (parameter.address() == setup.factoryReset()) {
      warnings.add(
          "This can lock the drive, or reset it. A reset cuts the link and takes the run command from the bus, so a closed terminal may start the motor.");
    } else if (setup.cutsLink(parameter.address())) {
      warnings.add("This can cut the link, and no stop would then reach the drive.");
    } else if (setup.tunes(parameter.address())) {
      warnings.add("This can have the drive turn its motor, to tune itself.");
    }
    return warnings;
  }

  /** Returns a sentence on what was written, which never has a password. */
  public String write() throws IOException {
    if (isReadBack()) {
      if (!parameter.isRaw()) {
        RestorePlan.checkStep(drive, parameter, value);
      }
      Restore.set(drive, parameter, value);
      return parameter.title() + ": " + parameter.amount(value);
    }
    drive.write(parameter, value);
    return parameter.title()
        + ": written"
        + (drive.family().setup().cutsLink(parameter.address())
            ? ". If that has changed the drive's serial settings, change the configuration to match."
            : "");
  }

  /** The others do not read back what was written, or cannot be read at all afterwards. */
  private boolean isReadBack() {
    SetupParameters setup = drive.family().setup();
    return !setup.triggersAction(parameter.address()) && !setup.cutsLink(parameter.address());
  }
}
