package drivebridge.records.backup;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.gateway.model.RecipeResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Has a plan carried out, and says what has come of it. */
public final class Restore {
  /** Reads the drive, and says what a restore has to do now. */
  public interface Planner {
    RestorePlan plan() throws IOException;

    private List<Difference> writesBut(Set<Parameter> left) throws IOException {
      return plan().writes().stream().filter(write -> !left.contains(write.parameter())).toList();
    }
  }

  private Restore() {}

  public static void requireAtRest(RemoteDrive drive) throws IOException {
    if (!drive.atRest()) {
      throw new IOException(drive.name() + " is running. Stop it, and try again.");
    }
  }

  /**
   * Returns the raw words that the drive takes no write to, such as its counters and last faults.
   * Throws unless it holds all the rest.
   */
  public static List<Difference> run(RemoteDrive drive, RestorePlan plan, IntConsumer progress)
      throws IOException {
    requireAtRest(drive);
    List<Difference> writes = plan.writes();
    List<RemoteDrive.Restored> results = drive.restore(writes, progress);
    List<Difference> readOnly = new ArrayList<>();
    List<String> sentences = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    for (int i = 0; i < writes.size(); i++) {
      Parameter row = writes.get(i).parameter();
      RemoteDrive.Restored result = results.get(i);
      if (!result.failure().isEmpty()) {
        sentences.add(
            "%s = %s was not written. %s"
                .formatted(row.safeCode(), row.amount(writes.get(i).wanted()), result.failure()));
      }
      if (result.holds() == RecipeResult.Holds.ITS_OWN) {
        readOnly.add(writes.get(i));
      } else if (result.holds().awaitsPutBack()) {
        changed.add(row.safeCode());
      }
    }
    if (sentences.isEmpty()) {
      return readOnly;
    }
    sentences.add(
        changed.isEmpty()
            ? drive.name() + " is as it was."
            : "%s takes no start until these are put back: %s. The bridge keeps trying, and 'params give-up' keeps them as they are."
                .formatted(drive.name(), String.join(", ", changed)));
    sentences.add(
        "Once that is mended, or the row is out of the file, run the same command again.");
    throw new IOException(String.join(" ", sentences));
  }

  /**
   * A word such as a macro changes others. So this reads all of the file's parameters again, and
   * writes once more those that have moved. It returns them, and throws if they do not stay.
   *
   * @param settled those that the drive has taken no write to
   */
  public static List<Difference> compare(
      RemoteDrive drive, Planner planner, List<Difference> settled) throws IOException {
    Set<Parameter> readOnly =
        settled.stream().map(Difference::parameter).collect(Collectors.toCollection(HashSet::new));
    List<Difference> moved = planner.writesBut(readOnly);
    if (moved.isEmpty()) {
      return moved;
    }
    run(drive, new RestorePlan(moved, Map.of(), List.of()), done -> {})
        .forEach(own -> readOnly.add(own.parameter()));
    List<Difference> left = planner.writesBut(readOnly);
    if (!left.isEmpty()) {
      throw new IOException(
          "The drive changes these again when others are written: %s. Set them at the keypad, or take the cause out of the file."
              .formatted(left.stream().map(Difference::toString).collect(joining("; "))));
    }
    return moved.stream().filter(write -> !readOnly.contains(write.parameter())).toList();
  }

  /** Writes one value, and throws unless the drive then holds it. */
  public static void set(RemoteDrive drive, Parameter parameter, double value) throws IOException {
    drive.write(parameter, value);
    Double held;
    try {
      held = drive.read(List.of(parameter)).get(parameter);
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
