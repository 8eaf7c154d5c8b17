package drivebridge.params;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Status;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** A drive behind the gateway in virtual time, as the commands see one. */
final class RigDrive implements RemoteDrive {
  final Rig rig = new Rig().settled();

  /** A write that the drive refuses as things stand, as for a limit that another parameter sets. */
  BiPredicate<Parameter, Double> refuses = (parameter, value) -> false;

  @Override
  public String name() {
    return "Drive1";
  }

  @Override
  public Family family() {
    return Family.VFD_E;
  }

  @Override
  public boolean atRest() {
    return rig.now().status().value().state() == StatusWord.State.STOPPED;
  }

  @Override
  public Map<Parameter, Double> read(List<Parameter> parameters) {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    var reads =
        parameters.stream()
            .map(
                parameter ->
                    rig.drive
                        .parameters()
                        .readParameter(rig.caller(), parameter, rig.clock.nanos() + 1))
            .toList();
    for (int i = 0; i < reads.size(); i++) {
      Double value = rig.result(reads.get(i)).value();
      if (value != null) {
        values.put(parameters.get(i), value);
      }
    }
    return values;
  }

  @Override
  public void write(Parameter parameter, double value) throws IOException {
    Status status =
        refuses.test(parameter, value)
            ? Status.OUT_OF_RANGE
            : rig.status(rig.drive.parameters().writeParameter(rig.caller(), parameter, value));
    if (status != Status.GOOD) {
      throw new Refused(status.name(), status == Status.OUT_OF_RANGE);
    }
  }
}
