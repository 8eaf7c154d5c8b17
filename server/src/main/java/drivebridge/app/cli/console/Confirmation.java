package drivebridge.app.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import picocli.CommandLine;

/** Asks before a command writes to a drive. */
public final class Confirmation {
  private Confirmation() {}

  /** Any answer but a yes is an exception, which ends the command. */
  public static void require(CommandLine command, String question) throws IOException {
    command.getErr().printf("%s [y/N] ", question).flush();
    String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
    if (answer == null || !answer.strip().matches("(?i)y(es)?")) {
      throw new IOException(
          "Nothing was written."
              + (answer == null ? " Add --yes to go ahead without being asked." : ""));
    }
  }
}
