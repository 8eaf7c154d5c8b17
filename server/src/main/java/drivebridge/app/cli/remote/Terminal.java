package drivebridge.app.cli.remote;

import drivebridge.app.cli.console.Confirmation;
import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.records.backup.Dialogue;
import java.io.IOException;
import java.text.Normalizer;
import picocli.CommandLine;

/** The person who has typed a command. */
record Terminal(CommandLine command, Terminal.Questions questions) implements Dialogue {
  /** Whether the command has --yes, and whether that was given. */
  enum Questions {
    ALWAYS_ASKED,
    ASKED,
    ANSWERED
  }

  Terminal(CommandLine command) {
    this(command, Questions.ALWAYS_ASKED);
  }

  @Override
  public void tell(String text) {
    command.getOut().println(text);
  }

  @Override
  public void warn(String text) {
    command.getErr().println(text);
  }

  @Override
  public boolean agrees(String question) throws IOException {
    if (questions == Questions.ASKED) {
      Confirmation.require(command, question);
    }
    return questions != Questions.ALWAYS_ASKED || Confirmation.given(command, question);
  }

  @Override
  public boolean takesTime() {
    return questions != Questions.ANSWERED;
  }

  @Override
  public boolean agreesFor(String drive, String warning) throws IOException {
    tell(warning);
    String typed = Confirmation.answer(command, "To go on, type " + drive + ":");
    return typed != null && drive.equals(Normalizer.normalize(typed, Normalizer.Form.NFC));
  }

  @Override
  public Progress begin(Task task) {
    var display =
        new ProgressDisplay(task == Task.READING ? "Reading" : "Writing", command.getErr());
    var interrupted =
        new Thread(
            () ->
                warn(
                    "Interrupted. The bridge goes on, and writes all of it or puts it back. 'params diff' shows which."));
    if (task == Task.WRITING) {
      Runtime.getRuntime().addShutdownHook(interrupted);
    }
    return new Progress() {
      @Override
      public void show(long done, long all) {
        display.progress(done, all);
      }

      @Override
      public void close() {
        display.close();
        try {
          Runtime.getRuntime().removeShutdownHook(interrupted);
        } catch (IllegalStateException e) {
          // It is running.
        }
      }
    };
  }
}
