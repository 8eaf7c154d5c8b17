package drivebridge.params;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.Parameter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Carries out a plan, and reads each value back. Running it again goes on where it ended. */
public final class Restore {
  private final RemoteDrive drive;
  private final Consumer<Difference> written;
  private final List<Difference> readOnly = new ArrayList<>();

  /** {@code written} is told of each value as soon as the drive has been seen to hold it. */
  public Restore(RemoteDrive drive, Consumer<Difference> written) {
    this.drive = drive;
    this.written = written;
  }

  public static void requireAtRest(RemoteDrive drive) throws IOException {
    if (!drive.atRest()) {
      throw new IOException(drive.name() + " is running. Stop it, and try again.");
    }
  }

  /**
   * Returns the raw words that the drive takes no write to, such as its counters and last faults.
   */
  public List<Difference> run(RestorePlan plan) throws IOException {
    Map<Integer, List<Difference>> stages =
        plan.writes().stream()
            .collect(
                Collectors.groupingBy(
                    write -> RestorePlan.stage(write, drive.family().setup()),
                    TreeMap::new,
                    Collectors.toList()));
    for (List<Difference> stage : stages.values()) {
      writeAll(stage);
    }
    return List.copyOf(readOnly);
  }

  /**
   * Parameters limit each other both ways, so one that is refused gets another turn after the rest.
   */
  private void writeAll(List<Difference> writes) throws IOException {
    List<Difference> left = writes;
    while (!left.isEmpty()) {
      List<Difference> refused = new ArrayList<>();
      for (Difference write : left) {
        if (!write(write)) {
          refused.add(write);
        }
      }
      if (refused.size() == left.size()) {
        throw new IOException(
            "%s refuses these values as out of range: %s."
                .formatted(
                    drive.name(),
                    refused.stream()
                        .map(
                            write ->
                                write.parameter().safeCode()
                                    + " = "
                                    + write.parameter().amount(write.wanted()))
                        .collect(joining(", "))));
      }
      left = refused;
    }
  }

  private boolean write(Difference write) throws IOException {
    requireAtRest(drive);
    try {
      set(drive, write.parameter(), write.wanted());
    } catch (RemoteDrive.Refused e) {
      if (e.why == RemoteDrive.Refused.Why.PARAMETER && write.parameter().isRaw()) {
        readOnly.add(write);
        return true;
      }
      // The ramp times would be scaled wrongly without their switch.
      if (e.why == RemoteDrive.Refused.Why.VALUE
          && !drive.family().setup().stepSwitches().containsValue(write.parameter().address())) {
        return false;
      }
      throw e;
    }
    written.accept(write);
    return true;
  }

  /** Writes one value, and throws unless the drive then holds it. */
  public static void set(RemoteDrive drive, Parameter parameter, double value) throws IOException {
    drive.write(parameter, value);
    Double held;
    try {
      held =
          (parameter.isRaw()
                  ? ParameterReader.read(drive, List.of(parameter), done -> {})
                  : drive.read(List.of(parameter)))
              .get(parameter);
    } catch (IOException e) {
      throw new IOException(
          "%s was written, but could not be read back. %s"
              .formatted(parameter.safeCode(), e.getMessage()),
          e);
    }
    if (held == null || held != value) {
      throw new IOException(
          "%s was written as %s, but reads back as %s."
              .formatted(
                  parameter.safeCode(),
                  parameter.amount(value),
                  held == null ? "missing" : parameter.amount(held)));
    }
  }
}
