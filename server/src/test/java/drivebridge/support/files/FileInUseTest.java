package drivebridge.support.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileInUseTest {
  @TempDir private Path folder;

  @Test
  void aScannerIsWaitedFor() throws IOException {
    var refusals =
        new ArrayDeque<IOException>(
            List.of(new AccessDeniedException("a"), new FileSystemException("a", "b", "in use")));

    Path moved =
        FileInUse.outwait(
            folder,
            () -> {
              if (!refusals.isEmpty()) {
                throw refusals.remove();
              }
              return folder;
            });

    assertThat(moved).isEqualTo(folder);
  }

  @Test
  void aSpreadsheetIsNamedAsTheCause() throws IOException {
    Path file = Files.createFile(folder.resolve("trend.csv"));

    IOException failure = catchIOException(() -> refuse(file, new AccessDeniedException("a")));

    assertThat(FileInUse.orOther(file, failure, "Make room."))
        .hasMessage(
            "Cannot write %s, since another program has it open. Close it there, or name another file.",
            file);
  }

  @Test
  void anyOtherCauseIsPassedOn() {
    var gone = new NoSuchFileException("draft");

    assertThatThrownBy(() -> refuse(folder, gone)).isSameAs(gone);
    assertThat(FileInUse.orOther(Path.of("a.csv"), gone, "Make room."))
        .hasMessage("Cannot write a.csv (draft). Make room.");
  }

  private static Path refuse(Path file, IOException refusal) throws IOException {
    return FileInUse.outwait(
        file,
        () -> {
          throw refusal;
        });
  }
}
