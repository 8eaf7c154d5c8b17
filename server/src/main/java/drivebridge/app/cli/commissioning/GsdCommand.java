package drivebridge.app.cli.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.app.bridge.Version;
import drivebridge.app.config.Config;
import drivebridge.front.profibus.setup.BusParametersText;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.profibus.setup.Gsd;
import drivebridge.gateway.model.DriveSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a station's GSD file. */
@Command(
    name = "gsd",
    description =
        "Prints the GSD file for a drive's PROFIBUS station, and on standard error what to set in the master.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class GsdCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  @Option(names = "--drive", paramLabel = "NAME", required = true, description = "The drive.")
  private String name;

  @Override
  public Integer call() throws IOException {
    Config config = Config.read(file);
    List<DriveSettings> stations =
        config.drives().stream().filter(drive -> drive.station() != null).toList();
    DriveSettings drive =
        stations.stream()
            .filter(station -> station.name().equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
    if (drive == null) {
      String others = stations.stream().map(DriveSettings::name).collect(joining(", "));
      throw new ParameterException(
          spec.commandLine(),
          "%s has no PROFIBUS station for a drive named %s. %s"
              .formatted(
                  file,
                  name,
                  others.isEmpty()
                      ? "Give the drive a key such as 'profibus: {address: 8}'."
                      : "These have one: " + others + "."));
    }
    PrintWriter out = spec.commandLine().getOut();
    BusSettings bus = requireNonNull(config.profibus());
    List<String> advice = BusParametersText.of(bus, config.drives());
    out.print(Gsd.write(bus, drive, advice, Version.number()));
    out.flush();
    // The file goes to a tool, which shows its comments to nobody.
    advice.forEach(line -> spec.commandLine().getErr().println("; " + line));
    return 0;
  }
}
