package drivebridge.field.link.serial;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Input;
import drivebridge.field.link.Link;
import drivebridge.support.posix.InputPoll;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a serial port on the caller's thread. So a read without bytes proves that the port was
 * empty at its deadline, and not just a queue behind it.
 */
final class DirectInput implements Input {
  /** How often a recently active port is polled, where the system cannot wait for input. */
  private static final long LOOK = millis(1) / 2;

  private static final long OF_LATE = millis(2000);

  private final byte[] buffer = new byte[1024];
  private final Source waiting;
  private final @Nullable InputPoll poll;
  private final Clock clock;
  private long busyUntil;

  /** Without a {@code poll}, {@code waiting} must not block. */
  DirectInput(Source waiting, @Nullable InputPoll poll, Clock clock) {
    this.waiting = waiting;
    this.poll = poll;
    this.clock = clock;
  }

  @Override
  public Link.@Nullable Chunk read(long deadline) throws IOException {
    while (true) {
      long now = clock.nanos();
      if (poll == null) {
        clock.park(now < busyUntil ? Math.min(deadline, now + LOOK) : deadline);
      } else {
        InputPoll.Found found = poll.await(deadline - now);
        if (found == InputPoll.Found.NONE_IN_ALL_THAT_TIME) {
          return null;
        } else if (found == InputPoll.Found.CUT_SHORT) {
          continue;
        }
      }
      boolean due = clock.nanos() >= deadline;
      int count = waiting.read(buffer);
      if (count < 0) {
        throw new IOException("it was unplugged or closed");
      } else if (count > 0) {
        long arrivedAt = clock.nanos();
        busyUntil = arrivedAt + OF_LATE;
        return new Link.Chunk(Bytes.copyOf(Arrays.copyOf(buffer, count)), arrivedAt);
      } else if (due) {
        return null;
      }
    }
  }

  @Override
  public void stop() {
    if (poll != null) {
      poll.close();
    }
  }
}
