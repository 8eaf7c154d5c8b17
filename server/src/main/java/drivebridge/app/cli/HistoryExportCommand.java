package drivebridge.app.cli;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.app.cli.console.TypedSpan;
import drivebridge.app.config.Config;
import drivebridge.drive.family.Family;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.export.CsvExport;
import drivebridge.records.export.ExportRequest;
import drivebridge.records.export.TimeText;
import drivebridge.records.history.store.HistoryFile;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.FileInUse;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description =
        "Writes a drive's recorded values or alarms as CSV, whether or not the bridge is running.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class HistoryExportCommand implements Callable<Integer> {
  /** It is only there to hold the command. */
  @Command(
      name = "history",
      description = "Exports what has been recorded.",
      subcommands = HistoryExportCommand.class)
  static final class Parent {}

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The CSV file to write.")
  private Path file;

  @Option(
      names = "--drive",
      paramLabel = "NAME",
      required = true,
      description = "It need not be configured any more.")
  private String drive;

  @Option(names = "--from", paramLabel = "TIME", required = true, description = TypedSpan.FROM_HELP)
  private String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The same. A date includes that day. Default: now.")
  private String to = "now";

  @Option(
      names = "--every",
      paramLabel = "SPAN",
      description = "A row at each step, such as 1s. Default: a row at each change.")
  private @Nullable String every;

  @Option(names = "--events", description = "The alarms instead of the values.")
  private boolean events;

  @Option(names = "--semicolons", description = "For a spreadsheet that has a decimal comma.")
  private boolean semicolons;

  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() throws IOException {
    Config config = configOption.config();
    String name = Normalizer.normalize(drive, Normalizer.Form.NFC);
    DriveSettings settings =
        config.drives().stream().filter(each -> each.name().equals(name)).findAny().orElse(null);
    ExportRequest request = request(name, settings == null ? null : settings.family());
    OutputFile.requireReplaceable(file, ".csv");
    HistoryFile history =
        HistoryFile.open(
            config.opcua().data(), name, settings == null ? null : settings.simulated());
    CsvExport.Written written = write(history, request);
    PrintWriter out = spec.commandLine().getOut();
    if (written.rows() == 0) {
      out.printf(
          "The history has no %s of %s in that time, so %s has only its headings.%n",
          events ? "alarms" : "values", name, file);
    } else {
      out.printf(
          "Wrote %d %s of %s to %s, from %s to %s.%n",
          written.rows(),
          written.rows() == 1 ? "row" : "rows",
          name,
          file,
          written.first(),
          written.last());
    }
    if (written.rows() >= CsvExport.SPREADSHEET_ROWS) {
      spec.commandLine()
          .getErr()
          .println(
              "That is more than a spreadsheet opens. For fewer rows, use --every with a longer step, or a shorter time.");
    }
    return 0;
  }

  private CsvExport.Written write(HistoryFile history, ExportRequest request) throws IOException {
    try (var progress = new ProgressDisplay("Exporting", spec.commandLine().getErr())) {
      progress.share(0);
      return AtomicFile.stream(
          file, out -> CsvExport.write(history, request, out, progress::share));
    } catch (StoreFailure e) {
      throw new IOException(
          "The history cannot be read: %s. %s is as it was.".formatted(e.getMessage(), file), e);
    } catch (IOException e) {
      throw FileInUse.orOther(file, e, "Make room, or name another file.");
    }
  }

  private ExportRequest request(String name, @Nullable Family family) {
    ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
    TypedSpan span = TypedSpan.of(spec.commandLine(), from, to, now);
    Instant start = span.start();
    Instant end = span.end();
    // What lies ahead is not missing from the record.
    end = end.isAfter(now.toInstant()) && start.isBefore(now.toInstant()) ? now.toInstant() : end;
    if (events && every != null) {
      throw new ParameterException(
          spec.commandLine(), "--every is for values. Leave it out with --events.");
    }
    return new ExportRequest(
        name,
        family,
        start,
        end,
        every == null
            ? Duration.ZERO
            : TypedSpan.read(spec.commandLine(), "--every", every, TimeText::span),
        events,
        now.getZone(),
        semicolons);
  }
}
