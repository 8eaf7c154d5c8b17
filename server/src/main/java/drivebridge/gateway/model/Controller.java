package drivebridge.gateway.model;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Someone who can command drives: an OPC UA session or a PLC. Any thread may call it lost, and the
 * lines notice at their next turn (rule 7). A loss is final: one who returns is a new controller,
 * so that no line can miss a short absence.
 *
 * <p>A session that passes to another user stays an equal controller under another name. So what
 * was asked before that is still audited as the former user's.
 */
public final class Controller {
  /**
   * What an adapter knows of a session or a request. The gateway only hands it back with each
   * action.
   */
  public interface Origin {}

  /** What a controller shares with those that it was passed to. */
  private static final class Shared {
    final AtomicReference<@Nullable String> loss = new AtomicReference<>();
    volatile @Nullable Controller successor;
    volatile double remainingMs;
  }

  /** For what the bridge does by itself. */
  public static final Controller BRIDGE = new Controller("drivebridge", "the bridge itself");

  /** Stands for the PLC that ran a motor before the bridge restarted, until it returns. */
  public static final Controller EARLIER_PLC =
      new Controller("PLC", "PLC from before the restart", true, new Shared(), null);

  private final String user;
  private final String client;
  private final boolean plc;
  private final Shared shared;
  private final @Nullable Origin origin;

  /** A user at a client, whose loss is judged by onClientLoss. Both texts must be printable. */
  public Controller(String user, String client) {
    this(user, client, false, new Shared(), null);
  }

  private Controller(
      String user, String client, boolean plc, Shared shared, @Nullable Origin origin) {
    this.origin = origin;
    this.user = user;
    this.client = client;
    this.plc = plc;
    this.shared = shared;
  }

  /** The PROFIBUS master at that address, whose loss is judged by LossDPComTreat. */
  public static Controller plc(int address) {
    return new Controller("PLC", "PLC at address " + address, true, new Shared(), null);
  }

  public String user() {
    return user;
  }

  public String client() {
    return client;
  }

  public String name() {
    return plc ? client : user + " (" + client + ")";
  }

  public @Nullable Origin origin() {
    return origin;
  }

  /** An equal controller, whose actions carry that origin. */
  public Controller from(Origin next) {
    return new Controller(user, client, plc, shared, next);
  }

  public boolean isPlc() {
    return plc;
  }

  /** Gives its motors and locks to another user at the same client. */
  public Controller passTo(String nextUser) {
    var next = new Controller(nextUser, client, plc, shared, origin);
    shared.successor = next;
    return next;
  }

  /** Itself, under the name of the user who has it now. */
  public Controller current() {
    return requireNonNullElse(shared.successor, this);
  }

  /** The reason completes "… is lost: ". */
  public void lose(String reason) {
    shared.loss.compareAndSet(null, reason);
  }

  public Optional<String> loss() {
    return Optional.ofNullable(shared.loss.get());
  }

  /** How much longer it may be silent, as its adapter last said. */
  public double remainingMs() {
    return shared.remainingMs;
  }

  public void remainingMs(double milliseconds) {
    shared.remainingMs = milliseconds;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Controller controller && shared.equals(controller.shared);
  }

  @Override
  public int hashCode() {
    return shared.hashCode();
  }
}
