package drivebridge.front.web.http;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.web.login.PageSession;
import drivebridge.front.web.login.PageSessions;
import io.undertow.server.HttpServerExchange;
import java.net.InetAddress;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The other end of a connection.
 *
 * @param confidential whether nobody on the network can read along, so that it may carry a login
 */
public record Peer(String address, boolean confidential) {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  /** {@code ownName} is the loopback address or name that is listened on; otherwise empty. */
  static Peer of(HttpServerExchange exchange, String ownName) {
    InetAddress source = exchange.getSourceAddress().getAddress();
    // Another site's page can point its own name at 127.0.0.1, and would then be let in.
    String host = requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "localhost");
    boolean local =
        LOOPBACK_HOST.matcher(host).matches()
            || (!ownName.isEmpty() && host.replaceFirst(":\\d+$", "").equalsIgnoreCase(ownName));
    boolean encrypted = exchange.getConnection().getSslSession() != null;
    if (!ownName.isEmpty() && !local) {
      throw new PageRefusal(
          403, "This page answers only as localhost. To reach it by another name, set web.bind.");
    }
    String origin = exchange.getRequestHeaders().getFirst("Origin");
    if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
      throw new PageRefusal(403, "This page takes no request from another site.");
    }
    return new Peer(source.getHostAddress(), encrypted || (local && source.isLoopbackAddress()));
  }

  /** A token counts only where it has been a secret on its way. */
  public @Nullable PageSession session(PageSessions sessions, String token) {
    return confidential ? sessions.find(token).orElse(null) : null;
  }
}
