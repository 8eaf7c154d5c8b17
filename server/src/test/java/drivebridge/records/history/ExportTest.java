package drivebridge.records.history;

import static drivebridge.records.history.FilledStore.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.familyfile.Families;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.AlarmReason;
import drivebridge.records.alarms.Condition;
import drivebridge.records.export.CsvExport;
import drivebridge.records.export.ExportRequest;
import drivebridge.records.export.TimeText;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.store.HistoryFile;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From stored samples to CSV. Times are seconds after 1970. */
class ExportTest {
  private static final Series STATE = new Series("Drive1", "Status.State");
  private static final ZonedDateTime NOW =
      ZonedDateTime.parse("2026-03-29T12:00:00.500+02:00[Europe/Berlin]");

  @TempDir Path folder;

  private FilledStore filled() {
    var filled = new FilledStore(folder).add("10=0 12.5=30.25 14.2=bad 14.6=30.25 16=5?", 20);
    filled.store.seal();
    filled.store.append(
        new Store.Batch(
            Map.of(
                STATE,
                List.of(
                    sample(10, 0),
                    sample(12.5004, 3),
                    Sample.bad(at(14.2), Quality.NO_COMMUNICATION),
                    sample(14.6, 3))),
            List.of(),
            at(20)));
    return filled;
  }

  @Test
  void eachChangeIsARowAndBadStretchesAreEmptyAndNamed() throws IOException {
    filled().close();

    assertThat(export(11, 60, 0, false, false))
        .isEqualTo(
            """
        \uFEFFTime,Quality,Status.State,Status.OutputFrequency (Hz)
        1970-01-01T01:00:11.000+01:00,Good,stopped,0
        1970-01-01T01:00:12.500+01:00,Good,running,30.25
        1970-01-01T01:00:14.200+01:00,Bad: no communication,,
        1970-01-01T01:00:14.600+01:00,Good,running,30.25
        1970-01-01T01:00:16.000+01:00,Uncertain: last value before a reset (Status.OutputFrequency),running,5
        1970-01-01T01:00:20.000+01:00,Bad: not recording,,
        """
                .replace("\n", "\r\n"));
  }

  @Test
  void stepsStayOnTheirGridAndTellOfWhatFellBetweenThem() throws IOException {
    try (var running = filled()) {
      assertThat(export(1, 16, 2000, false, true).lines().skip(1))
          .containsExactly(
              "1970-01-01T01:00:11.000+01:00;Good;stopped;0",
              "1970-01-01T01:00:13.000+01:00;Good;running;30,25",
              "1970-01-01T01:00:15.000+01:00;Good / since the row before Bad: no communication;running;30,25");
      assertThat(export(30, 40, 1000, false, false).lines()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 120000", "7, 10000", "1000, 70"})
  void pagesMissAndDoubleNothing(int everyMs, int rows) throws IOException {
    try (var filled = new FilledStore(folder)) {
      // Three at each time, so that a page could end among them.
      filled
          .add(
              IntStream.range(0, 120_000).mapToObj(i -> sample(i / 3 * 0.00175, i)).toList(),
              at(70))
          .store
          .seal();
    }

    List<String> values =
        export(0, 70, everyMs, false, false)
            .lines()
            .skip(1)
            .map(line -> line.substring(line.lastIndexOf(',') + 1))
            .toList();

    assertThat(values).hasSize(rows).doesNotHaveDuplicates();
  }

  @Test
  void aCommentStaysText() throws IOException {
    var since = new Condition.State(true, Instant.ofEpochSecond(12));
    var event =
        new Condition(
            "Drive1",
            Alarm.LINK_LOST,
            1,
            1,
            since.since(),
            new AlarmReason(List.of("lost"), "It is lost.", "Look.", null),
            since,
            since,
            since,
            since,
            new Condition.Remark("=1+1;=2\n\"x\"", "en", "@ann", since.since()));
    try (var filled = filled()) {
      filled.store.append(
          new Store.Batch(Map.of(), List.of(new Store.Event("Drive1", event)), at(20)));
    }

    assertThat(export(0, 60, 0, true, false).lines().skip(1))
        .containsExactly(
            "1970-01-01T01:00:12.000+01:00,Drive1,LinkLost,800,active,yes,It is lost. Look.,'@ann,\"'=1+1; =2 \"\"x\"\"\"");
  }

  @ParameterizedTest
  @CsvSource({
    "1, E, true, 12.34",
    "1, E, false, 12.34",
    "2, Drive1, true, ',22,'",
    "2, Drive1, , ',11,'"
  })
  void eachFormatIsExportedAndLeftAsItIs(int format, String drive, Boolean simulated, String value)
      throws IOException {
    Path fixture =
        Path.of("src/test/resources/compatibility/format-" + format, "stored/history.db");
    Path file = Files.copy(fixture, folder.resolve("history.db"));
    var out = new ByteArrayOutputStream();

    CsvExport.write(
        HistoryFile.open(folder, drive, simulated),
        new ExportRequest(
            drive,
            null,
            Instant.EPOCH,
            Instant.parse("2100-01-01T00:00:00Z"),
            Duration.ofSeconds(0),
            false,
            ZoneOffset.UTC,
            false),
        out,
        share -> {});

    assertThat(out.toString(UTF_8))
        .contains(value, "Status.DcBusVoltage (V)", "Z,Bad: not read yet");
    assertThat(file).hasSameBinaryContentAs(fixture);
    assertThatThrownBy(() -> HistoryFile.open(folder, "Other", null))
        .hasMessageContaining("It has: ")
        .hasMessageContaining(drive);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-28, false, 2026-03-27T23:00:00Z",
    "2026-03-29, true, 2026-03-29T22:00:00Z",
    "2026-03-29 8:05, true, 2026-03-29T06:05:00Z",
    "2026-03-28t08:05:01.5, false, 2026-03-28T07:05:01.500Z",
    "2026-03-28T08:05Z, false, 2026-03-28T08:05:00Z",
    "2026-03-28T08:05:00.000-05:00, false, 2026-03-28T13:05:00Z",
    "1h, false, 2026-03-29T09:00:00Z",
    "-90 min, false, 2026-03-29T08:30:00Z",
    "'1,5d', false, 2026-03-27T22:00:00Z",
    "now, true, 2026-03-29T10:00:00.500Z",
    "29.03.2026, false,",
    "2026-02-30, false,",
    "10, false,",
    "0s, false,",
    "9999999w, false,",
    "2026-03-29T25:00, false,"
  })
  void timesAsTheyAreTyped(String text, boolean isEnd, Instant expected) {
    if (expected == null) {
      assertThatThrownBy(() -> TimeText.time(text, isEnd, NOW))
          .isInstanceOf(IllegalArgumentException.class);
    } else {
      assertThat(TimeText.time(text, isEnd, NOW)).isEqualTo(expected);
    }
  }

  private String export(int from, int to, int everyMs, boolean events, boolean semicolons)
      throws IOException {
    var out = new ByteArrayOutputStream();
    var request =
        new ExportRequest(
            "Drive1",
            Families.VFD_E,
            Instant.ofEpochSecond(from),
            Instant.ofEpochSecond(to),
            Duration.ofMillis(everyMs),
            events,
            ZoneOffset.ofHours(1),
            semicolons);
    CsvExport.write(
        HistoryFile.open(folder, "Drive1", false),
        request,
        out,
        share -> assertThat(share).isBetween(0.0, 1.0));
    return out.toString(UTF_8);
  }

  private static Sample sample(double seconds, double value) {
    return new Sample(at(seconds), Quality.GOOD, value);
  }
}
