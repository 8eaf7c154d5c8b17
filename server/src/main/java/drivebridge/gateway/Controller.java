package drivebridge.gateway;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Someone who can command drives: an OPC UA session or a PLC. Any thread may call it lost, and the
 * lines notice at their next turn (rule 7). A loss is final: one who returns is a new controller,
 * so that no line can miss a short absence.
 */
public final class Controller {
  private final String user;
  private final String client;
  private final boolean plc;
  private volatile @Nullable String loss;
  private volatile double remainingMs;

  /** A user at a client, whose loss is judged by onClientLoss. Both texts must be printable. */
  public Controller(String user, String client) {
    this(user, client, false);
  }

  private Controller(String user, String client, boolean plc) {
    this.user = user;
    this.client = client;
    this.plc = plc;
  }

  /** The PROFIBUS master at that address, whose loss is judged by LossDPComTreat. */
  public static Controller plc(int address) {
    return new Controller("PLC", "PLC at address " + address, true);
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

  boolean isPlc() {
    return plc;
  }

  /** The reason completes "… is lost: ". */
  public synchronized void lose(String reason) {
    if (loss == null) {
      loss = reason;
    }
  }

  public Optional<String> loss() {
    return Optional.ofNullable(loss);
  }

  /** How much longer it may be silent, as its adapter last said. */
  public double remainingMs() {
    return remainingMs;
  }

  public void remainingMs(double milliseconds) {
    remainingMs = milliseconds;
  }
}
