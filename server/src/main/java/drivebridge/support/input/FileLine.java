package drivebridge.support.input;

/** A line of a file, counted from 1. Line 0 is the file as a whole. */
public record FileLine(String file, int line) {
  private static final int LONGEST_QUOTE = 60;

  public InputException error(String cause, String fix) {
    return new InputException(this, "%s: %s. %s.".formatted(this, cause, fix));
  }

  public InputException invalid(String key, String text, String why, String fix) {
    return error("%s is %s, which %s".formatted(key, quote(text), why), fix);
  }

  /** A user's text, fit to stand in a one-line message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + UserText.printable(shown) + "'";
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
