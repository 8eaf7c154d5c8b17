package drivebridge.records.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.familyfile.Families;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's catalogue gives P01.10 one decimal. A row with none was saved before a correction. */
class SavedWordTest {
  @TempDir private Path folder;

  private Backup read(String row) throws IOException {
    return Backup.read(
        Files.writeString(
            folder.resolve("b.csv"),
            "# drivebridge backup format=3 family=VFD-E\ncode,value,unit,word,decimals\n" + row),
        Families.VFD_E);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
P01.10,2.5,s,25,1 | 010A=0019 |
P01.10,25,s,25,0  | 010A=0019 | was saved as 25. Its word 25 counts, which the catalogue now reads as 2.5 s.
P01.10,4,s,25,1   | 010A=0028 | has been changed in the file from 2.5 to 4.0 s. That counts, and not its word 25.
P01.10,4,s,,      | 010A=0028 |
""")
  void theWordCountsUnlessTheValueHasBeenEdited(String row, String write, String note)
      throws IOException {
    Backup file = read(row);
    var drive = new RigDrive();
    var held = ParameterReader.read(drive, RestorePlan.toRead(file, Families.VFD_E), done -> {});
    Restore.run(drive, RestorePlan.of(file, held, Families.VFD_E, false, false), done -> {});

    assertThat(drive.rig.traffic.writes()).containsExactly(write);
    assertThat(String.join("", file.notes())).isEqualTo(note == null ? "" : "P01.10 " + note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
P01.10,40,s,25,0     | has been changed from 25, and the catalogue has changed its decimals from 0 to 1
P01.10,2.5,s,70000,1 | is not a register's word
P01.10,2.5,s,25,     | is not the count of decimals
""")
  void aConflictIsNamed(String row, String message) {
    assertThatThrownBy(() -> read(row)).hasMessageContainingAll("b.csv:3", message);
  }
}
