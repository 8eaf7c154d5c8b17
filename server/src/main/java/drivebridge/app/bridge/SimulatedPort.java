package drivebridge.app.bridge;

import static java.util.Objects.requireNonNull;

import drivebridge.app.config.LineConfig;
import drivebridge.drive.family.Family;
import drivebridge.field.link.Link;
import drivebridge.field.link.MemoryLink;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The simulated drives of a line. Like real ones, they stay as they are when the bridge is
 * reloaded.
 */
final class SimulatedPort {
  private static final double TIMEOUT_SECONDS = 10;

  private record Kind(Family family, LineConfig.Simulation simulation) {}

  private final Map<Integer, Kind> units = new HashMap<>();
  private final SimulatedLine wire;
  private final Clock clock;

  SimulatedPort(LineConfig line, Clock clock) {
    this.clock = clock;
    Timing timing = line.settings().timing();
    wire = new SimulatedLine(List.of(), timing.framing(), timing.wire().nanos(1));
    connectDrivesOf(line);
  }

  /** Makes those that the line lacks, or has of another kind. */
  void connectDrivesOf(LineConfig line) {
    for (DriveSettings settings : line.settings().drives()) {
      var kind =
          new Kind(settings.family(), requireNonNull(line.simulations().get(settings.unit())));
      if (!kind.equals(units.put(settings.unit(), kind))) {
        var drive =
            new SimulatedDrive(
                kind.family(),
                settings.unit(),
                line.settings().timing().wire(),
                line.settings().timing().framing(),
                clock);
        if (kind.simulation() == LineConfig.Simulation.TERMINALS) {
          drive.runFromTerminals();
        }
        if (settings.requireDriveTimeout()) {
          drive.turnTimeoutOn(
              Math.max(TIMEOUT_SECONDS, 2e-3 * new CycleBudget(line.settings()).period()));
        }
        wire.connect(drive);
      }
    }
  }

  Link open() {
    return new MemoryLink(wire, clock);
  }
}
