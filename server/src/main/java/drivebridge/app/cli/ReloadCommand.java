package drivebridge.app.cli;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.config.Config;
import drivebridge.app.service.ReloadAnswer;
import drivebridge.app.service.ReloadClient;
import drivebridge.app.service.ReloadRequest;
import drivebridge.support.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "reload",
    description =
        "Has the running bridge read its configuration again, and prints what has changed. What has not changed runs on.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReloadCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description =
          "The YAML file that the bridge was started with. Default: that of the Debian service if this is its package.")
  private @Nullable Path file;

  @Option(names = "--dry-run", description = "Only prints what would change.")
  private boolean dryRun;

  @Option(
      names = "--stop",
      description = "First stops the running motors of the drives that are removed or changed.")
  private boolean stop;

  @Option(
      names = "--force",
      description = "As --stop, but goes on even if a drive does not confirm its stop.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    Path chosen = file != null ? file : ConfigOption.packaged();
    if (chosen == null) {
      throw new ParameterException(spec.commandLine(), "Missing required parameter: 'CONFIG'");
    }
    ReloadAnswer answer =
        ask(
            chosen,
            new ReloadRequest(chosen.toAbsolutePath().toString(), dryRun, stop || force, force));
    answer.changes().forEach(spec.commandLine().getOut()::println);
    answer.remarks().forEach(spec.commandLine().getErr()::println);
    return answer.status();
  }

  /**
   * The bridge hears of a faulty file too, so that its log and its audit trail have the attempt.
   */
  private static ReloadAnswer ask(Path config, ReloadRequest request) throws IOException {
    try {
      return ReloadClient.ask(Config.read(config).opcua().data(), request);
    } catch (InputException fault) {
      try {
        ReloadAnswer answer = ReloadClient.ask(Config.dataOfFaulty(config), request);
        if (answer.status() != ReloadAnswer.REFUSED) {
          return answer;
        }
      } catch (InputException | IOException unreached) {
        fault.addSuppressed(unreached);
      }
      throw fault;
    }
  }
}
