package drivebridge.field.link;

import drivebridge.field.link.Device.Burst;
import drivebridge.field.link.Link.Chunk;
import drivebridge.support.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A device's bytes on their way, released at the pace of the wire. */
public final class PacedBytes {
  private final PriorityQueue<Burst> bursts =
      new PriorityQueue<>(Comparator.comparingLong(Burst::start));

  public void add(List<Burst> more) {
    for (Burst burst : more) {
      if (!burst.bytes().isEmpty()) {
        bursts.add(burst);
      }
    }
  }

  /** When the next byte arrives. */
  public long nextByteAt() {
    Burst next = bursts.peek();
    return next == null ? Clock.NEVER : next.start() + next.nanosPerCharacter();
  }

  /** When the whole of the next burst has arrived. */
  long nextBurstAt() {
    Burst next = bursts.peek();
    return next == null ? Clock.NEVER : next.end();
  }

  /** As much of the next burst as has arrived by now, if any. */
  public @Nullable Chunk take(long now) {
    if (nextByteAt() > now) {
      return null;
    }
    Burst burst = bursts.remove();
    if (burst.end() <= now) {
      return new Chunk(burst.bytes(), burst.end());
    }
    long pace = burst.nanosPerCharacter();
    int count = (int) ((now - burst.start()) / pace);
    long arrivedAt = burst.start() + count * pace;
    bursts.add(new Burst(burst.bytes().from(count), arrivedAt, pace));
    return new Chunk(burst.bytes().slice(0, count), arrivedAt);
  }
}
