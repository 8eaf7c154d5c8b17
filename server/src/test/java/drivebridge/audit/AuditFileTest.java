package drivebridge.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditFileTest {
  @TempDir Path folder;

  @Test
  void rotatesThroughTenFilesInAnyFolder() throws IOException {
    Path data = folder.resolve("100% (data)");
    try (var file = new AuditFile(data, 1000)) {
      for (int i = 0; i < 200; i++) {
        var values = new AuditEntry.Values(null, i, "");
        file.write(
            new AuditEntry(
                Instant.EPOCH, AuditEntry.Kind.COMMAND, "D", "A", "u", "c", "Good", values),
            false);
      }
    }

    assertThat(data.toFile().list())
        .hasSize(10)
        .contains("audit.jsonl", "audit.1.jsonl", "audit.9.jsonl");
    assertThat(data.resolve("audit.jsonl"))
        .content()
        .endsWith("\"new\":199}\n")
        .hasSizeLessThan(1300);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    Path data = Files.createFile(folder.resolve("data"));
    assertThatThrownBy(() -> new AuditFile(data, 1000))
        .hasMessageContaining(data.resolve("audit.jsonl").toString());
  }
}
