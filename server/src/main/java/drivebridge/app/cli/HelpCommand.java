package drivebridge.app.cli;

import drivebridge.support.input.UserText;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Unlike picocli's own, it also reaches a command's commands, as in "help params backup". */
@Command(name = "help", description = "Explains a command, or lists them all.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class HelpCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "COMMAND",
      arity = "0..*",
      description = "Such as reload, or params backup.")
  private List<String> words = List.of();

  @Override
  public void run() {
    CommandLine command = spec.root().commandLine();
    for (String word : words) {
      CommandLine next = command.getSubcommands().get(word);
      if (next == null) {
        throw new ParameterException(
            command, "There is no command '%s'.".formatted(UserText.printable(word)));
      }
      command = next;
    }
    command.usage(spec.commandLine().getOut());
  }
}
