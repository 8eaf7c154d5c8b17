package drivebridge.benchmark;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.Traffic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransport;

/**
 * Measures one server on its first line. It uses only what the product and the baseline both have.
 */
final class LineBenchmark {
  static final String PERIOD_MEAN = "poll period, mean, ms";
  static final String PERIOD_P99 = "poll period, p99, ms";
  static final String SUBSCRIBER = "reply to subscriber, median, ms";
  static final String WRITE = "write to wire, mean, ms";
  static final String STOP = "stop to wire behind 200 reads, worst, ms";
  static final String BAD = "time to Bad, mean, ms";

  /** All different, since the bridge answers reads of one parameter with one request. */
  static final List<Parameter> PARAMETERS = Families.VFD_E.catalogue().all().subList(0, 200);

  private static final Clock CLOCK = Clock.system();
  private static final String FREQUENCY = "Drive1.Status.OutputFrequency";
  private static final int STEADY_MS = 20_000;
  private static final int WRITES = 140;

  private final Map<String, Double> figures = new LinkedHashMap<>();
  private final Map<Long, Long> seenAt = new ConcurrentHashMap<>();
  private final BlockingQueue<Long> turnedBadAt = new LinkedBlockingQueue<>();
  private final Random random = new Random(1);
  private final Scenario scenario;
  private final SimulatedDrive drive;
  private final Traffic traffic;
  private final Child server;
  private final String url;
  private Client client;

  LineBenchmark(
      Scenario scenario, SimulatedDrive drive, Traffic traffic, Child server, String url) {
    this.scenario = scenario;
    this.drive = drive;
    this.traffic = traffic;
    this.server = server;
    this.url = url;
  }

  /** The last two figures take long, and are far apart in the two contenders. */
  Map<String, Double> run(boolean writes, boolean faults) throws Exception {
    List<Client> clients = new ArrayList<>();
    for (int i = 0; i < scenario.clients(); i++) {
      clients.add(new Client(url));
    }
    client = clients.get(0);
    try {
      subscribe(clients);
      steady();
      if (writes) {
        writeToWire();
      }
      if (faults) {
        timeToBad();
        stopToWire();
      }
    } finally {
      clients.forEach(each -> each.ua.disconnectAsync());
    }
    return figures;
  }

  private void subscribe(List<Client> clients) throws Exception {
    client.watch(
        FREQUENCY,
        Scenario.PUBLISHING_INTERVAL,
        item ->
            item.setDataValueListener(
                (source, value) -> {
                  if (value.value().value() instanceof Double hertz) {
                    seenAt.putIfAbsent(Math.round(hertz * 100), CLOCK.nanos());
                  } else {
                    turnedBadAt.add(CLOCK.nanos());
                  }
                }));
    for (Client other : clients.subList(1, clients.size())) {
      other.watch(
          FREQUENCY,
          Scenario.PUBLISHING_INTERVAL,
          item -> item.setDataValueListener((source, value) -> {}));
    }
    if (clients.size() > 1) {
      var transport = (OpcTcpClientTransport) clients.get(1).ua.getTransport();
      transport.getChannelFsm().getChannel().join().config().setAutoRead(false);
    }
    // Code that has hardly run is still interpreted, in the client as in the server.
    for (int i = 0; i < 1500; i++) {
      client.write(FREQUENCY, "a value of the wrong type");
    }
  }

  /** The motor ramps slowly, so that each reply carries a new output frequency. */
  private void steady() throws Exception {
    drive.setParameter(0x0109, 1200);
    client.write("Drive1.ProcessData.STW", ushort(0x12));
    // What runs once in a cycle is compiled after 200 of them.
    Thread.sleep(20_000);
    traffic.clear();
    Duration cpu = server.cpu();
    Thread.sleep(STEADY_MS);
    double share = 100.0 * server.cpu().minus(cpu).toMillis() / STEADY_MS;
    List<Exchange> polls = traffic.matching(Traffic::isPoll);
    int others = traffic.matching(message -> !Traffic.isPoll(message)).size();
    Thread.sleep(200);
    double[] periods = Figures.sorted(periods(polls));
    figures.put(PERIOD_MEAN, Arrays.stream(periods).average().orElseThrow());
    figures.put(PERIOD_P99, Figures.percentile(periods, 99));
    figures.put("  other requests meanwhile", (double) others);
    figures.put(
        SUBSCRIBER,
        Figures.percentile(
            Figures.sorted(
                polls.stream()
                    .filter(poll -> seenAt.containsKey(hertz(poll)))
                    .mapToLong(poll -> seenAt.get(hertz(poll)) - poll.end())),
            50));
    figures.put("CPU, % of a core", share);
    figures.put("resident memory, MB", server.residentMegabytes());
  }

  /**
   * The writes are spread evenly over the cycle, and far enough apart that it is back on its grid.
   */
  private void writeToWire() throws Exception {
    LongStream.Builder delays = LongStream.builder();
    LongStream.Builder onFreeLine = LongStream.builder();
    long cycle = millis(scenario.cycleMs());
    long at = CLOCK.nanos();
    for (int i = 0; i < WRITES; i++) {
      // An even pause would keep step with the longer poll that comes each second.
      long restUntil = CLOCK.nanos() + millis(150 + random.nextInt(200));
      do {
        at += cycle;
      } while (at < restUntil);
      CLOCK.sleepUntil(at + cycle * i / WRITES);
      traffic.clear();
      long start = CLOCK.nanos();
      assertThat(client.write("Drive1.ProcessData.HSW", ushort(5000 + i))).isEqualTo("Good");
      Exchange write = traffic.matching(Traffic::isWrite).get(0);
      delays.add(write.start() - start);
      long lineFreeAt = write.start() - write.silence() + millis(Timing.DEFAULT_SILENCE_MS);
      onFreeLine.add(write.start() - Math.max(start, lineFreeAt));
    }
    figures.put(WRITE, delays.build().average().orElseThrow() / 1e6);
    figures.put(
        "  of which the line was free, ms", onFreeLine.build().average().orElseThrow() / 1e6);
  }

  private void timeToBad() throws Exception {
    LongStream.Builder delays = LongStream.builder();
    for (int i = 0; i < 2; i++) {
      Thread.sleep(500 + random.nextInt(scenario.cycleMs()));
      turnedBadAt.clear();
      long start = CLOCK.nanos();
      drive.power(false);
      delays.add(requireNonNull(turnedBadAt.poll(20, TimeUnit.SECONDS)) - start);
      drive.power(true);
      await().atMost(Duration.ofSeconds(20)).until(() -> client.quality(FREQUENCY).equals("Good"));
    }
    figures.put(BAD, delays.build().average().orElseThrow() / 1e6);
  }

  /** Stops follow each other for three seconds, while most of the reads are still queued. */
  private void stopToWire() throws Exception {
    traffic.clear();
    Thread.sleep(200);
    for (Parameter parameter : PARAMETERS) {
      client.ua.readValuesAsync(
          0,
          TimestampsToReturn.Neither,
          List.of(Client.id("Drive1.Parameters." + parameter.nodeName())));
    }

    Thread.sleep(700);
    long end = CLOCK.nanos() + millis(3000);
    long worst = 0;
    while (CLOCK.nanos() < end) {
      long start = CLOCK.nanos();
      client.write("Drive1.ProcessData.STW", ushort(1));
      List<Exchange> stops = traffic.matching(Traffic::isWrite);
      worst = Math.max(worst, stops.get(stops.size() - 1).start() - start);
      Thread.sleep(200 + random.nextInt(80));
    }
    assertThat(traffic.matching(message -> message.wordAt(2) < 0x2000)).hasSizeGreaterThan(20);
    figures.put(STOP, worst / 1e6);
    int polls = traffic.matching(Traffic::isPoll).size();
    await().until(() -> traffic.matching(Traffic::isPoll).size() > polls);
    figures.put(
        "  longest gap between polls meanwhile, ms",
        periods(traffic.matching(Traffic::isPoll)).max().orElseThrow() / 1e6);
  }

  private static LongStream periods(List<Exchange> polls) {
    return IntStream.range(1, polls.size())
        .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start());
  }

  private static long hertz(Exchange poll) {
    return poll.reply().wordAt(9);
  }
}
