package drivebridge.support.input;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text that a user or a client chose. */
public final class UserText {
  public static final int LONGEST_NAME = 64;

  private static final int LONGEST = 120;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private static final Pattern WIDE = Pattern.compile("[\\uFF01-\\uFF5E]");

  private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");

  private UserText() {}

  /** One short line, which can neither forge a log entry nor steer a terminal. */
  public static String printable(@Nullable String text) {
    String whole = requireNonNullElse(text, "");
    return oneLine(whole.substring(0, Math.min(whole.length(), LONGEST)));
  }

  /** The same at any length. */
  public static String oneLine(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** With the dashes of a word processor and the wide forms of an East Asian keyboard as ASCII. */
  public static String plain(String text) {
    return WIDE.matcher(DASH.matcher(text).replaceAll("-"))
        .replaceAll(
            wide ->
                Matcher.quoteReplacement(Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
  }

  /**
   * For a cell of a CSV file. A spreadsheet would run some texts as formulas, also after a
   * semicolon where that separates its cells.
   */
  public static String asCell(String text) {
    String line = UNPRINTABLE.matcher(text).replaceAll(" ").replaceAll(";(?=[=+@-])", "; ");
    return line.matches(" *[=+@-].*") ? "'" + line : line;
  }

  /** Whether it can name a line, a drive or a user. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && text.codePointCount(0, text.length()) <= LONGEST_NAME
        && !UNPRINTABLE.matcher(text).find();
  }
}
