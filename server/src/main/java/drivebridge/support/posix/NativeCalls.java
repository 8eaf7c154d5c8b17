package drivebridge.support.posix;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import drivebridge.support.natives.SystemLibrary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Signals, datagrams and priorities, by way of the C library. */
public final class NativeCalls {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;
  private static final int PRIO_PROCESS = 0;

  /** The service's LimitNICE allows it. */
  private static final int URGENT = -10;

  private NativeCalls() {}

  /** An {@link IOException} has a message that completes "…: ". */
  static LibC libC() throws IOException {
    return SystemLibrary.of(Platform.C_LIBRARY_NAME, LibC.class);
  }

  /**
   * Gives an ignored signal a handler that does nothing. Java takes over a signal only if it is not
   * ignored.
   */
  public static void stopIgnoring(int signal) throws IOException {
    libC().signal(signal, NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("getpid"));
  }

  /** Sends without waiting. An @ stands for the zero byte that starts an abstract name. */
  public static void sendDatagram(String unixSocket, byte[] message) throws IOException {
    byte[] path = unixSocket.replaceFirst("^@", "\0").getBytes(UTF_8);
    byte[] address =
        ByteBuffer.allocate(Short.BYTES + path.length)
            .order(ByteOrder.nativeOrder())
            .putShort(AF_UNIX)
            .put(path)
            .array();
    LibC c = libC();
    try {
      int descriptor = c.socket(AF_UNIX, SOCK_DGRAM, 0);
      try {
        var length = new NativeLong(message.length);
        c.sendto(descriptor, message, length, MSG_DONTWAIT, address, address.length);
      } finally {
        c.close(descriptor);
      }
    } catch (LastErrorException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Lets the calling thread go before the others, where the system allows. Java's own priorities
   * count on Windows, but not on Linux.
   */
  @SuppressWarnings("ThreadPriorityCheck") // an answer is due within milliseconds
  public static void favourThisThread() {
    Thread.currentThread().setPriority(Thread.MAX_PRIORITY);
    try {
      if (Platform.isLinux()) {
        libC().setpriority(PRIO_PROCESS, 0, URGENT);
      }
    } catch (IOException e) {
      // It runs like any other.
    }
  }
}
