package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Device;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.PageClient;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * 250, 500 and 1,000 drives, 25 to a line at 38400 baud, with the history on and the default heap.
 */
final class ScaleBenchmark {
  private static final Clock CLOCK = Clock.system();
  private static final Wire WIRE = new Wire(38_400, SerialFormat.F8N2);
  private static final int ON_A_LINE = 25;
  private static final int SECONDS = 20;

  private ScaleBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    Map<Integer, Rounds> sizes = new TreeMap<>();
    for (int round = 0; round < Rounds.COUNT; round++) {
      for (int lines : List.of(10, 20, 40)) {
        sizes
            .computeIfAbsent(lines * ON_A_LINE, any -> new Rounds())
            .add(
                measure(
                    launcher, Files.createDirectories(folder.resolve(lines + "-" + round)), lines));
      }
    }
    sizes.forEach(
        (drives, rounds) -> {
          System.out.printf("%n%d drives%n", drives);
          rounds
              .figures()
              .forEach(figure -> System.out.printf("  %-46s %22s%n", figure, rounds.text(figure)));
        });
  }

  private static Map<String, Double> measure(String launcher, Path folder, int lines)
      throws Exception {
    var traffic = new Traffic();
    int web = Child.freePort();
    List<Pty> ports = new ArrayList<>();
    var yaml =
        new StringBuilder(
            "opcua: {bind: 127.0.0.1, port: %d, allowInsecure: true, anonymous: engineer}\nweb: {port: %d}\nlines:\n"
                .formatted(Child.freePort(), web));
    for (int n = 0; n < lines; n++) {
      var line =
          new SimulatedLine(
              IntStream.rangeClosed(1, ON_A_LINE)
                  .mapToObj(unit -> SerialDrive.setUp(Families.VFD_E, unit, WIRE))
                  .toList(),
              Framing.RTU,
              WIRE.nanos(1));
      line.observe(n == 0 ? traffic : exchange -> {});
      ports.add(new Pty(folder.resolve("port" + n)).serve(Device.inWholeFrames(line)));
      yaml.append(
          "  - name: L%d\n    port: port%d\n    baud: 38400\n    cycleMs: 1000\n    drives:\n"
              .formatted(n, n));
      for (int unit = 1; unit <= ON_A_LINE; unit++) {
        yaml.append("      - {name: Drive%d, unit: %d}\n".formatted(n * ON_A_LINE + unit, unit));
      }
    }
    new OwnCertificate(Config.read(Files.writeString(folder.resolve("plant.yaml"), yaml)).opcua())
        .loadOrCreate();
    Map<String, Double> figures = new LinkedHashMap<>();
    long start = CLOCK.nanos();
    try (var bridge = new Child(folder, List.of(launcher, "run", "plant.yaml"))) {
      String url = bridge.ready();
      figures.put("start-up, s", (CLOCK.nanos() - start) / 1e9);
      try (var client = new Client(url)) {
        steady(bridge, client, lines * ON_A_LINE, traffic, figures);
      }
      viewers(bridge, new PageClient(web), figures);
      figures.put("heap in use, MB", bridge.liveHeap() / 1e6);
      return figures;
    } finally {
      ports.parallelStream().forEach(Pty::close);
    }
  }

  /** Three browsers have 30 cards of the list in view, one a drive's trends, and one its frames. */
  private static void viewers(Child bridge, PageClient browser, Map<String, Double> figures)
      throws Exception {
    List<Map<String, ?>> wishes =
        new ArrayList<>(
            List.of(
                Map.of("drive", "Drive1", "part", "alarms"),
                Map.of("drive", "Drive2", "part", "allFrames")));
    for (int first : List.of(1, 101, 201)) {
      wishes.add(
          Map.of(
              "search",
              "",
              "cards",
              IntStream.range(first, first + 30).mapToObj(n -> "Drive" + n).toList()));
    }
    List<PageClient.Viewer> viewers = wishes.stream().map(browser::look).toList();
    Thread.sleep(SECONDS * 1000);
    Duration cpu = bridge.cpuOfThreads("page");
    viewers.forEach(viewer -> viewer.updates.clear());
    Thread.sleep(SECONDS * 1000);
    figures.put(
        "CPU of the page for five viewers, % of a core",
        bridge.cpuOfThreads("page").minus(cpu).toMillis() / (10.0 * SECONDS));
    assertThat(viewers).allMatch(viewer -> viewer.updates.size() > SECONDS);
    viewers.forEach(PageClient.Viewer::close);
  }

  /** A client subscribes to each drive's state. */
  private static void steady(
      Child bridge, Client client, int drives, Traffic traffic, Map<String, Double> figures)
      throws Exception {
    var subscription = new OpcUaSubscription(client.ua, 1000.0);
    subscription.create();
    Set<NodeId> good = ConcurrentHashMap.newKeySet();
    for (int n = 1; n <= drives; n++) {
      var item = OpcUaMonitoredItem.newDataItem(Client.id("Drive" + n + ".Status.State"));
      item.setDataValueListener(
          (source, value) -> {
            if (value.statusCode().isGood()) {
              good.add(source.getReadValueId().getNodeId());
            }
          });
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
    Thread.sleep(SECONDS * 1000);
    assertThat(good).hasSize(drives);
    traffic.clear();
    Duration cpu = bridge.cpu();
    Thread.sleep(SECONDS * 1000);
    figures.put("CPU, % of a core", bridge.cpu().minus(cpu).toMillis() / (10.0 * SECONDS));
    figures.put("resident memory, MB", bridge.residentMegabytes());
    List<Exchange> polls =
        traffic.matching(
            message -> message.at(0) == 1 && Traffic.describe(message).equals("read 2100x5"));
    figures.put(
        LineBenchmark.PERIOD_MEAN,
        (polls.get(polls.size() - 1).start() - polls.get(0).start()) / 1e6 / (polls.size() - 1));
  }
}
