package drivebridge.gateway;

/** How a request ended. If it is good, {@code value} is the word that was read or written. */
public record Outcome(Status status, int value) {
  static Outcome good(int value) {
    return new Outcome(Status.GOOD, value);
  }

  static Outcome failed(Status status) {
    return new Outcome(status, 0);
  }

  public boolean isGood() {
    return status == Status.GOOD;
  }
}
