package drivebridge.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.familyfile.Families;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceConfigTest {
  private static final String LINES = "\nlines: [{name: L, port: sim, drives: [{name: D%s}]}]";

  @TempDir Path folder;

  private Config read(String keys, String ofDrive) throws IOException {
    return Config.readForService(
        Files.writeString(folder.resolve("plant.yaml"), keys + LINES.formatted(ofDrive)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"data: ~/here", "certs: ~\\here", "backup: {folder: ~/here}"})
  void aPathInTheHomeFolderIsRefusedWithTheOneToWrite(String key) {
    assertThatThrownBy(() -> read(key, ""))
        .hasMessageContainingAll("has a ~", Path.of(System.getenv("HOME"), "here") + " instead");
  }

  @Test
  void theNamedFilesHaveAFamilyAndItsTables() throws IOException {
    List<Path> files = new ArrayList<>();
    for (var file : Families.files(Families.NAMES.get(0)).entrySet()) {
      files.add(Files.writeString(folder.resolve(file.getKey()), file.getValue()));
    }

    assertThat(read("", ", family: ./" + files.get(0).getFileName()).namedFiles())
        .hasSizeGreaterThan(1)
        .containsExactlyInAnyOrderElementsOf(files);
  }
}
