package drivebridge.app.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.windows.Windows;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Asks before a command writes to a drive. */
public final class Confirmation {
  private static final int LONGEST_ANSWER = 1000;

  private Confirmation() {}

  /** Any answer but a yes is an exception, which ends the command. */
  public static void require(CommandLine command, String question) throws IOException {
    String answer = answer(command, question + " [y/N]");
    if (!isYes(answer)) {
      throw new IOException(
          "Nothing was written."
              + (answer == null ? " Add --yes to go ahead without being asked." : ""));
    }
  }

  /** For a question that no option answers. */
  public static boolean given(CommandLine command, String question) throws IOException {
    return isYes(answer(command, question + " [y/N]"));
  }

  /**
   * One line, byte by byte, since a reader would take later answers too; null at the input's end.
   */
  public static @Nullable String answer(CommandLine command, String prompt) throws IOException {
    command.getErr().printf("%s ", prompt).flush();
    var line = new ByteArrayOutputStream();
    int next;
    while ((next = System.in.read()) >= 0 && next != '\n' && line.size() < LONGEST_ANSWER) {
      line.write(next);
    }
    return next < 0 && line.size() == 0 ? null : line.toString(typed()).strip();
  }

  /** A console of Windows has a code page of its own. */
  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  private static Charset typed() {
    Console console = Windows.IS_HOST ? System.console() : null;
    return console == null ? UTF_8 : console.charset();
  }

  private static boolean isYes(@Nullable String answer) {
    return answer != null && answer.matches("(?i)y(es)?");
  }
}
