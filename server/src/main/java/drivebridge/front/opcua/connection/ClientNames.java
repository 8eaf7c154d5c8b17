package drivebridge.front.opcua.connection;

import drivebridge.front.users.User;
import drivebridge.support.input.UserText;
import java.net.InetAddress;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.jspecify.annotations.Nullable;

/** How the log and the audit trail name a session's user and client. */
public final class ClientNames {
  private ClientNames() {}

  public static String user(Session session) {
    return session.getIdentity() instanceof Identity.UsernameIdentity named
        ? named.getUsername()
        : User.ANONYMOUS;
  }

  static String address(Session session) {
    InetAddress address = session.getClientAddress();
    return address == null ? "an unknown address" : address.getHostAddress();
  }

  public static String client(@Nullable ApplicationDescription application, String address) {
    String name =
        application == null || application.getApplicationName() == null
            ? ""
            : UserText.printable(application.getApplicationName().text());
    return (name.isEmpty() ? "a client" : name) + " at " + address;
  }

  public static String client(Session session) {
    return client(session.getClientDescription(), address(session));
  }

  /** Both in one. */
  public static String full(Session session) {
    return user(session) + " (" + client(session) + ")";
  }
}
