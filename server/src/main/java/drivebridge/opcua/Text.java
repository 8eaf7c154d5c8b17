package drivebridge.opcua;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Text that a client chose. */
public final class Text {
  private static final int LONGEST = 120;

  private Text() {}

  /** One short line, which can neither forge a log entry nor steer a terminal. */
  public static String printable(@Nullable String text) {
    String whole = requireNonNullElse(text, "");
    return whole
        .substring(0, Math.min(whole.length(), LONGEST))
        .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
  }
}
