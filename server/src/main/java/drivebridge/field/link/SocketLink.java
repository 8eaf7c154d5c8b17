package drivebridge.field.link;

import drivebridge.field.link.Link.Chunk;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A TCP connection. */
public final class SocketLink implements Link {

  private final Socket socket;
  private final ReaderThread receiver;

  /** Takes over a connected socket. */
  public SocketLink(Socket socket, Clock clock) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    InputStream input = socket.getInputStream();
    receiver = new ReaderThread("port " + socket.getPort(), input::read, clock);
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
    IOUtils.closeQuietly(socket);
  }
}
