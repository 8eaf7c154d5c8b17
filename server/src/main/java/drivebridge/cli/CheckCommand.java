package drivebridge.cli;

import static drivebridge.time.Clock.millis;

import drivebridge.config.Config;
import drivebridge.gateway.LineSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Validates a configuration, and prints its effective settings and each line's time budget. Opens no port.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  @Override
  public Integer call() {
    Config config = Config.read(file);
    PrintWriter out = spec.commandLine().getOut();
    out.println(config.effective());
    config.lines().forEach(line -> out.println("# " + budget(line.settings())));
    config.notes().forEach(spec.commandLine().getErr()::println);
    return 0;
  }

  static boolean fits(LineSettings line) {
    return line.pollingTime() <= millis(line.cycleMs());
  }

  static String budget(LineSettings line) {
    double polling = line.pollingTime() / 1e6;
    int drives = line.drives().size();
    String verdict =
        fits(line)
            ? "fits, and leaves %.1f ms for commands and parameters"
            : "does not fit by %.1f ms, so the line will run back to back. Raise baud or cycleMs, or use more lines";
    return String.format(
        Locale.ROOT,
        "%s: polling %d %s at %s takes %.1f ms of the %d ms cycle. It " + verdict + ".",
        line.name(),
        drives,
        drives == 1 ? "drive" : "drives",
        line.timing().wire(),
        polling,
        line.cycleMs(),
        Math.abs(line.cycleMs() - polling));
  }
}
