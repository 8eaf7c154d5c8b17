package drivebridge.support.natives;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeFolderTest {
  @Test
  void onlyWhatNoProcessNeedsIsSwept(@TempDir Path home) throws Exception {
    Process ended = new ProcessBuilder("true").start().onExit().join();
    String own = ".drivebridge-native" + ProcessHandle.current().pid();
    for (String name :
        List.of(".drivebridge-native" + ended.pid() + "-1", own + "-1", own + "-2", "letters")) {
      Files.createFile(Files.createDirectory(home.resolve(name)).resolve("library.dll"));
    }
    for (String old : List.of(own + "-2", "letters")) {
      Files.setLastModifiedTime(home.resolve(old), FileTime.fromMillis(0));
    }

    NativeFolder.sweep(home);

    assertThat(home.toFile().list()).containsOnly(own + "-1", "letters");
  }
}
