package drivebridge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.config.Config;
import drivebridge.front.opcua.settings.Hosts;
import drivebridge.tools.tags.DriveTag;
import drivebridge.tools.tags.IgnitionTags;
import drivebridge.tools.tags.TagTables;
import drivebridge.tools.tags.TelegrafInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "tags",
    description =
        "Prints the drives' main variables for a historian, with NodeIds, types, units and ranges. Opens no port.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class TagsCommand implements Callable<Integer> {
  /** Picocli shows and completes the names as they print. */
  enum Format {
    CSV(".csv"),
    TELEGRAF(".conf"),
    KEPWARE(".csv"),
    IGNITION(".json");

    final String ending;

    Format(String ending) {
      this.ending = ending;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: csv.")
  private Format format = Format.CSV;

  @Option(
      names = "--all",
      description = "Every status, process and diagnostic value. Parameters are never listed.")
  private boolean all;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Writes this file instead, in UTF-8 whatever the shell does.")
  private @Nullable Path output;

  @Option(
      names = "--semicolons",
      description = "For csv and a spreadsheet that has a decimal comma.")
  private boolean semicolons;

  @Override
  public Integer call() throws IOException {
    if (semicolons && format != Format.CSV) {
      throw new ParameterException(
          spec.commandLine(), "--semicolons is for --format csv. Leave it out.");
    }
    Config config = Config.read(file);
    List<DriveTag> tags =
        config.drives().stream()
            .flatMap(drive -> DriveTag.allOf(drive).stream())
            .filter(tag -> all || tag.isUsual())
            .toList();
    String text =
        switch (format) {
          case CSV -> TagTables.plain(tags, semicolons);
          case TELEGRAF ->
              TelegrafInput.of(tags, Hosts.of(config.opcua()).url(config.opcua().port()));
          case KEPWARE -> TagTables.kepware(tags);
          case IGNITION -> IgnitionTags.of(tags);
        };
    PrintWriter out = spec.commandLine().getOut();
    if (output == null) {
      out.print(text);
    } else {
      OutputFile.requireReplaceable(output, format.ending);
      try {
        // Not as a private file, since it holds no secret and another program's user reads it.
        Files.writeString(output, text, UTF_8);
      } catch (IOException e) {
        throw new IOException(
            "Cannot write %s (%s). Name another file.".formatted(output, e.getMessage()), e);
      }
      out.printf("Wrote %d tags to %s.%n", tags.size(), output);
    }
    out.flush();
    return ExitCode.OK;
  }
}
