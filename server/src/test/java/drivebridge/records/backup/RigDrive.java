package drivebridge.records.backup;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.StatusWord;
import drivebridge.drive.writeorder.Difference;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Status;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;

/** A drive behind the gateway in virtual time, as the commands see one. */
public class RigDrive implements RemoteDrive {
  final Rig rig;

  RigDrive() {
    this(new Rig());
  }

  RigDrive(Rig rig) {
    this.rig = rig.settled();
  }

  /** Has the drive refuse the writes that match, as for a limit that another parameter sets. */
  void refuse(BiPredicate<Integer, Integer> addressAndWord) {
    rig.wire.inject(
        request -> {
          boolean refused =
              Traffic.isWrite(request) && addressAndWord.test(request.wordAt(2), request.wordAt(4));
          rig.sim.refuseWrites(refused ? 3 : 0);
          return LineFault.NONE;
        });
  }

  @Override
  public String name() {
    return "Drive1";
  }

  @Override
  public Family family() {
    return rig.drive.settings().family();
  }

  @Override
  public Optional<ApprovedSet> known() {
    return Optional.empty();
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
        rig.status(rig.drive.parameters().writeParameter(rig.caller(), parameter, value));
    if (status != Status.GOOD) {
      throw new IOException(status.name());
    }
  }

  @Override
  public List<Restored> restore(List<Difference> writes, IntConsumer progress) throws IOException {
    RecipeResult result =
        rig.result(
            rig.drive
                .recipes()
                .write(
                    rig.caller(),
                    writes.stream().map(write -> write.parameter().safeCode()).toList(),
                    writes.stream().map(Difference::wanted).toList(),
                    Recipe.Kind.RESTORE));
    if (result.items().size() < writes.size()) {
      throw new IOException(result.status().name());
    }
    return result.items().stream()
        .map(
            item ->
                new Restored(
                    item.holds(), item.failure() == Status.GOOD ? "" : item.failure().name()))
        .toList();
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
