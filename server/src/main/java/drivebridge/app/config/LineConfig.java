package drivebridge.app.config;

import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.model.LineSettings;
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

  /** Tells its wire from every other. */
  public String connection() {
    return port instanceof Port.Simulated ? port + " " + settings.name() : port.toString();
  }

  /** Whether a drive that hears this line's polls would hear the other's. */
  boolean soundsLike(LineConfig other) {
    Timing own = settings.timing();
    Timing next = other.settings.timing();
    return connection().equals(other.connection())
        && own.wire().equals(next.wire())
        && own.framing() == next.framing();
  }

  /** Whether an open line can go on under the other settings, on the same connection. */
  boolean canBecome(LineConfig other) {
    return soundsLike(other) && rs485 == other.rs485;
  }

  /** What a simulated drive does by itself. */
  public enum Simulation {
    /** Waits for commands from the bus. */
    IDLE,
    /** Runs from its own terminals, under a varying load. */
    TERMINALS
  }
}
