package drivebridge.params;

import drivebridge.drive.Parameter;
import drivebridge.writeplan.Difference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Has a plan carried out, and says what has come of it. */
public final class Restore {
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
      if (result.holds() == RemoteDrive.Restored.Holds.ITS_OWN) {
        readOnly.add(writes.get(i));
      } else if (result.holds() == RemoteDrive.Restored.Holds.CHANGED) {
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
