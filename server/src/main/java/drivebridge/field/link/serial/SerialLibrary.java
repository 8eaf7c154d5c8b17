package drivebridge.field.link.serial;

import com.fazecast.jSerialComm.SerialPort;
import drivebridge.support.natives.NativeFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Loads jSerialComm's native library. Left alone, it would use a folder under the temporary or the
 * home folder that everyone may write, and would load whatever it finds there.
 */
public final class SerialLibrary {
  private static final List<Runnable> AFTER_LOADING = new ArrayList<>();
  private static boolean loaded;

  private SerialLibrary() {}

  /**
   * To be called before any use of {@link SerialPort}. The exception's message tells the cause and
   * the fix.
   */
  static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    // It has no setting for where it unpacks, and reads these as its class loads.
    var unused =
        NativeFolder.load(
            "the serial library", () -> SerialPort.getVersion(), "java.io.tmpdir", "user.home");
    loaded = true;
    AFTER_LOADING.forEach(Runnable::run);
  }

  /**
   * Loads it now if it can, so that a line's thread need not. A failure shows when a port is
   * opened.
   */
  public static void preload() {
    try {
      load();
    } catch (IOException e) {
      // Each line reports the failure when it opens its port.
    }
  }

  /**
   * Runs the task once the library has loaded, which has the process ignore SIGHUP. A reload may
   * bring the first serial port.
   */
  public static synchronized void afterLoading(Runnable task) {
    if (loaded) {
      task.run();
    } else {
      AFTER_LOADING.add(task);
    }
  }

  /**
   * Runs the task at shutdown while the ports still work. jSerialComm closes them in a shutdown
   * hook of its own, which races with plain ones.
   */
  public static void beforePortsClose(Runnable task) {
    afterLoading(() -> SerialPort.addShutdownHook(new Thread(task, "shutdown")));
  }
}
