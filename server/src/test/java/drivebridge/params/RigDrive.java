package drivebridge.params;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** A drive behind the gateway in virtual time, as the commands see one. */
class RigDrive implements RemoteDrive {
  final Rig rig;

  RigDrive() {
    this(new Rig());
  }

  RigDrive(Rig rig) {
    this.rig = rig.settled();
  }

  /** A write that the drive refuses as things stand, as for a limit that another parameter sets. */
  BiPredicate<Parameter, Double> refuses = (parameter, value) -> false;

  @Override
  public String name() {
    return "Drive1";
  }

  @Override
  public Family family() {
    return rig.drive.settings().family();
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
            : rig.status(
                parameter.isRaw()
                    ? rig.drive.pkw().writeRegister(rig.caller(), parameter.address(), (int) value)
                    : rig.drive.parameters().writeParameter(rig.caller(), parameter, value));
    if (status != Status.GOOD) {
      throw new Refused(
          status.name(),
          status == Status.OUT_OF_RANGE
              ? Refused.Why.VALUE
              : status == Status.INVALID_STATE ? Refused.Why.PARAMETER : Refused.Why.OTHER);
    }
  }

  @Override
  public String fault() {
    return family().faultText(rig.now().fault().value());
  }

  @Override
  public Block readBlock(int address, int count) throws IOException {
    Reading<List<Integer>> read =
        rig.result(rig.drive.pkw().readBlock(rig.caller(), address, count));
    if (rig.lost()) {
      throw new IOException("It is lost.");
    }
    return new Block(
        switch (read.status()) {
          case GOOD -> Block.Result.FOUND;
          case NOT_FOUND -> Block.Result.MISSING;
          case OUT_OF_RANGE -> Block.Result.REFUSED;
          case INVALID_STATE -> Block.Result.KEPT_BACK;
          default -> Block.Result.UNANSWERED;
        },
        requireNonNullElse(read.value(), List.of()));
  }
}
