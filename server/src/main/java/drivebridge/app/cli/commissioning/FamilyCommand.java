package drivebridge.app.cli.commissioning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists and exports the built-in families. */
@Command(
    name = "family",
    description = "Lists the drive families, and writes one out for you to edit.")
@SuppressWarnings("NullAway.Init") // picocli sets the field
public final class FamilyCommand {
  @Spec private CommandSpec spec;

  @Command(description = "Names the built-in families.")
  void list() {
    for (String name : Families.NAMES) {
      Family family = Families.named(name);
      String more =
          family.monitors().keySet().stream()
              .filter(quantity -> !quantity.required())
              .sorted()
              .map(Quantity::words)
              .collect(joining(", "));
      spec.commandLine()
          .getOut()
          .printf(
              "%-7s %3d parameters in its catalogue%s%n",
              name,
              family.catalogue().all().size(),
              more.isEmpty() ? "" : "; also measures " + more);
    }
  }

  @Command(
      description =
          "Writes a built-in family's files into a folder. It replaces none that differs.")
  void export(
      @Parameters(paramLabel = "NAME") String name, @Parameters(paramLabel = "FOLDER") Path folder)
      throws IOException {
    Map<String, String> files =
        Families.files(
            Spelling.find(name, Families.NAMES)
                .orElseThrow(
                    () ->
                        new ParameterException(
                            spec.commandLine(),
                            "NAME is one of %s.".formatted(Spelling.list(Families.NAMES)))));
    for (var file : files.entrySet()) {
      Path there = folder.resolve(file.getKey());
      if (Files.exists(there)
          && !(Files.isRegularFile(there)
              && Arrays.equals(Files.readAllBytes(there), file.getValue().getBytes(UTF_8)))) {
        throw new IOException(
            "%s is there already, and differs. Nothing was written. Name another folder."
                .formatted(there));
      }
    }
    try {
      Files.createDirectories(folder);
      for (var file : files.entrySet()) {
        // With the usual rights, since the service's user must read them.
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write to %s. Name a folder that this user may write.".formatted(folder), e);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s to %s.%nTo use it, give a drive this key: family: %s%n",
            String.join(", ", files.keySet()),
            folder,
            folder.resolve(files.keySet().iterator().next()).toAbsolutePath().normalize());
  }
}
