package drivebridge.records.backup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Parameter;
import java.io.IOException;

/** Reads a drive whole, and says what it has found. */
public record BackupDialogue(RemoteDrive drive, Dialogue person) {
  /** Keeps a backup, and returns where, such as a file's name. */
  public interface Destination {
    String keep(Backup backup) throws IOException;
  }

  /** Returns whether the backup is whole. The flags are those of {@link ParameterSearch#whole}. */
  public boolean run(Destination destination, boolean everyAddress, boolean allowTrip)
      throws IOException {
    ParameterSearch.Found found = read(everyAddress, allowTrip);
    Backup backup = found.backup();
    person.tell(
        "Saved %d parameters of %s to %s."
            .formatted(backup.values().size(), drive.name(), destination.keep(backup)));
    long raw = backup.values().keySet().stream().filter(Parameter::isRaw).count();
    if (raw > 0) {
      person.tell(
          "Of those, %d %s not in the catalogue, and saved as raw words."
              .formatted(raw, raw == 1 ? "is" : "are"));
    }
    if (!found.lacking().isEmpty()) {
      person.tell(
          "The drive does not have "
              + found.lacking().stream().map(Parameter::safeCode).collect(joining(", "))
              + ".");
    }
    for (Parameter row : backup.outsideLimits(drive.family())) {
      person.tell(
          "%s is %s, which is outside the catalogue's limits or choices."
              .formatted(row.title(), row.amount(requireNonNull(backup.values().get(row)))));
    }
    backup.gaps().forEach(gap -> person.warn("The backup is not whole. " + gap));
    return backup.gaps().isEmpty();
  }

  ParameterSearch.Found read(boolean everyAddress, boolean allowTrip) throws IOException {
    try (var watch = new TripWatch(drive, person);
        var progress = person.begin(Dialogue.Task.READING)) {
      return ParameterSearch.whole(watch.drive, everyAddress, allowTrip, progress::share);
    }
  }
}
