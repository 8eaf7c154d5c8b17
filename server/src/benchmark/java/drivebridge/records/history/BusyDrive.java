package drivebridge.records.history;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.Schema;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Store;
import drivebridge.records.history.store.StoredNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the history of a drive whose every frequency and current changes in every cycle. */
public final class BusyDrive {
  private static final String STORED_AS = new StoredNames(Set.of("Drive1")).of("Drive1");

  private static final long CYCLE = Ticks.SECOND * 70 / 1000;

  private BusyDrive() {}

  /** Writes about so many samples up to the given time, as the bridge would. Returns their span. */
  public static Duration write(Path data, long samples, Instant end) throws IOException {
    Map<String, Double> steps =
        Map.of(
            "ProcessData.HSW",
            1.0,
            "ProcessData.HIW",
            1.0,
            "ProcessData.PZD3In",
            1.0,
            "ProcessData.PZD4In",
            1.0,
            "Status.FrequencyCommand",
            0.01,
            "Status.OutputFrequency",
            0.01,
            "Status.OutputCurrent",
            0.1);
    // These change once a second.
    List<String> slow =
        List.of("Status.DcBusVoltage", "Status.OutputVoltage", "Status.Temperature");
    long cycles = Math.round(samples / (steps.size() + slow.size() / 14.0));
    var random = new Random(1);
    Map<Series, List<Sample>> batch = new HashMap<>();
    try (var store =
        new Store(new HistorySettings(Files.createDirectories(data), 30, 2048), Schema.CURRENT)) {
      for (long cycle = 1; cycle <= cycles; cycle++) {
        long time = Ticks.of(end) - (cycles - cycle) * CYCLE + random.nextLong(CYCLE / 10);
        for (String path :
            cycle % 14 == 0
                ? Stream.concat(steps.keySet().stream(), slow.stream()).toList()
                : steps.keySet()) {
          double value =
              (3000 + random.nextInt(100) * 2 + cycle % 2) * steps.getOrDefault(path, 0.1);
          batch
              .computeIfAbsent(new Series(STORED_AS, path), any -> new ArrayList<>())
              .add(new Sample(time, Quality.GOOD, value));
        }
        if (cycle % 286 == 0 || cycle == cycles) {
          store.append(new Store.Batch(batch, List.of(), time));
          store.seal();
          batch.clear();
        }
      }
    }
    return Duration.ofMillis(70 * cycles);
  }
}
