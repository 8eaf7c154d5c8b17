package drivebridge.testing;

import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.SocketLink;
import drivebridge.field.sim.DeviceServer;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A device server on a loopback port, with a new device for each connection. */
public final class TcpDevice implements AutoCloseable {
  public final AtomicInteger connections = new AtomicInteger();

  private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final List<Link> links = new CopyOnWriteArrayList<>();

  /** Where {@code devices} gives null, the server hangs up at once. */
  public TcpDevice(Supplier<Device> devices) throws IOException {
    background(
        () -> {
          while (true) {
            Link link = new SocketLink(server.accept(), Clock.system());
            Device device = devices.get();
            connections.incrementAndGet();
            links.add(link);
            if (device == null) {
              link.close();
            } else {
              background(
                  () -> {
                    try (link) {
                      DeviceServer.serve(link, device, Clock.system());
                    }
                    return null;
                  });
            }
          }
        });
  }

  public int port() {
    return server.getLocalPort();
  }

  public void hangUp() {
    links.forEach(Link::close);
  }

  @Override
  public void close() throws IOException {
    server.close();
    hangUp();
  }

  /** The work ends by the exception of a closed socket. */
  private static void background(Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }
}
