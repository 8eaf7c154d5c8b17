package drivebridge.app.bridge;

import drivebridge.app.config.LineConfig;
import drivebridge.app.config.Port;
import drivebridge.field.link.RenewedConnection;
import drivebridge.field.link.SocketOpener;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.front.profibus.Bus;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.PortOpener;

/** Opens what a line or the bus is plugged into. */
public final class Ports {
  private Ports() {}

  public static PortOpener of(LineConfig line, Clock clock) {
    if (!(line.port() instanceof Port.Simulated)) {
      return of(line.port(), line.rs485(), clock);
    }
    var simulated = new SimulatedPort(line, clock);
    return wire -> simulated.open();
  }

  public static Bus.Opener of(BusSettings bus, Clock clock) {
    return rate ->
        SerialLink.openUnqueued(
            bus.port(), new Wire(rate.baud(), bus.format()), bus.rs485(), clock);
  }

  /** For a port that is not simulated. */
  public static PortOpener of(Port port, Rs485Mode rs485, Clock clock) {
    if (port instanceof Port.Network server) {
      var opener = new SocketOpener(server.host(), server.port(), clock);
      return wire -> new RenewedConnection(opener);
    }
    return wire -> SerialLink.open(port.toString(), wire, rs485, clock);
  }
}
