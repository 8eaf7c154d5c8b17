package drivebridge.app.service;

import drivebridge.support.files.DataFolder;
import drivebridge.support.windows.OwnerOnly;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** On Windows, version 0.2.0 has left the keys and the users with the rights of their folders. */
public final class OldSecrets {
  private OldSecrets() {}

  public static void restrict(Path data, Path certs) {
    if (Windows.IS_HOST) {
      restrict(data, name -> name.startsWith(DataFolder.USERS));
      restrict(certs, name -> name.endsWith(".key"));
    }
  }

  private static void restrict(Path folder, Predicate<String> isSecret) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.find(folder, 2, (any, file) -> file.isRegularFile())) {
      files
          .filter(file -> isSecret.test(String.valueOf(file.getFileName())))
          .forEach(file -> restrictFile(file, folder));
    } catch (IOException | UncheckedIOException e) {
      warn(folder, e);
    }
  }

  private static void restrictFile(Path file, Path folder) {
    try {
      if (OwnerOnly.inherits(file)) {
        // The folder's owner is the service, if there is one.
        OwnerOnly.restrict(file, file, folder);
      }
    } catch (IOException e) {
      warn(file, e);
    }
  }

  private static void warn(Path path, Exception cause) {
    LoggerFactory.getLogger(OldSecrets.class)
        .warn(
            "Cannot keep other users out of {} ({}). Start the bridge once as its owner.",
            path,
            cause.getMessage());
  }
}
