package drivebridge.input;

/** A file of the user's that cannot be used. The message gives file, line, cause and fix. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InputException(String message) {
    super(message);
  }
}
