package drivebridge.posix;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Waits for a terminal's input, with a precise time-out, and reads none of it. For one thread. */
public final class InputPoll implements AutoCloseable {
  private static final int NOCTTY_NONBLOCK_CLOEXEC = 0x100 | 0x800 | 0x80000;
  private static final short POLLIN = 1;
  private static final int EVENTS = 4;
  private static final int RETURNED_EVENTS = 6;
  private static final long SECOND = 1_000_000_000;
  private static final long LONGEST = 1000 * SECOND;

  private final Memory pollfd = new Memory(8);
  private final Memory timespec = new Memory(2L * Native.LONG_SIZE);
  private final NativeLong one = new NativeLong(1);
  private final LibC c;
  private final int descriptor;

  private InputPoll(LibC c, int descriptor) {
    this.c = c;
    this.descriptor = descriptor;
    pollfd.setInt(0, descriptor);
    pollfd.setShort(EVENTS, POLLIN);
  }

  /**
   * Opens the device once more, since the serial library keeps its own descriptor to itself. Null
   * on a system whose constants are not known here, or if that fails.
   */
  public static @Nullable InputPoll of(String device) {
    if (!Platform.isLinux() || !(Platform.isIntel() || Platform.isARM())) {
      return null;
    }
    try {
      LibC c = NativeCalls.libC();
      int descriptor = c.open(device, NOCTTY_NONBLOCK_CLOEXEC);
      return descriptor < 0 ? null : new InputPoll(c, descriptor);
    } catch (IOException e) {
      return null;
    }
  }

  /** False only if there was no input at the end of that time. Throws if the device is gone. */
  public boolean await(long nanos) throws IOException {
    long wait = Math.max(0, Math.min(nanos, LONGEST));
    timespec.setNativeLong(0, new NativeLong(wait / SECOND));
    timespec.setNativeLong(Native.LONG_SIZE, new NativeLong(wait % SECOND));
    int ready = c.ppoll(pollfd, one, timespec, null);
    if (ready > 0 && pollfd.getShort(RETURNED_EVENTS) != POLLIN) {
      throw new IOException("it was unplugged or closed");
    }
    return ready != 0 || wait < nanos;
  }

  @Override
  public void close() {
    c.close(descriptor);
  }
}
