package drivebridge.app.cli.commissioning;

import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.SocketLink;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.field.sim.DeviceServer;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Serves simulated lines on a serial port or to TCP clients, for as long as the process lives. */
final class SimulatorHost {
  private static final int MOST_CONNECTIONS = 64;

  private final Supplier<Device> lines;
  private final Consumer<String> ready;
  private final Clock clock;

  /** {@code lines} makes a line for each connection; {@code ready} is told where it serves. */
  SimulatorHost(Supplier<Device> lines, Consumer<String> ready, Clock clock) {
    this.lines = lines;
    this.ready = ready;
    this.clock = clock;
  }

  void servePort(String port, Wire wire) throws IOException {
    try (Link link = SerialLink.open(port, wire, Rs485Mode.LEAVE, clock)) {
      ready.accept(port);
      DeviceServer.serve(link, lines.get(), clock);
    } catch (IOException e) {
      throw new IOException("Cannot serve on %s: %s.".formatted(port, e.getMessage()), e);
    }
  }

  void listen(InetSocketAddress address) throws IOException {
    Semaphore places = new Semaphore(MOST_CONNECTIONS);
    try (ServerSocket server = new ServerSocket()) {
      server.bind(address);
      ready.accept(address.getHostString() + ":" + server.getLocalPort());
      while (true) {
        Link link = new SocketLink(server.accept(), clock);
        if (places.tryAcquire()) {
          new Thread(() -> serve(link, places), "simulated line").start();
        } else {
          link.close();
        }
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot listen on %s:%d: %s. Choose another address with --listen."
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }

  private void serve(Link link, Semaphore places) {
    // Many clients count on a reply in one piece.
    Device wholeFrames = Device.inWholeFrames(lines.get());
    try (link) {
      DeviceServer.serve(link, wholeFrames, clock);
    } catch (IOException e) {
      // The master has hung up.
    } finally {
      places.release();
    }
  }
}
