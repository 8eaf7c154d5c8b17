package drivebridge.app.cli;

import static java.util.Objects.requireNonNull;

import drivebridge.app.bridge.Version;
import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.config.Config;
import drivebridge.app.site.SiteBackup;
import drivebridge.app.site.SiteRestore;
import drivebridge.app.site.SpareChecklist;
import drivebridge.records.export.CsvExport;
import drivebridge.support.input.Shell;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "site", description = "Moves a whole bridge to a spare computer.")
@SuppressWarnings("NullAway.Init") // picocli sets the field
final class SiteCommand {
  @Spec private CommandSpec spec;

  @Command(
      description =
          "Writes the configuration, keys, users and records into one archive, whether or not the bridge is running. Only its owner can read it.")
  void backup(
      @Parameters(paramLabel = "FILE", description = "The ZIP file to write.") Path file,
      @Option(names = "--no-history", description = "Leaves the history out.") boolean noHistory,
      @Mixin ConfigOption configOption)
      throws IOException {
    Config config = configOption.config();
    if (config.opcua().file() == null) {
      throw new ParameterException(
          requireNonNull(spec.subcommands().get("backup")),
          "Say which bridge, with --config CONFIG. The demo has no file to back up.");
    }
    OutputFile.requireReplaceable(file, ".zip");
    var extent = noHistory ? SiteBackup.Extent.WITHOUT_HISTORY : SiteBackup.Extent.WHOLE;
    SiteBackup.write(config, file, extent, Version.number(), Instant.now()).forEach(this::warn);
    SiteBackup.exposure(file).ifPresent(this::warn);
    say(
        "Wrote the site of %s to %s (%s). It holds keys and passwords, so keep it safe, and off this computer."
            .formatted(
                config.opcua().file(), file, FileUtils.byteCountToDisplaySize(Files.size(file))));
  }

  @Command(description = "Checks an archive, unpacks it into a folder, and says what to look at.")
  void restore(
      @Parameters(paramLabel = "FILE", description = "What 'site backup' has written.") Path file,
      @Option(
              names = "--to",
              paramLabel = "FOLDER",
              required = true,
              description = "It is made if it is missing.")
          Path folder,
      @Option(
              names = "--replace",
              description = "Moves what is in the way into a folder of its own.")
          boolean replace)
      throws IOException {
    var existing = replace ? SiteRestore.Existing.MOVED_ASIDE : SiteRestore.Existing.REFUSED;
    SiteRestore.Restored site = SiteRestore.restore(file, folder, existing, Version.number());
    say(
        "Restored the site of %s as it was at %s. Before you start it:"
            .formatted(site.machine(), CsvExport.time(site.time(), ZoneId.systemDefault())));
    site.remarks().forEach(remark -> say("- " + remark));
    // What does not suit this system is reported as for any file, and can be mended in place.
    Config config = Config.read(site.configuration());
    SpareChecklist.of(config, site.machine(), Shell.OWN).forEach(point -> say("- " + point));
    Path service = ConfigOption.packaged();
    if (service != null) {
      SiteRestore.usePathsInFull(config);
      say(
          "For the service, copy %s to %s. It must have 'data: %s' and 'certs: %s'."
              .formatted(
                  site.configuration(), service, config.opcua().data(), config.opcua().certs()));
    } else {
      say("Then start it with 'run' and %s.".formatted(site.configuration()));
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(UserText.oneLine(line));
  }

  private void warn(String line) {
    spec.commandLine().getErr().println(UserText.oneLine(line));
  }
}
