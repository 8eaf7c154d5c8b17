package drivebridge.tools.cures;

/** Why nothing more is written to a drive. The message is a sentence that begins with "it". */
final class Obstacle extends Exception {
  private static final long serialVersionUID = 1;

  Obstacle(String reason) {
    super(reason);
  }
}
