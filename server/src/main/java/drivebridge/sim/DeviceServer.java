package drivebridge.sim;

import drivebridge.link.Device;
import drivebridge.link.Link;
import drivebridge.link.Link.Chunk;
import drivebridge.link.Playout;
import drivebridge.time.Clock;
import java.io.IOException;

/** Puts a simulated device on a real link, in real time. */
public final class DeviceServer {
  private DeviceServer() {}

  /** Serves until the link is gone, which the exception then reports. */
  public static void serve(Link link, Device device, Clock clock) throws IOException {
    Playout playout = new Playout();
    while (true) {
      Chunk request = link.read(playout.nextByteAt());
      if (request != null) {
        playout.add(device.receive(request.bytes(), request.arrivedAt()));
      }
      Chunk due = playout.take(clock.nanos());
      if (due != null) {
        link.write(due.bytes());
      }
    }
  }
}
