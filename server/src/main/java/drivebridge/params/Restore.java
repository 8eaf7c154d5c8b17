package drivebridge.params;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.Parameter;
import drivebridge.writeplan.Difference;
import drivebridge.writeplan.WriteSequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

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
    var sequence = new WriteSequence(plan.writes(), drive.family().setup());
    for (Difference write = sequence.next(); write != null; write = sequence.next()) {
      if (write(write)) {
        sequence.done();
      } else {
        sequence.outOfRange();
      }
    }
    if (!sequence.refused().isEmpty()) {
      throw new IOException(
          "%s refuses these values as out of range: %s."
              .formatted(
                  drive.name(),
                  sequence.refused().stream()
                      .map(
                          write ->
                              write.parameter().safeCode()
                                  + " = "
                                  + write.parameter().amount(write.wanted()))
                      .collect(joining(", "))));
    }
    return List.copyOf(readOnly);
  }

  /** Returns false if the drive refuses the value as out of range. */
  private boolean write(Difference write) throws IOException {
    requireAtRest(drive);
    try {
      set(drive, write.parameter(), write.wanted());
    } catch (RemoteDrive.Refused e) {
      if (e.why == RemoteDrive.Refused.Why.PARAMETER && write.parameter().isRaw()) {
        readOnly.add(write);
        return true;
      } else if (e.why == RemoteDrive.Refused.Why.VALUE) {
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
