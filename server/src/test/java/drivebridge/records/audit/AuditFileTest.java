package drivebridge.records.audit;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.support.time.Clock;
import drivebridge.testing.VirtualClock;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.ObjectMapper;

class AuditFileTest {
  @TempDir Path folder;

  private final VirtualClock clock = new VirtualClock();

  private static AuditEntry entry(AuditKind kind, String action, String result, Object value) {
    return new AuditEntry(
        Instant.EPOCH,
        kind,
        "D",
        action,
        "u",
        "c",
        result,
        AuditValues.of(value, action.startsWith("0x") ? "raw" : ""));
  }

  private static AuditEntry command(String action, Object value) {
    return entry(AuditKind.COMMAND, action, "Good", value);
  }

  private AuditWriter writer() {
    return new AuditWriter(new AuditSettings(folder, 365, 2048), clock);
  }

  private List<String> story() throws IOException {
    return Files.readAllLines(folder.resolve("audit.jsonl")).stream()
        .map(new ObjectMapper()::readTree)
        .map(
            line ->
                line.get("action").asString()
                    + "="
                    + line.get("new").asString()
                    + (line.has("count") ? "x" + line.get("count") : ""))
        .toList();
  }

  private void fill(AuditFile file, int megabytes) throws IOException {
    for (int i = 0; i < megabytes; i++) {
      file.append(List.of(new AuditLine(command("A", "x".repeat(1_000_000)), false)));
    }
  }

  @Test
  void aYearIsKeptUnlessTheSizeForbidsItAndThenThatIsSaid() throws IOException {
    Path data = folder.resolve("100% (data)");
    var file = new AuditFile(new AuditSettings(data, 365, 200), Clock.system());
    fill(file, 121);
    assertThat(data.resolve("audit.12.jsonl")).exists();

    Files.setLastModifiedTime(data.resolve("audit.12.jsonl"), FileTime.from(Instant.EPOCH));
    Files.setLastModifiedTime(data.resolve("audit.1.jsonl"), FileTime.from(Instant.EPOCH));
    fill(file, 10);
    assertThat(data.toFile().list()).as("the first nine stay, whatever the clock says").hasSize(13);

    fill(new AuditFile(new AuditSettings(data, 365, 50), Clock.system()), 5);
    assertThat(Stream.of(data.toFile().listFiles()).mapToLong(File::length).sum())
        .isLessThan(50_000_000);
    assertThat(data.resolve("audit.jsonl.lost")).content().contains("audit.maxMegabytes");
    assertThat(data.resolve("audit.jsonl"))
        .content()
        .startsWith("{\"time\"")
        .contains("EntriesLost");
  }

  @Test
  void aRotationThatFailsKeepsNoEntryWaitingAndAgesNoFile() throws IOException {
    // It is due, and cannot be deleted, as a file that Windows has open.
    Path held = Files.createDirectories(folder.resolve("audit.10.jsonl/held"));
    Files.setLastModifiedTime(held.getParent(), FileTime.from(Instant.EPOCH));
    // An earlier attempt has left the first place free.
    for (int age = 2; age < 10; age++) {
      Files.writeString(folder.resolve("audit." + age + ".jsonl"), "age " + age);
    }
    var file = new AuditFile(new AuditSettings(folder, 365, 20), clock);

    fill(file, 5);
    assertThat(story()).filteredOn(line -> line.startsWith("A=")).hasSize(5);

    Files.delete(held);
    fill(file, 1);
    assertThat(story()).hasSize(1);
    assertThat(folder.resolve("audit.1.jsonl").toFile().length()).isGreaterThan(5_000_000);
    assertThat(folder.resolve("audit.2.jsonl")).hasContent("age 2");
    assertThat(folder.resolve("audit.9.jsonl")).hasContent("age 9");
  }

  @Test
  void streamsAreCountedAndNoStartOrStopIsOutOfPlace() throws IOException {
    try (var writer = writer()) {
      for (int round = 0; round < 2; round++) {
        for (int i = 1; i <= 1000; i++) {
          writer.record(command("0x2000", 0x12));
          writer.record(command("0x2001", i));
        }
        writer.record(command("0x2000", 1));
      }
      IntStream.range(0, 20).forEach(any -> writer.record(command("Control.Start", 5)));
    }

    List<String> story = story();
    assertThat(story.subList(8, 14))
        .containsExactly(
            "0x2000=18", "0x2001=5", "0x2000=18x995", "0x2001=1000x995", "0x2000=1", "0x2000=18");
    assertThat(story).hasSize(2 * 13 + 20);
  }

  @Test
  void refusalsAreCountedAndHeldToTheirShareWhileCommandsAreAllKept() throws IOException {
    try (var writer = writer()) {
      for (int i = 0; i < 100_000; i++) {
        writer.record(entry(AuditKind.REQUEST, "same", "Bad_UserAccessDenied", i));
        writer.record(entry(AuditKind.REQUEST, "node " + i, "Bad_NodeIdUnknown", 0));
        if (i % 100 == 0) {
          writer.record(command("Control.Stop", i));
        }
      }
    }

    List<String> story = story();
    assertThat(story).filteredOn(line -> line.startsWith("Control.Stop")).hasSize(1000);
    assertThat(story)
        .hasSizeLessThan(2010)
        .last()
        .isEqualTo("RefusalsOmitted=" + (200_000 - (story.size() - 1001)));
  }

  @Test
  void twoWordsInEachCycleAreCountedAlsoDuringAFloodOfRefusals() throws IOException {
    try (var writer = writer()) {
      IntStream.range(0, 5000)
          .forEach(i -> writer.record(entry(AuditKind.REQUEST, "node " + i, "Bad", 0)));
      for (int cycle = 0; cycle < 1000; cycle++) {
        writer.record(command("0x2000", 0x12));
        writer.record(command("0x2002", 0));
      }
    }

    assertThat(story())
        .filteredOn(line -> line.startsWith("0x"))
        .hasSize(12)
        .endsWith("0x2000=18x995", "0x2002=0x995");
  }

  @Test
  void aFileThatIsDeletedUnderTheBridgeIsNamed() throws IOException {
    try (var writer = writer()) {
      Files.delete(folder.resolve("audit.jsonl"));
      writer.record(command("A", 1));
    }

    assertThat(story()).hasSize(2).first().asString().contains("has gone");
  }

  @Test
  void aTornLineIsDroppedAndNamed() throws IOException {
    Files.writeString(
        folder.resolve("audit.jsonl"),
        new AuditLine(command("A", 1), false).json() + "{\"time\":\"20");
    try (var writer = writer()) {
      writer.record(command("B", 2));
    }

    assertThat(story())
        .hasSize(3)
        .startsWith("A=1")
        .endsWith("B=2")
        .anyMatch(line -> line.matches("EntriesLost=.*11 bytes.*"));
  }

  @Test
  void whatTheDiskDoesNotTakeWaitsAndWhatCannotWaitIsCounted() throws IOException {
    Path inTheWay = Files.createDirectory(folder.resolve("audit.jsonl"));
    try (var writer = writer()) {
      IntStream.range(0, AuditWriter.BACKLOG + 7)
          .forEach(i -> writer.record(command("Control.Start", i)));
      Files.delete(inTheWay);
    }

    assertThat(story())
        .hasSize(AuditWriter.BACKLOG + 1)
        .startsWith("Control.Start=0")
        .endsWith("EntriesLost=7");
  }
}
