package drivebridge.support.posix;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import drivebridge.support.files.NativeFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Loads the C library on first use, so that a bridge which needs none of it does not pay for it.
 */
public final class NativeCalls {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;
  private static final int PRIO_PROCESS = 0;

  /** The service's LimitNICE allows it. */
  private static final int URGENT = -10;

  private static @Nullable LibC loaded;

  private NativeCalls() {}

  /** An {@link IOException} has a message that completes "…: ". */
  static synchronized LibC libC() throws IOException {
    if (loaded == null) {
      // Otherwise it would run ldconfig, to find libraries that we do not use.
      System.setProperty("jna.platform.library.path", "");
      loaded =
          NativeFolder.load(
              "the library for native calls",
              () -> Native.load(Platform.C_LIBRARY_NAME, LibC.class),
              "jna.tmpdir");
    }
    return loaded;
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
   * Lets the calling thread go before the others, where the system allows. Only Linux has a
   * priority for each thread.
   */
  public static void favourThisThread() {
    try {
      if (Platform.isLinux()) {
        libC().setpriority(PRIO_PROCESS, 0, URGENT);
      }
    } catch (IOException e) {
      // It runs like any other.
    }
  }
}
