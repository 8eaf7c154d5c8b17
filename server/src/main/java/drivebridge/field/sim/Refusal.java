package drivebridge.field.sim;

/** A request that the drive answers with a Modbus exception. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  private final int code;

  Refusal(int code) {
    super("exception " + code, null, false, false);
    this.code = code;
  }

  int code() {
    return code;
  }
}
