package drivebridge.config;

import drivebridge.gateway.LineSettings;
import drivebridge.link.Rs485Mode;
import java.util.Map;

/**
 * A line, and what it is plugged into.
 *
 * @param port a device's absolute path, a name such as COM3, or {@link #SIMULATED}
 * @param simulations by unit; used only if the line is simulated
 */
public record LineConfig(
    LineSettings settings, String port, Rs485Mode rs485, Map<Integer, Simulation> simulations) {
  static final String SIMULATED = "sim";

  /** What a simulated drive does by itself. */
  public enum Simulation {
    /** Waits for commands from the bus. */
    IDLE,
    /** Runs from its own terminals, under a varying load. */
    TERMINALS
  }

  public boolean simulated() {
    return port.equals(SIMULATED);
  }
}
