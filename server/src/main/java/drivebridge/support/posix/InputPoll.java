package drivebridge.support.posix;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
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
  private final ByteBuffer pollfdBytes = pollfd.getByteBuffer(0, pollfd.size());
  private final ByteBuffer timespecBytes = timespec.getByteBuffer(0, timespec.size());
  private final LibC c;
  private final int descriptor;

  /** Bound directly, since a call through {@link LibC} costs as much as the rest of a poll. */
  private static final class Direct {
    static {
      Native.register(Direct.class, Platform.C_LIBRARY_NAME);
    }

    private Direct() {}

    static native int ppoll(
        Pointer descriptors, int count, Pointer timeout, @Nullable Pointer signals);
  }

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

  /** What a wait has found. */
  public enum Found {
    INPUT,
    NONE_IN_ALL_THAT_TIME,
    CUT_SHORT
  }

  /** Throws if the device is gone. */
  public Found await(long nanos) throws IOException {
    long wait = Math.max(0, Math.min(nanos, LONGEST));
    put(0, wait / SECOND);
    put(Native.LONG_SIZE, wait % SECOND);
    int ready = Direct.ppoll(pollfd, 1, timespec, null);
    if (ready > 0 && pollfdBytes.getShort(RETURNED_EVENTS) != POLLIN) {
      throw new IOException("it was unplugged or closed");
    }
    return ready > 0
        ? Found.INPUT
        : ready == 0 && wait >= nanos ? Found.NONE_IN_ALL_THAT_TIME : Found.CUT_SHORT;
  }

  private void put(int offset, long value) {
    if (Native.LONG_SIZE == Long.BYTES) {
      timespecBytes.putLong(offset, value);
    } else {
      timespecBytes.putInt(offset, (int) value);
    }
  }

  @Override
  public void close() {
    c.close(descriptor);
  }
}
