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
  private volatile @Nullable String loss;

  public Controller(String name) {
    this.name = name;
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
