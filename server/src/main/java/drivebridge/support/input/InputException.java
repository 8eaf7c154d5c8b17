package drivebridge.support.input;

/**
 * A file of the user's that cannot be used. The message gives file, line, cause and fix, on a line
 * for each fault.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String file;
  final int line;

  InputException(FileLine place, String message) {
    super(message);
    file = place.file();
    line = place.line();
  }
}
