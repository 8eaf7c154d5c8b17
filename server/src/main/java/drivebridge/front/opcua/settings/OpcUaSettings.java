package drivebridge.front.opcua.settings;

import drivebridge.gateway.model.Role;
import drivebridge.support.input.Shell;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The server as it is configured.
 *
 * @param hostnames further names or addresses by which clients reach this machine
 * @param applicationUri null for that of the server's certificate
 * @param anonymous the role of a client that gives no user name; null lets no such client in
 * @param file the configuration; null for the demo
 */
public record OpcUaSettings(
    String bind,
    int port,
    List<String> hostnames,
    @Nullable String applicationUri,
    boolean allowInsecure,
    boolean allowSignOnly,
    @Nullable Role anonymous,
    int controlTimeoutMs,
    Path certs,
    Path data,
    @Nullable Path file) {

  /** The folder's NodeId shares a namespace with the drives' names. */
  public static final String DRIVES_FOLDER = "Drives";

  /** The property in which the Debian package names the configuration that commands are for. */
  public static final String DEFAULT_FILE = "drivebridge.config";

  public static final String DRIVES_NAMESPACE = "urn:drivebridge:drives";

  /** A command for this configuration, ready to be pasted into a shell. */
  public String command(String arguments) {
    // The launcher is seldom on the PATH, so it tells us where it is.
    String command =
        Shell.OWN.quoted(System.getProperty("drivebridge.launcher", "drivebridge"))
            + " "
            + arguments;
    return file == null
        ? command + (System.getProperty(DEFAULT_FILE) == null ? "" : " --demo")
        : command + " --config " + Shell.OWN.quoted(file.toString());
  }
}
