package drivebridge.gateway.model;

import org.jspecify.annotations.Nullable;

/**
 * Who asks for an operation, and when it was sent.
 *
 * @param request null for an operation that comes alone, and goes to its line at once
 * @param origin null if its controller's says all
 */
public record Caller(
    Controller controller,
    Role role,
    SendTime sent,
    @Nullable WholeRequest request,
    Controller.@Nullable Origin origin) {
  /** The request that an operation has come in. */
  public interface WholeRequest {
    /** Notes that an operation was refused for seeming late. On any thread. */
    void refusedAsLate();
  }

  /** For an operation that comes alone, and was not held up before that time. */
  public Caller(Controller controller, Role role, long askedAt) {
    this(controller, role, SendTime.exactly(askedAt), null, null);
  }

  public Caller from(Controller.Origin next) {
    return new Caller(controller, role, sent, request, next);
  }

  /** Who this very operation is audited as. */
  public Controller audited() {
    return origin == null ? controller : controller.from(origin);
  }

  /** Its place among all operations, by which the older of two is told. */
  public long askedAt() {
    return sent.inOrder();
  }
}
