package drivebridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.input.TextFile;
import drivebridge.users.Passwords;
import java.io.Console;
import java.io.IOException;
import java.util.Arrays;
import picocli.CommandLine;

/** Gets a password from the terminal or from standard input. */
final class PasswordInput {
  static final String FROM_STDIN = "Reads the password from standard input instead of asking.";

  private PasswordInput() {}

  /** A new password is asked for {@code twice}. */
  @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
  static String read(CommandLine command, boolean stdin, boolean twice) throws IOException {
    String password;
    Console console = System.console();
    if (stdin) {
      // Room for UTF-16 and a line ending, as PowerShell sends them.
      password =
          TextFile.decodeAll("standard input", System.in.readNBytes(4 * Passwords.LONGEST))
              .replaceFirst("\n+\\z", "");
    } else if (console == null) {
      throw new CommandLine.ParameterException(
          command, "There is no terminal to ask for the password. Use --password-stdin.");
    } else {
      password = new String(requireNonNullElse(console.readPassword("Password: "), new char[0]));
      if (twice
          && !password.isEmpty()
          && !Arrays.equals(password.toCharArray(), console.readPassword("Again: "))) {
        throw new IOException("The passwords differ. Nothing was changed.");
      }
    }
    if (password.isEmpty()
        || password.contains("\n")
        || password.getBytes(UTF_8).length > Passwords.LONGEST) {
      throw new CommandLine.ParameterException(
          command, "A password is one line of 1 to " + Passwords.LONGEST + " bytes.");
    }
    return password;
  }
}
