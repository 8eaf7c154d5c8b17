package drivebridge.front.opcua.settings;

import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.milo.opcua.sdk.server.util.HostnameUtil;

/**
 * The names and addresses under which the server offers endpoints.
 *
 * @param all the preferred one first
 */
public record Hosts(List<String> all, boolean loopbackOnly) {
  public static Hosts of(OpcUaSettings settings) throws IOException {
    return of(settings.bind(), settings.hostnames());
  }

  /** {@code further} are the names that the user has given. */
  public static Hosts of(String listenOn, List<String> further) throws IOException {
    InetAddress bind;
    try {
      bind = InetAddress.getByName(listenOn);
    } catch (UnknownHostException e) {
      throw new IOException(
          "Cannot listen on %s: no such host. Set opcua.bind to an address of this machine."
              .formatted(listenOn),
          e);
    }
    Set<String> hosts = new LinkedHashSet<>();
    if (!bind.isAnyLocalAddress()) {
      hosts.add(listenOn);
    }
    hosts.addAll(further);
    if (!bind.isLoopbackAddress()) {
      hosts.add(machine());
    }
    if (bind.isAnyLocalAddress()) {
      // No reverse look-ups: they can take seconds each on a plant network without DNS.
      hosts.addAll(new TreeSet<>(HostnameUtil.getHostnames(listenOn, true, false)));
    }
    if (bind.isAnyLocalAddress() || bind.isLoopbackAddress()) {
      hosts.add("localhost");
    }
    return new Hosts(List.copyOf(hosts), bind.isLoopbackAddress());
  }

  /**
   * This machine's name, whether or not it resolves; localhost if it is no name that a URL or a
   * certificate can hold.
   */
  public static String machine() {
    String name;
    try {
      name = InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // Java gives it only at the start of this message.
      name = String.valueOf(e.getMessage()).replaceFirst(": .*", "");
    }
    return name.matches("\\w([\\w.-]*\\w)?") && !name.matches("[\\d.]+|.*\\.\\..*")
        ? name.toLowerCase(Locale.ROOT)
        : "localhost";
  }

  /** Where clients are told to connect. */
  public String url(int port) {
    return "opc.tcp://" + Spelling.inUrl(all.get(0)) + ":" + port;
  }

  public static boolean isAddress(String host) {
    return host.contains(":") || host.matches("[\\d.]+");
  }
}
