package drivebridge.benchmark;

import static org.awaitility.Awaitility.await;

import drivebridge.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A bridge of 32 changing drives waits for its primary host, and then replays what it has recorded
 * meanwhile. During that wait, another with a drive at rest shows how often mqtt.json is written.
 */
final class ReplayBenchmark {
  private static final int OUTAGE_SECONDS = Integer.getInteger("benchmark.outage", 60);

  private ReplayBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    Figures.note("%s", launcher);
    try (var mosquitto = new Mosquitto(folder);
        var consumer = new FleetConsumer(mosquitto.address);
        var busy =
            start(
                launcher,
                folder.resolve("busy"),
                mosquitto,
                "node: Busy, primaryHost: Host, intervalMs: 0",
                FleetBenchmark.cabinet(16, 2, 70))) {
      busy.ready();
      writesAtRest(launcher, folder.resolve("rest"), mosquitto);

      Duration cpu = busy.cpu();
      consumer.forgetReplay();
      consumer.comeOnline("Host");
      await().atMost(Duration.ofMinutes(1)).until(() -> !consumer.replayed().isEmpty());
      consumer.take();
      List<Long> delays = new ArrayList<>();
      int seen = 0;
      for (int quiet = 0; quiet < 6; ) {
        Thread.sleep(500);
        List<Long> latest = consumer.take().delays();
        int now = consumer.replayed().size();
        delays.addAll(now > seen ? latest : List.of());
        quiet = now > seen ? 0 : quiet + 1;
        seen = now;
      }
      report(consumer.replayed(), busy.cpu().minus(cpu));
      Figures.print(
          "reply to consumer, during the replay", delays.stream().mapToLong(Long::longValue));
      Thread.sleep(10_000);
      Figures.print(
          "reply to consumer, after it",
          consumer.take().delays().stream().mapToLong(Long::longValue));
      Figures.note("%d gaps in the sequence", consumer.gaps());
    }
  }

  /** The last tenth is left out of the rate, since the newest samples wait to reach the history. */
  private static void report(List<FleetConsumer.Replayed> all, Duration cpu) {
    FleetConsumer.Replayed first = all.get(0);
    FleetConsumer.Replayed most = all.get(all.size() * 9 / 10);
    Figures.note(
        "replay: %d samples in %d messages, %.0f samples a second; %.1f s of CPU meanwhile",
        all.get(all.size() - 1).samples(),
        all.size(),
        (most.samples() - first.samples()) * 1e9 / (most.nanos() - first.nanos()),
        cpu.toMillis() / 1e3);
  }

  private static void writesAtRest(String launcher, Path folder, Mosquitto mosquitto)
      throws Exception {
    try (var bridge =
        start(
            launcher,
            folder,
            mosquitto,
            "node: Rest, keepAliveSeconds: 2",
            "lines: [{name: Line, port: sim, drives: [{name: Drive1}]}]")) {
      bridge.ready();
      int settling = 20;
      Thread.sleep(settling * 1000L);
      Set<FileTime> versions = new HashSet<>();
      for (int second = settling; second <= OUTAGE_SECONDS; second++) {
        versions.add(Files.getLastModifiedTime(folder.resolve("data/mqtt.json")));
        Thread.sleep(1000);
      }
      Figures.note(
          "at rest, mqtt.json is written %d times in %d s",
          versions.size() - 1, OUTAGE_SECONDS - settling);
    }
  }

  private static Child start(
      String launcher, Path folder, Mosquitto mosquitto, String keys, String lines)
      throws IOException {
    Path config =
        Files.writeString(
            Files.createDirectories(folder).resolve("plant.yaml"),
            "opcua: {bind: 127.0.0.1, port: %d}\nmqtt: {broker: '%s', replay: true, %s}\n%s"
                .formatted(Child.freePort(), mosquitto.address, keys, lines));
    return new Child(folder, List.of(launcher, "run", config.toString()));
  }
}
