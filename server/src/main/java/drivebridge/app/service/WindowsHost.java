package drivebridge.app.service;

import drivebridge.support.windows.ServiceManager;
import drivebridge.support.windows.WriteProtection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;

/** All that installing or removing a service asks of Windows. Tests put a record in its place. */
class WindowsHost {
  record Outcome(int status, String output) {}

  Outcome run(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
    return new Outcome(process.onExit().join().exitValue(), output.strip());
  }

  boolean isStopped(String service) throws IOException {
    return ServiceManager.isStopped(service);
  }

  void protectFromWriting(Path path) throws IOException {
    try {
      WriteProtection.apply(path);
    } catch (FileSystemException e) {
      throw new IOException(
          "Cannot keep other users from changing %s. Put it on a local NTFS disk."
              .formatted(e.getMessage()),
          e);
    }
  }
}
