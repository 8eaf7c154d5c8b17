package drivebridge.gateway;

import org.jspecify.annotations.Nullable;

/**
 * Who asks for an operation, and when it was sent.
 *
 * @param request null for an operation that comes alone, and goes to its line at once
 */
public record Caller(
    Controller controller, Role role, SendTime sent, @Nullable ClientRequest request) {

  /** For an operation that comes alone, and was not held up before that time. */
  public Caller(Controller controller, Role role, long askedAt) {
    this(controller, role, SendTime.exactly(askedAt), null);
  }

  /** Its place among all operations, by which the older of two is told. */
  long askedAt() {
    return sent.inOrder();
  }
}
