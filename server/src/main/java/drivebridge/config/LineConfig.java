package drivebridge.config;

import drivebridge.gateway.model.LineSettings;
import drivebridge.link.Rs485Mode;
import java.util.Map;

/**
 * A line, and what it is plugged into.
 *
 * @param simulations by unit; used only if the line is simulated
 */
public record LineConfig(
    LineSettings settings, Port port, Rs485Mode rs485, Map<Integer, Simulation> simulations) {

  /** RS-485 carries 32 unit loads, and the bridge is one of them. */
  public static final int MOST_DRIVES = 31;

  /** What a simulated drive does by itself. */
  public enum Simulation {
    /** Waits for commands from the bus. */
    IDLE,
    /** Runs from its own terminals, under a varying load. */
    TERMINALS
  }
}
