package drivebridge.support.natives;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Loads a library of the system on first use, so that a bridge which needs none pays nothing. */
public final class SystemLibrary {
  private static final Map<Class<?>, Library> LOADED = new HashMap<>();

  private SystemLibrary() {}

  /** An {@link IOException} has a message that completes "…: ". */
  public static synchronized <T extends Library> T of(String name, Class<T> calls)
      throws IOException {
    if (!LOADED.containsKey(calls)) {
      // Otherwise it would run ldconfig, to find libraries that we do not use.
      System.setProperty("jna.platform.library.path", "");
      LOADED.put(
          calls,
          NativeFolder.load(
              "the library for native calls", () -> Native.load(name, calls), "jna.tmpdir"));
    }
    return calls.cast(LOADED.get(calls));
  }
}
