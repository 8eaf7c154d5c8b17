package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.records.parameters.ApprovedSet;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/** Reads the parameters that a file lists, without putting a running motor at risk. */
public final class ParameterReader {
  private ParameterReader() {}

  /**
   * In the order given, without those that the drive lacks. {@code progress} is told how many are
   * done.
   */
  public static Map<Parameter, Double> read(
      RemoteDrive drive, List<Parameter> parameters, IntConsumer progress) throws IOException {
    Family family = drive.family();
    NavigableSet<Integer> wanted = new TreeSet<>();
    for (Parameter parameter : parameters) {
      wanted.add(parameter.address());
      wanted.add(
          family.setup().stepSwitches().getOrDefault(parameter.address(), parameter.address()));
    }
    var reader =
        new BlockReader(
            drive,
            drive.known().map(ApprovedSet::blockLength).orElse(family.backup().mostParameters()));
    reader.readAll(wanted, done -> progress.accept(Math.min(done, parameters.size())));
    Map<Parameter, Double> all = ParameterValues.of(reader.words(), family);
    Map<Parameter, Double> values = new LinkedHashMap<>();
    parameters.stream()
        .filter(all::containsKey)
        .forEach(parameter -> values.put(parameter, all.get(parameter)));
    return values;
  }

  /** The same, with its progress shown. */
  public static Map<Parameter, Double> read(
      RemoteDrive drive, List<Parameter> parameters, Dialogue person) throws IOException {
    try (var progress = person.begin(Dialogue.Task.READING)) {
      progress.show(0, parameters.size());
      return read(drive, parameters, (int done) -> progress.show(done, parameters.size()));
    }
  }
}
