package drivebridge.app.cli.remote;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.drive.family.Parameter;
import drivebridge.tools.backup.Backup;
import drivebridge.tools.backup.ParameterSearch;
import drivebridge.tools.backup.RemoteDrive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;

/** Makes a backup, and says what it has found. */
record BackupRun(RemoteDrive drive, CommandLine command) {
  /** Returns the exit status. */
  int run(Path file, boolean everyAddress, boolean allowTrip) throws IOException {
    ParameterSearch.Found found;
    try (var progress = new ProgressDisplay("Reading", command.getErr())) {
      found = ParameterSearch.whole(drive, everyAddress, allowTrip, progress::share);
    }
    Backup backup = found.backup();
    boolean whole = backup.gaps().isEmpty();
    // The one that is there may be whole.
    Path target =
        whole || Files.notExists(file)
            ? file
            : file.resolveSibling(
                String.valueOf(file.getFileName())
                    .replaceFirst("(?i)(\\.csv)?$", ".incomplete.csv"));
    OutputFile.requireWritable(target);
    backup.write(target, drive.family());

    say("Saved %d parameters of %s to %s.".formatted(backup.values().size(), drive.name(), target));
    long raw = backup.values().keySet().stream().filter(Parameter::isRaw).count();
    if (raw > 0) {
      say(
          "Of those, %d %s not in the catalogue, and saved as raw words."
              .formatted(raw, raw == 1 ? "is" : "are"));
    }
    if (!found.lacking().isEmpty()) {
      say(
          "The drive does not have "
              + found.lacking().stream().map(Parameter::safeCode).collect(joining(", "))
              + ".");
    }
    for (Parameter row : backup.outsideLimits(drive.family())) {
      say(
          "%s is %s, which is outside the catalogue's limits or choices."
              .formatted(row.title(), row.amount(requireNonNull(backup.values().get(row)))));
    }
    backup.gaps().forEach(gap -> command.getErr().println("The backup is not whole. " + gap));
    if (!target.equals(file)) {
      command.getErr().println(file + " is left as it was.");
    }
    return whole ? 0 : 1;
  }

  private void say(String line) {
    command.getOut().println(line);
  }
}
