package drivebridge.app.site;

import drivebridge.app.config.Config;
import drivebridge.app.config.Port;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.front.opcua.settings.Hosts;
import drivebridge.support.input.Shell;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.List;

/** What an archive cannot bring along to another computer. */
public final class SpareChecklist {
  private SpareChecklist() {}

  /** {@code machine} is the name of the computer that wrote the archive. Opens no port. */
  public static List<String> of(Config config, String machine, Shell shell) {
    List<String> points = new ArrayList<>();
    points.add("The old bridge must be off. Two on one line would garble each other's frames.");
    points.add(
        "Clients reach the bridge as %s or by that computer's address. %s"
            .formatted(
                machine,
                machine.equals(Hosts.machine())
                    ? "This computer has the name, so see that it has the address too."
                    : "This computer is %s, so give it that name and address."
                        .formatted(Hosts.machine())));
    config
        .lines()
        .forEach(line -> points.addAll(port("The line " + line.settings().name(), line.port())));
    if (config.profibus() != null) {
      points.addAll(port("PROFIBUS", new Port.Serial(config.profibus().port())));
    }
    if (config.lines().stream().anyMatch(line -> line.port() instanceof Port.Serial)) {
      points.add(
          "Under the same 'port', a drive behind another adapter is doubted until an engineer runs 'drive confirm'. Under another 'port' the bridge notices no swap, so trace that cable.");
    }
    points.addAll(address("opcua.bind", config.opcua().bind()));
    if (config.web() != null) {
      points.addAll(address("web.bind", config.web().bind()));
    }
    if (config.backup() != null) {
      points.add("Scheduled archives will go to %s.".formatted(config.backup().folder()));
    }
    points.add(
        "Users and trust are as they were then. Remove again whoever has been removed since.");
    if (shell == Shell.CMD) {
      points.add(
          "For a service, run 'service install' with the restored configuration, even if it is installed. That gives the service its rights to these files.");
    }
    points.addAll(config.notes());
    return points;
  }

  private static List<String> port(String user, Port port) {
    if (port instanceof Port.Simulated) {
      return List.of();
    }
    boolean missing =
        port instanceof Port.Serial serial
            && !SerialLink.isWindowsPort(serial.name())
            && !new File(serial.name()).exists();
    return List.of(
        "%s uses %s%s"
            .formatted(
                user,
                port,
                missing
                    ? ", which this computer lacks. Plug its adapter in, or correct 'port'."
                    : ". See that this leads to the same cable."));
  }

  private static List<String> address(String key, String host) {
    try {
      InetAddress address = InetAddress.getByName(host);
      if (address.isAnyLocalAddress()
          || address.isLoopbackAddress()
          || NetworkInterface.getByInetAddress(address) != null) {
        return List.of();
      }
    } catch (IOException e) {
      // A name that does not resolve is no address of this computer either.
    }
    return List.of("%s is %s, which is not an address of this computer.".formatted(key, host));
  }
}
