package drivebridge.field.link;

import drivebridge.field.link.Link.Chunk;
import drivebridge.support.time.Clock;
import org.jspecify.annotations.Nullable;

/** A link to a device in this process. It needs no thread, so it also runs in virtual time. */
public final class MemoryLink implements Link {
  private final PacedBytes paced = new PacedBytes();
  private final Device device;
  private final Clock clock;

  public MemoryLink(Device device, Clock clock) {
    this.device = device;
    this.clock = clock;
  }

  @Override
  public void write(Bytes bytes) {
    paced.add(device.receive(bytes, clock.nanos()));
  }

  @Override
  public @Nullable Chunk read(long deadline) {
    clock.sleepUntil(Math.min(deadline, paced.nextBurstAt()));
    return paced.take(clock.nanos());
  }

  @Override
  public void use(Wire wire) {
    device.use(wire);
  }

  @Override
  public void close() {}
}
