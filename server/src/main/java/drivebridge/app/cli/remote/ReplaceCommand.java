package drivebridge.app.cli.remote;

import drivebridge.records.backup.ReplacementDialogue;
import drivebridge.tools.client.BridgeDrive;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replace",
    description =
        "Gives a new drive the unit, the link and the approved parameters of the one that it replaces. It asks before each step.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReplaceCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME")
  private String name;

  @Option(
      names = "--give-up",
      description = "Ends a replacement, and allows starts with the parameters as they are.")
  private boolean giveUp;

  @Option(names = "--ignore-limits", description = "As for 'params restore'.")
  private boolean ignoreLimits;

  @Option(names = "--same-model", description = "As for 'params restore'.")
  private boolean sameModel;

  @Mixin private LoginOptions login;

  @Override
  public Integer call() throws IOException {
    try (BridgeDrive drive = login.connect(name)) {
      var replacement = new ReplacementDialogue(drive, new Terminal(spec.commandLine()));
      if (giveUp) {
        replacement.giveUp();
      } else {
        replacement.run(ignoreLimits, sameModel);
      }
      return 0;
    }
  }
}
