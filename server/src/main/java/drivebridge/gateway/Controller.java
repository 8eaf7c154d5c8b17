package drivebridge.gateway;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Someone who can command drives, such as an OPC UA session. The adapter that made it says when it
 * is lost, and the lines notice at their next turn (rule 7). A loss is final: one who returns is a
 * new controller, so that no line can miss a short absence.
 */
public final class Controller {
  private final String name;
  private final boolean plc;
  private volatile @Nullable String loss;

  /** A client, whose loss is judged by onClientLoss. */
  public Controller(String name) {
    this(name, false);
  }

  private Controller(String name, boolean plc) {
    this.name = name;
    this.plc = plc;
  }

  /** A PLC, whose loss is judged by LossDPComTreat. */
  public static Controller plc(String name) {
    return new Controller(name, true);
  }

  boolean isPlc() {
    return plc;
  }

  public String name() {
    return name;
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
}
