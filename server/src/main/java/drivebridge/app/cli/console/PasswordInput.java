package drivebridge.app.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.users.Passwords;
import drivebridge.front.users.UserChanges;
import drivebridge.support.input.TextFile;
import java.io.Console;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Gets one command's passwords from the terminal or from standard input. */
@SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 17
public final class PasswordInput {
  public static final String FROM_STDIN =
      "Reads the password from standard input instead of asking.";

  private final CommandLine command;
  private final boolean stdin;

  /** Null until standard input has been read. */
  private @Nullable Deque<String> lines;

  public PasswordInput(CommandLine command, boolean stdin) {
    this.command = command;
    this.stdin = stdin;
  }

  public String ofLogin() throws IOException {
    return read("Password: ", false);
  }

  public String ofNewUser() throws IOException {
    String password = read("Password: ", true);
    if (lines != null && !lines.isEmpty()) {
      throw notOneLine();
    } else if (!UserChanges.isLongEnough(password)) {
      throw new ParameterException(command, UserChanges.PASSWORD_RULE);
    }
    return password;
  }

  /** On standard input, it follows that of the login. A new one is asked for {@code twice}. */
  public String ofDrive(boolean twice) throws IOException {
    return read("The drive's password: ", twice).strip();
  }

  private String read(String prompt, boolean twice) throws IOException {
    String password = stdin ? nextLine() : ask(prompt, twice);
    if (password.isEmpty() || password.getBytes(UTF_8).length > Passwords.LONGEST) {
      throw notOneLine();
    }
    return password;
  }

  private String nextLine() throws IOException {
    if (lines == null) {
      // Room for UTF-16 and a line ending, as PowerShell sends them.
      String text =
          TextFile.decodeAll("standard input", System.in.readNBytes(4 * Passwords.LONGEST));
      lines = new ArrayDeque<>(text.replaceFirst("\n+\\z", "").lines().toList());
    }
    return requireNonNullElse(lines.poll(), "");
  }

  private String ask(String prompt, boolean twice) throws IOException {
    Console console = System.console();
    if (console == null) {
      throw new ParameterException(
          command, "There is no terminal to ask for the password. Use --password-stdin.");
    }
    char[] password = requireNonNullElse(console.readPassword("%s", prompt), new char[0]);
    if (twice && password.length > 0 && !Arrays.equals(password, console.readPassword("Again: "))) {
      throw new IOException("The passwords differ. Nothing was changed.");
    }
    return new String(password);
  }

  private ParameterException notOneLine() {
    return new ParameterException(
        command, "A password is one line of 1 to " + Passwords.LONGEST + " bytes.");
  }
}
