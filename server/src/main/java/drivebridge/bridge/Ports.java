package drivebridge.bridge;

import drivebridge.commissioning.PortOpener;
import drivebridge.config.LineConfig;
import drivebridge.config.Port;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.link.MemoryLink;
import drivebridge.link.Rs485Mode;
import drivebridge.link.SerialLink;
import drivebridge.link.SocketOpener;
import drivebridge.link.Wire;
import drivebridge.modbus.Timing;
import drivebridge.profibus.Bus;
import drivebridge.profibus.BusSettings;
import drivebridge.sim.SimulatedDrive;
import drivebridge.sim.SimulatedLine;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Opens what a line or the bus is plugged into. */
public final class Ports {
  private Ports() {}

  public static PortOpener of(LineConfig line, Clock clock) {
    if (!(line.port() instanceof Port.Simulated)) {
      return of(line.port(), line.rs485(), clock);
    }
    Timing timing = line.settings().timing();
    List<SimulatedDrive> drives = new ArrayList<>();
    for (DriveSettings settings : line.settings().drives()) {
      var drive = new SimulatedDrive(settings.family(), settings.unit(), timing.wire(), clock);
      if (line.simulations().get(settings.unit()) == LineConfig.Simulation.TERMINALS) {
        drive.runFromTerminals();
      }
      drives.add(drive);
    }
    var device = new SimulatedLine(drives, timing.framing(), timing.wire().nanos(1));
    return wire -> new MemoryLink(device, clock);
  }

  public static Bus.Opener of(BusSettings bus, Clock clock) {
    return rate ->
        SerialLink.open(bus.port(), new Wire(rate.baud(), bus.format()), bus.rs485(), clock);
  }

  /** For a port that is not simulated. */
  public static PortOpener of(Port port, Rs485Mode rs485, Clock clock) {
    if (port instanceof Port.Network server) {
      var opener = new SocketOpener(server.host(), server.port(), clock);
      return wire -> opener.open();
    }
    return wire -> SerialLink.open(port.toString(), wire, rs485, clock);
  }
}
