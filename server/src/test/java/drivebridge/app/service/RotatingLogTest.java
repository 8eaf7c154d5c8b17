package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RotatingLogTest {
  @TempDir private Path folder;

  @Test
  void itKeepsTheLatestFilesAndCutsNoLine() {
    var log = new PrintStream(new RotatingLog(folder.resolve("log"), 10, 2), true, UTF_8);

    for (int line = 1; line <= 4; line++) {
      log.print("This is line ");
      log.print(line + "\n");
    }

    assertThat(folder.toFile().list()).containsOnly("log", "log.1", "log.2");
    assertThat(folder.resolve("log")).hasContent("This is line 4");
    assertThat(folder.resolve("log.1")).hasContent("This is line 3");
    assertThat(folder.resolve("log.2")).hasContent("This is line 2");
  }

  @Test
  void noLineIsLostWhileItCannotRotate() throws IOException {
    Files.createDirectories(folder.resolve("log.1/in the way"));
    var log = new PrintStream(new RotatingLog(folder.resolve("log"), 1, 1), true, UTF_8);

    log.print("one\n");
    log.print("two\n");

    assertThat(folder.resolve("log")).hasContent("one\ntwo");
  }
}
