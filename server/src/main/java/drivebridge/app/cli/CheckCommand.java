package drivebridge.app.cli;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.front.profibus.setup.BusParametersText;
import drivebridge.gateway.cycle.CycleBudgetText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Validates a configuration, and prints its effective settings, each line's time budget and what to set in a PROFIBUS master. Opens no port.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  @Override
  public Integer call() throws IOException {
    Config config = Config.read(file);
    Bridge.requireHeap(config);
    PrintWriter out = spec.commandLine().getOut();
    out.println(config.effective());
    config
        .lines()
        .forEach(
            line ->
                out.println(
                    "# " + line.settings().name() + ": " + CycleBudgetText.of(line.settings())));
    if (config.profibus() != null) {
      BusParametersText.of(config.profibus(), config.drives())
          .forEach(line -> out.println("# " + line));
    }
    config.catalogueReport().forEach(line -> out.println("# " + line));
    config.notes().forEach(spec.commandLine().getErr()::println);
    return CommandLine.ExitCode.OK;
  }
}
