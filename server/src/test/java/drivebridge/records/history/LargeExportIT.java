package drivebridge.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.cli.Main;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.testing.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("release")
class LargeExportIT {
  @Test
  void aMillionRowsAreExportedInAHeapThatCouldNotHoldThem(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("a.yaml"),
        "data: .\nlines: [{name: L, port: sim, drives: [{name: Other}]}]");
    try (var filled = new FilledStore(folder)) {
      filled
          .add(
              IntStream.range(0, 1_100_000)
                  .mapToObj(i -> new Sample(FilledStore.at(i * 0.07), Quality.GOOD, i % 977))
                  .toList(),
              0)
          .store
          .seal();
    }

    try (Child export =
        Child.java(
            folder,
            "32m",
            Main.class,
            "history",
            "export",
            "all.csv",
            "--config",
            "a.yaml",
            "--drive",
            "Drive1",
            "--from",
            "1969-12-31")) {
      assertThat(export.exitStatus()).as(export.errors()).isZero();
      assertThat(export.errors()).contains("Exporting 100%", "more than a spreadsheet opens");
    }
    try (Stream<String> lines = Files.lines(folder.resolve("all.csv"))) {
      assertThat(lines.count()).isEqualTo(1_100_002);
    }
  }
}
