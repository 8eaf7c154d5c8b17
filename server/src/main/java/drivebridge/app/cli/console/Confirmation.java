package drivebridge.app.cli.console;

import java.io.IOException;
import picocli.CommandLine;

/** Asks before a command writes to a drive. */
public final class Confirmation {
  private Confirmation() {}

  /** Any answer but a yes is an exception, which ends the command. */
  public static void require(CommandLine command, String question) throws IOException {
    command.getErr().printf("%s [y/N] ", question).flush();
    // Byte by byte, since a reader would take the answers to later questions too.
    var answer = new StringBuilder();
    int next;
    while ((next = System.in.read()) >= 0 && next != '\n') {
      answer.append((char) next);
    }
    if (!answer.toString().strip().matches("(?i)y(es)?")) {
      throw new IOException(
          "Nothing was written."
              + (next < 0 && answer.isEmpty()
                  ? " Add --yes to go ahead without being asked."
                  : ""));
    }
  }
}
