package drivebridge.service;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import drivebridge.files.NativeFolder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Loads the C library on first use, so that a bridge which needs none of it does not pay for it.
 */
final class NativeCalls {
  private static final String FOLDER_PROPERTY = "jna.tmpdir";
  private static @Nullable LibC loaded;

  private NativeCalls() {}

  /** An {@link IOException} has a message that completes "…: ". */
  static synchronized LibC libC() throws IOException {
    if (loaded == null) {
      try (var folder = NativeFolder.create()) {
        System.setProperty(FOLDER_PROPERTY, folder.path().toString());
        // Otherwise it would run ldconfig, to find libraries that we do not use.
        System.setProperty("jna.platform.library.path", "");
        loaded = Native.load(Platform.C_LIBRARY_NAME, LibC.class);
      } catch (LinkageError e) {
        throw new IOException("the library for native calls does not load on this system", e);
      } finally {
        System.clearProperty(FOLDER_PROPERTY);
      }
    }
    return loaded;
  }

  /**
   * Gives an ignored signal a handler that does nothing. Java takes over a signal only if it is not
   * ignored.
   */
  static void stopIgnoring(int signal) throws IOException {
    libC().signal(signal, NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("getpid"));
  }
}
