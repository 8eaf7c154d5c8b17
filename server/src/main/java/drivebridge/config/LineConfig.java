package drivebridge.config;

import drivebridge.gateway.model.LineSettings;
import drivebridge.link.Rs485Mode;
import drivebridge.modbus.Timing;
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

  /** Whether an open line can go on under the other settings, on the same connection. */
  boolean canBecome(LineConfig other) {
    Timing own = settings.timing();
    Timing next = other.settings.timing();
    return port.equals(other.port)
        && rs485 == other.rs485
        && own.wire().equals(next.wire())
        && own.framing() == next.framing();
  }

  /** What a simulated drive does by itself. */
  public enum Simulation {
    /** Waits for commands from the bus. */
    IDLE,
    /** Runs from its own terminals, under a varying load. */
    TERMINALS
  }
}
