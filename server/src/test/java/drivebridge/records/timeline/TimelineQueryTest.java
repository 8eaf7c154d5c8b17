package drivebridge.records.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineQueryTest {
  private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
  private static final Set<AuditKind> ALL = EnumSet.allOf(AuditKind.class);

  @TempDir Path folder;

  private List<String> actions(TimelineQuery query) throws IOException {
    return query.in(folder).lines().stream().map(line -> line.entry().action()).toList();
  }

  private static AuditEntry entry(Instant time, String drive, String action, int size) {
    return new AuditEntry(
        time,
        AuditKind.COMMAND,
        drive,
        action,
        "u",
        "c",
        "Good",
        AuditValues.of("x".repeat(size), ""));
  }

  @Test
  void sealedFilesHideNothingWhenTheCalendarHasSteppedBack() throws IOException {
    try (var trail = new AuditWriter(new AuditSettings(folder, 365, 10), new VirtualClock())) {
      for (int day : new int[] {5, 0, 6, 7, 8, 9, 0, 1}) {
        trail.record(entry(NOON.plus(Duration.ofDays(day)), "Pümpe", "Day" + day, 400_000));
        trail.record(entry(NOON.plus(Duration.ofDays(day)), "Pümpe2", "Other", 1));
        trail.catchUp();
      }
    }

    assertThat(folder.resolve("audit.1.jsonl")).content().contains("FileClosed");
    assertThat(actions(new TimelineQuery(NOON, NOON.plus(Duration.ofDays(5)), "Pümpe", ALL, 100)))
        .containsExactly("Day0", "Day0", "Day1");
    var lastTwo =
        new TimelineQuery(Instant.EPOCH, NOON.plus(Duration.ofDays(9999)), "Pümpe", ALL, 2);
    assertThat(actions(lastTwo)).containsExactly("Day8", "Day9");
    assertThat(lastTwo.in(folder).earlier()).isEqualTo(6);
  }

  @Test
  void theFilesOfTheLastReleaseAreReadAndDamageIsCounted() throws IOException {
    Path old = Path.of("src/test/resources/compatibility/audit-1/audit.jsonl");
    Files.copy(old, folder.resolve("audit.1.jsonl"));
    Files.writeString(
        folder.resolve("audit.jsonl"),
        "\0\0\n[1]\n{\"time\":{}}\n\n{\"time\":\"2026-06-01T12:00:00Z\",\"ki");

    TimelineQuery.Found found =
        new TimelineQuery(NOON, NOON.plusSeconds(60), null, ALL, 100).in(folder);

    assertThat(found.lines())
        .extracting(line -> line.entry().words())
        .containsExactly(
            "ActivateSession by anna (HMI at 127.0.0.1): Good",
            "Parameters.P09_03 from 0.0 to 2.0 s by anna (HMI at 127.0.0.1): Good",
            "Control.Start 30.0 Hz forward by anna (HMI at 127.0.0.1): Good",
            "EntriesLost 3: Bad_DataLost");
    assertThat(found.damaged()).isEqualTo(4);
  }
}
