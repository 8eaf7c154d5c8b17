package drivebridge.app.cli.remote;

import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.OutputFile;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.familyfile.Families;
import drivebridge.records.backup.Backup;
import drivebridge.records.backup.Conversion;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description =
        "Carries a backup over to another family, and lists what it leaves. It needs no bridge.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ConvertCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "OLD.csv")
  private Path old;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW.csv",
      description = "Without it, nothing is written.")
  private @Nullable Path target;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "FAMILY",
      description = "Such as MS300, or a family's file.")
  private String to;

  @Option(
      names = "--from",
      paramLabel = "FAMILY",
      description = "Needed if the backup states no built-in family.")
  private @Nullable String from;

  @Override
  public Integer call() throws IOException {
    Family newFamily = family("--to", to);
    Family oldFamily = family("--from", from != null ? from : Backup.familyOf(old).orElse(""));
    Backup backup = Backup.read(old, oldFamily);
    Conversion conversion = Conversion.of(backup, oldFamily, newFamily);
    if (target != null) {
      write(conversion.backup(), newFamily, target);
    }
    backup.gaps().forEach(gap -> say("The backup is not whole. " + gap));
    conversion.backup().notes().forEach(this::say);
    report(conversion, newFamily);
    say(
        target == null
            ? "Nothing was written. Name a NEW.csv to save it."
            : "Wrote %s. 'params restore' takes it.".formatted(target));
    return 0;
  }

  private void write(Backup converted, Family family, Path file) throws IOException {
    OutputFile.requireReplaceable(file, ".csv");
    if (Files.exists(file) && Files.isSameFile(file, old)) {
      throw new IOException("That would replace the old backup. Name another file.");
    } else if (converted.values().isEmpty()) {
      throw new IOException(
          "Nothing in %s can be carried over to the %s, so nothing was written. Leave out NEW.csv to see why."
              .formatted(old, family));
    }
    converted.writeWithoutWords(file, family);
  }

  private void report(Conversion conversion, Family family) {
    Map<Parameter, Double> carried = conversion.backup().values();
    say("Carried over to the %s: %d".formatted(family, carried.size()));
    carried.forEach((row, value) -> say("  " + row.title() + ": " + row.amount(value)));
    say("Left for you to set by the manual: " + conversion.left().size());
    conversion.left().stream()
        .filter(each -> !each.isFactoryValue())
        .forEach(each -> say("  " + each));
    String untouched =
        conversion.left().stream()
            .filter(Conversion.Left::isFactoryValue)
            .map(each -> each.parameter().safeCode())
            .collect(joining(" "));
    if (!untouched.isEmpty()) {
      say("  At the old family's factory values, which the new one may not share: " + untouched);
    }
  }

  private Family family(String option, String text) {
    return Families.isPath(text)
        ? Families.read(Path.of(text))
        : Families.named(
            Spelling.find(text, Families.NAMES)
                .orElseThrow(
                    () ->
                        new ParameterException(
                            spec.commandLine(),
                            "Give %s a family's file, or one of %s."
                                .formatted(option, Spelling.list(Families.NAMES)))));
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
