package drivebridge.opcua;

import drivebridge.gateway.Role;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The server as it is configured.
 *
 * @param hostnames further names or addresses by which clients reach this machine
 * @param anonymous the role of a client that gives no user name; null lets no such client in
 */
public record OpcUaSettings(
    String bind,
    int port,
    List<String> hostnames,
    boolean allowInsecure,
    @Nullable Role anonymous,
    int controlTimeoutMs,
    Path certs) {

  /** The folder's NodeId shares a namespace with the drives' names. */
  public static final String DRIVES_FOLDER = "Drives";
}
