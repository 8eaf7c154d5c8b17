package drivebridge.records.alarms;

/** A user's comment on an alarm. Either part may be empty. */
public record Comment(String text, String locale) {
  public static final int LONGEST = 1000;

  /** Enough for any language tag in use. */
  private static final int LONGEST_LOCALE = 35;

  boolean isNull() {
    return text.isEmpty() && locale.isEmpty();
  }

  boolean tooLong() {
    return text.length() > LONGEST || locale.length() > LONGEST_LOCALE;
  }
}
