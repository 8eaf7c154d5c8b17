package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.front.mqtt.settings.Broker;
import drivebridge.testing.Child;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Eight bridges of 32 changing drives, into one Mosquitto. The feed is off, then on, and then sends
 * every change.
 */
final class FleetBenchmark {
  private static final int BRIDGES = 8;
  private static final int LINES = 4;
  private static final int DRIVES_ON_A_LINE = 8;
  private static final int DRIVES = BRIDGES * LINES * DRIVES_ON_A_LINE;
  private static final int SECONDS = 40;

  private record Cabinet(Path config, String settings, int web, Child bridge) {}

  private final List<Cabinet> cabinets = new ArrayList<>();
  private final HttpClient http = HttpClient.newHttpClient();

  private FleetBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {

    var fleet = new FleetBenchmark();
    try (var mosquitto = new Mosquitto(folder)) {
      Broker broker = mosquitto.address;
      try (var consumer = new FleetConsumer(broker)) {
        for (int i = 0; i < BRIDGES; i++) {
          fleet.start(launcher, Files.createDirectories(folder.resolve("cabinet" + i)));
        }
        fleet.measure("off", consumer, mosquitto.process());
        for (int intervalMs : new int[] {1000, 0}) {
          long births = consumer.births() + DRIVES;
          for (Cabinet cabinet : fleet.cabinets) {
            Files.writeString(
                cabinet.config(),
                cabinet.settings()
                    + "mqtt: {broker: '%s', node: Cabinet%d, intervalMs: %d}"
                        .formatted(broker, fleet.cabinets.indexOf(cabinet), intervalMs));
            try (var reload =
                new Child(folder, List.of(launcher, "reload", cabinet.config().toString()))) {
              assertThat(reload.exitStatus()).isZero();
            }
          }
          await().atMost(Duration.ofMinutes(1)).until(() -> consumer.births() >= births);
          fleet.measure(intervalMs + " ms", consumer, mosquitto.process());
        }
        Figures.note(
            "%d gaps in the sequences; %d births of %d bytes each",
            consumer.gaps(), consumer.births(), consumer.bytesOfABirth());
      } finally {
        fleet.cabinets.forEach(cabinet -> cabinet.bridge().close());
      }
    }
  }

  /** The lines of one bridge. */
  static String cabinet(int count, int drivesOnEach, int cycleMs) {
    var lines = new StringBuilder("lines:\n");
    for (int line = 0; line < count; line++) {
      lines.append(
          "  - name: Line%d\n    port: sim\n    baud: 38400\n    cycleMs: %d\n    drives:\n"
              .formatted(line, cycleMs));
      for (int unit = 1; unit <= drivesOnEach; unit++) {
        lines.append(
            "      - {name: Drive%d%d, unit: %d, simulation: terminals}\n"
                .formatted(line, unit, unit));
      }
    }
    return lines.toString();
  }

  private void start(String launcher, Path folder) throws IOException {
    int web = Child.freePort();
    String settings =
        "opcua: {bind: 127.0.0.1, port: %d}\nweb: {port: %d}\n".formatted(Child.freePort(), web)
            + cabinet(LINES, DRIVES_ON_A_LINE, 300);
    Path config = Files.writeString(folder.resolve("plant.yaml"), settings);
    var cabinet =
        new Cabinet(
            config, settings, web, new Child(folder, List.of(launcher, "run", config.toString())));
    cabinets.add(cabinet);
    cabinet.bridge().ready();
  }

  private void measure(String feed, FleetConsumer consumer, Child mosquitto) throws Exception {
    periods();
    Thread.sleep(10_000);
    consumer.take();
    Duration cpu = cpu();
    Duration brokerCpu = mosquitto.cpu();
    Thread.sleep(SECONDS * 1000L);
    FleetConsumer.Period period = consumer.take();
    Figures.note(
        "feed %s: %.2f messages and %.0f bytes a second for each drive; %.1f %% of a core for each bridge, and %.1f %% for the broker",
        feed,
        period.messages() / (double) (DRIVES * SECONDS),
        period.bytes() / (double) (DRIVES * SECONDS),
        cpu().minus(cpu).toMillis() / (10.0 * SECONDS * BRIDGES),
        mosquitto.cpu().minus(brokerCpu).toMillis() / (10.0 * SECONDS));
    Figures.print("feed " + feed + ": each drive's poll period", periods());
    if (period.messages() > 0) {
      Figures.print(
          "feed " + feed + ": reply to consumer",
          period.delays().stream().mapToLong(Long::longValue));
    }
  }

  private Duration cpu() {
    return cabinets.stream()
        .map(cabinet -> cabinet.bridge().cpu())
        .reduce(Duration.ZERO, Duration::plus);
  }

  private LongStream periods() throws Exception {
    var periods = LongStream.builder();
    for (Cabinet cabinet : cabinets) {
      http.send(
              HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + cabinet.web() + "/metrics"))
                  .build(),
              HttpResponse.BodyHandlers.ofLines())
          .body()
          .filter(line -> line.startsWith("drivebridge_cycle_seconds"))
          .forEach(
              line ->
                  periods.add(
                      (long) (1e9 * Double.parseDouble(line.substring(line.lastIndexOf(' '))))));
    }
    return periods.build();
  }
}
