package drivebridge.link;

import com.fazecast.jSerialComm.SerialPort;
import drivebridge.files.NativeFolder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Loads jSerialComm's native library. Left alone, it would use a folder under the temporary or the
 * home folder that everyone may write, and would load whatever it finds there.
 */
final class SerialLibrary {
  private static final List<String> PLACES = List.of("java.io.tmpdir", "user.home");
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
    Map<String, String> usual =
        PLACES.stream().collect(Collectors.toMap(name -> name, System::getProperty));
    try (var folder = NativeFolder.create()) {
      // It has no setting for where it unpacks, and reads these as its class loads.
      PLACES.forEach(name -> System.setProperty(name, folder.path().toString()));
      var unused = SerialPort.getVersion();
      loaded = true;
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library does not load on this system. Use a device server", e);
    } finally {
      usual.forEach(System::setProperty);
    }
  }
}
