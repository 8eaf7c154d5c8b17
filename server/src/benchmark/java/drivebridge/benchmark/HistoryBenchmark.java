package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.records.history.BusyDrive;
import drivebridge.records.history.store.HistoryFiller;
import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/** Recording without loss, the size on disk, and reads through OPC UA. */
final class HistoryBenchmark {
  private static final Clock CLOCK = Clock.system();
  private static final String FREQUENCY = ".Status.OutputFrequency";

  private HistoryBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    recording(launcher, folder.resolve("recording"));
    for (int millions : new int[] {1, 10}) {
      reading(launcher, folder.resolve("store" + millions), millions);
    }
  }

  /** What a subscriber was told is what the history must hold. */
  private static void recording(String launcher, Path folder) throws Exception {
    try (var plant = new SimulatedPlant(launcher, folder, 32)) {
      Map<String, Client.Watch> watches = new TreeMap<>();
      for (int n = 1; n <= 32; n++) {
        plant.ramp("Drive" + n);
        watches.put("Drive" + n, plant.client.watch("Drive" + n + FREQUENCY, item -> {}));
      }
      Instant start = Instant.now().plusSeconds(1);
      Instant end = start.plusSeconds(60);
      long written = plant.bridge.proc("io", "write_bytes");
      Thread.sleep(62_000);
      written = plant.bridge.proc("io", "write_bytes") - written;
      long samples = 0;
      int differing = 0;
      for (var watch : watches.entrySet()) {
        List<String> live =
            watch.getValue().reports().stream()
                .filter(
                    value ->
                        !value.sourceTime().getJavaInstant().isBefore(start)
                            && value.sourceTime().getJavaInstant().isBefore(end))
                .map(HistoryBenchmark::identity)
                .toList();
        List<String> stored = new ArrayList<>();
        read(
            plant.client,
            watch.getKey() + FREQUENCY,
            start,
            end,
            value -> stored.add(identity(value)));
        samples += stored.size();
        differing += live.equals(stored) ? 0 : 1;
      }
      Figures.note(
          "32 drives for 60 s: %d samples of the frequency stored, %d drives differ from what was pushed, %.0f kB/s written",
          samples, differing, written / 62e3);
    }
  }

  private static void reading(String launcher, Path folder, int millions) throws Exception {
    Instant end = Instant.now();
    // Seven variables change in each poll of 70 ms, and three in each second.
    Duration span = Duration.ofMillis(Math.round(millions * 1e6 / (7 + 3 / 14.0)) * 70);
    var drive = new BusyDrive(BusyDrive.Kind.NOISE, span, end, 1);
    double megabytes = HistoryFiller.CURRENT.fill(folder.resolve("data"), drive);
    double inFormat2 = HistoryFiller.FORMAT_2.fill(folder.resolve("format2"), drive);
    try (var plant = new SimulatedPlant(launcher, folder, 1)) {
      var random = new Random(1);
      LongStream.Builder times = LongStream.builder();
      for (int i = 0; i < 40; i++) {
        Instant from = end.minus(span).plusSeconds(random.nextLong(span.toSeconds() - 3600));
        long begin = CLOCK.nanos();
        long count =
            read(plant.client, "Drive1" + FREQUENCY, from, from.plusSeconds(3600), value -> {});
        times.add(CLOCK.nanos() - begin);
        assertThat(count).isBetween(51_427L, 51_430L);
      }
      Figures.print("one hour raw, of %d million samples".formatted(millions), times.build());
      double before = plant.peakMemory();
      long all = read(plant.client, "Drive1" + FREQUENCY, end.minus(span), end, value -> {});
      Figures.note(
          "%.1f MB a day, and %.1f in format 2; peak memory %.0f MB after those reads, %.0f MB after one of all %d samples",
          megabytes * 86_400 / span.toSeconds(),
          inFormat2 * 86_400 / span.toSeconds(),
          before,
          plant.peakMemory(),
          all);
    }
  }

  private static long read(
      Client client, String path, Instant start, Instant end, Consumer<DataValue> each)
      throws UaException {
    var details =
        new ReadRawModifiedDetails(false, new DateTime(start), new DateTime(end), uint(0), false);
    long count = 0;
    ByteString point = null;
    do {
      HistoryReadResult result = client.history(path, details, point);
      List<DataValue> page = client.values(result);
      page.forEach(each);
      count += page.size();
      point = result.getContinuationPoint();
    } while (!point.isNull());
    return count;
  }

  private static String identity(DataValue value) {
    return value.sourceTime().utcTime() + " " + value.value().value();
  }
}
