package drivebridge.field.sim;

import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.PacedBytes;
import drivebridge.support.time.Clock;
import java.io.IOException;

/** Puts a simulated device on a real link, in real time. */
public final class DeviceServer {
  private DeviceServer() {}

  /** Serves until the link is gone, which the exception then reports. */
  public static void serve(Link link, Device device, Clock clock) throws IOException {
    PacedBytes paced = new PacedBytes();
    while (true) {
      Chunk request = link.read(paced.nextByteAt());
      if (request != null) {
        paced.add(device.receive(request.bytes(), request.arrivedAt()));
      }
      Chunk due = paced.take(clock.nanos());
      if (due != null) {
        link.write(due.bytes());
      }
    }
  }
}
