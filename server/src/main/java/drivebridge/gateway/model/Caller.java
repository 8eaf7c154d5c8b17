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
    Rights rights,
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
    this(controller, Rights.of(role), askedAt);
  }

  public Caller(Controller controller, Rights rights, long askedAt) {
    this(controller, rights, SendTime.exactly(askedAt), null, null);
  }

  /** Whether no limit keeps the caller from anything on the drive of this name. */
  boolean isFullEngineer(String drive) {
    return rights.isFullEngineer(drive);
  }

  /** Whether the caller has this role on the drive of this name. */
  public boolean has(Role role, String drive) {
    return rights.roleOn(drive).includes(role);
  }

  public Caller from(Controller.Origin next) {
    return new Caller(controller, rights, sent, request, next);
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
