package drivebridge.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.timeline.TimelineQuery;
import drivebridge.support.time.Clock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.stream.LongStream;

/** The command events for one drive and one day, on a year's million entries of 48 drives. */
final class TimelineBenchmark {
  private static final int ENTRIES = 1_000_000;
  private static final int DRIVES = 48;
  private static final int ROUNDS = 10;
  private static final Duration STEP = Duration.ofDays(365).dividedBy(ENTRIES);
  private static final Clock CLOCK = Clock.system();

  private TimelineBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    Path config = Files.createDirectories(folder).resolve("plant.yaml");
    Files.writeString(config, "lines: [{name: L, port: sim, drives: [{name: Drive7}]}]");
    Path data = folder.resolve("data");
    Instant first = Instant.now().minus(Duration.ofDays(365));
    write(data, first);
    LongStream.Builder queries = LongStream.builder();
    LongStream.Builder commands = LongStream.builder();
    for (int round = 0; round < ROUNDS; round++) {
      Instant from = first.plus(Duration.ofDays(36L * round));
      Instant to = from.plus(Duration.ofDays(1));
      long begin = CLOCK.nanos();
      int found =
          new TimelineQuery(from, to, "Drive7", EnumSet.allOf(AuditKind.class), 1000)
              .in(data)
              .lines()
              .size();
      queries.add(CLOCK.nanos() - begin);
      assertThat(found).isBetween(57, 58);

      begin = CLOCK.nanos();
      Process command =
          new ProcessBuilder(
                  launcher,
                  "events",
                  "--config",
                  config.toString(),
                  "--drive",
                  "Drive7",
                  "--from",
                  from.toString(),
                  "--to",
                  to.toString())
              .redirectErrorStream(true)
              .start();
      String output = new String(command.getInputStream().readAllBytes(), UTF_8);
      assertThat(command.waitFor()).isZero();
      commands.add(CLOCK.nanos() - begin);
      assertThat(output.lines()).hasSize(found);
    }
    Figures.print("a drive's day of a million entries: query", queries.build());
    Figures.print("the same: the whole command", commands.build());
  }

  private static void write(Path data, Instant first) {
    try (var trail = new AuditWriter(new AuditSettings(data, 365, 2048), CLOCK)) {
      for (int i = 0; i < ENTRIES; i++) {
        trail.record(
            new AuditEntry(
                first.plus(STEP.multipliedBy(i)),
                AuditKind.COMMAND,
                "Drive" + i % DRIVES,
                "Control.Start",
                "anna",
                "HMI at 192.0.2.7",
                "Good",
                AuditValues.of(30.0, "Hz forward")));
        if (i % 1000 == 0) {
          trail.catchUp();
        }
      }
    }
  }
}
