package drivebridge.link;

import drivebridge.link.Link.Chunk;
import drivebridge.time.Clock;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** A TCP connection. */
public final class SocketLink implements Link {
  private static final int CONNECT_TIMEOUT_MS = 1000;

  private final Socket socket;
  private final ReaderThread receiver;

  /** Takes over a connected socket. */
  public SocketLink(Socket socket, Clock clock) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    InputStream input = socket.getInputStream();
    receiver = new ReaderThread("port " + socket.getPort(), input::read, clock);
  }

  /** Connects to a device server. Closing the link discards whatever it has not yet delivered. */
  public static Link connect(String host, int port, Clock clock) throws IOException {
    var socket = new Socket();
    try {
      socket.setSoLinger(true, 0);
      socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
      return new SocketLink(socket, clock);
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          e instanceof UnknownHostException
              ? "there is no such host. Correct its name"
              : e instanceof ConnectException
                  ? "the connection is refused. Check the port number, and that no other master is connected"
                  : "it cannot be reached. Check its power, its address and the network",
          e);
    }
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    socket.getOutputStream().write(bytes.toArray());
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    return receiver.read(deadline);
  }

  @Override
  public void close() {
    receiver.stop();
    try {
      socket.close();
    } catch (IOException e) {
      // It is gone either way.
    }
  }
}
