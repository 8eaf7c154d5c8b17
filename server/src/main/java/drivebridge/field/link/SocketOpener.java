package drivebridge.field.link;

import drivebridge.support.time.Clock;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Connects to a device server at whichever of its host's addresses answers. Used by one thread. */
public final class SocketOpener implements Link.Opener {
  /** Looks a host up. */
  public interface Resolver {
    InetAddress[] addresses(String host) throws UnknownHostException;
  }

  private static final int CONNECT_TIMEOUT_MS = 1000;

  /** Addresses tried in one attempt, which must end before the line is taken to hang. */
  private static final int MOST_TRIES = 3;

  private final String host;
  private final int port;
  private final Resolver resolver;
  private final Clock clock;

  /** The address that last answered, or is next. */
  private int index;

  /** Kept while one of them answers, so that no request waits for a name server. */
  private InetAddress @Nullable [] known;

  public SocketOpener(String host, int port, Clock clock) {
    this(host, port, InetAddress::getAllByName, clock);
  }

  public SocketOpener(String host, int port, Resolver resolver, Clock clock) {
    this.host = host;
    this.port = port;
    this.resolver = resolver;
    this.clock = clock;
  }

  /** Closing the link discards whatever it has not yet delivered. */
  @Override
  public Link open() throws IOException {
    InetAddress[] addresses = known;
    known = null;
    try {
      addresses = addresses != null ? addresses : resolver.addresses(host);
    } catch (UnknownHostException e) {
      throw new IOException("there is no such host. Correct its name", e);
    }
    boolean refused = false;
    for (int left = Math.min(addresses.length, MOST_TRIES); left > 0; left--) {
      index %= addresses.length;
      var socket = new Socket();
      try {
        socket.setSoLinger(true, 0);
        socket.connect(new InetSocketAddress(addresses[index], port), CONNECT_TIMEOUT_MS);
        known = addresses;
        return new SocketLink(socket, clock);
      } catch (IOException e) {
        socket.close();
        refused |= e instanceof ConnectException;
        index++;
      }
    }
    throw new IOException(
        refused
            ? "the connection is refused. Check the port number, and that no other master is connected"
            : "it cannot be reached. Check its power, its address and the network");
  }
}
