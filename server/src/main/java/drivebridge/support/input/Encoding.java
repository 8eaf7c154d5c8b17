package drivebridge.support.input;

/** How sure the reading of a file's characters beyond ASCII is. */
public enum Encoding {
  UNICODE,
  /**
   * Nothing in the file is UTF-8, so it was taken for Windows-1252. It may be another code page.
   */
  ASSUMED,
  /**
   * Some of it looks like UTF-8 and some does not, as with GBK or Big5. Only its ASCII could be
   * read.
   */
  UNKNOWN;

  private static final String SAVE = "Save the file as UTF-8, which a spreadsheet calls CSV UTF-8";

  /** Whether that text from the file may have been misread. */
  boolean doubts(String text) {
    return this != UNICODE && text.chars().anyMatch(c -> c >= 0x80);
  }

  /** For a text that is shown or stored. Throws if it could not be read. */
  public void check(FileLine place, String key, String text, Findings findings) {
    if (doubts(text) && this == UNKNOWN) {
      throw unreadable(place, key);
    } else if (doubts(text)) {
      findings.noteEncoding(
          place,
          "the file is not UTF-8, so it was read as Windows-1252. If %s looks wrong, save the file as UTF-8."
              .formatted(FileLine.quote(text)));
    }
  }

  InputException unreadable(FileLine place, String key) {
    return place.error(
        key
            + (this == ASSUMED
                ? " makes no sense in Windows-1252, which was assumed since the file is not UTF-8"
                : " has characters that cannot be read, since the file is not UTF-8. It may be GBK or Big5, or mix two encodings"),
        SAVE);
  }
}
