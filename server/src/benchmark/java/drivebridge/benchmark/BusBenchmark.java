package drivebridge.benchmark;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;

/**
 * The PROFIBUS figures at 19.2 kbit/s with PPO 1, while a client subscribes to the drive's values.
 */
final class BusBenchmark {
  private static final long BIT = 1_000_000_000 / 19_200;

  private static final Clock CLOCK = Clock.system();
  private static final String PKW_READ = "1100 0000 0000 0000 ";

  private final SerialDrive serial;
  private final Child bridge;
  private final Path folder;
  private final Client client;
  private final Pty bus;
  private final DpMaster plc;
  private long sentAt;
  private long answerTime;

  BusBenchmark(SerialDrive serial, Child bridge, Client client, Pty bus, Path folder) {
    this.bridge = bridge;
    this.folder = folder;
    this.serial = serial;
    this.client = client;
    this.bus = bus;
    plc = new DpMaster(8, request -> timed(this.bus, request));
  }

  void answers() throws Exception {
    try (var barePort = new Pty(folder.resolve("bare"));
        var bare = BareResponder.start(folder.resolve("bare"), 19_200)) {
      begin(Scenario.PUBLISHING_INTERVAL);
      answerTimes(new DpMaster(BareResponder.ADDRESS, request -> timed(barePort, request)));
    }
    wordToWire();
    Figures.note("resident memory: %.0f MB", bridge.residentMegabytes());
  }

  /** With everything on: a ramping motor, history, the page's server, a subscriber and a PLC. */
  void footprint() throws Exception {
    begin(250);
    exchangeFor(30_000);
    Duration before = bridge.cpu();
    exchangeFor(20_000);
    assertThat(serial.drive.running()).isTrue();
    Figures.note(
        "one drive with everything on: %.1f %% of a core, %.0f MB resident",
        bridge.cpu().minus(before).toMillis() / 200.0, bridge.residentMegabytes());
  }

  private void begin(double publishingMs) throws Exception {
    var subscription = new OpcUaSubscription(client.ua, publishingMs);
    subscription.create();
    for (String member :
        "Status.State Status.OutputFrequency Status.OutputCurrent Status.OutputVoltage ProcessData.ZSW ProcessData.HIW ProcessData.PZD3In ProcessData.PZD4In Diagnostics.Polls Diagnostics.CycleTime"
            .split(" ")) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(Client.id("Drive1." + member));
      item.setSamplingInterval(publishingMs);
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
    serial.drive.setParameter(0x0109, 3000);
    new DpMaster(8, request -> DpMaster.ask(bus, request)).startUp("F3 F1", DpMaster.DEFAULTS, 20);
    // Twice, since the first may pass for a retry of the last request of the start-up.
    plc.exchange(PKW_READ + "0001 1770");
    plc.exchange(PKW_READ + "0001 1770");
    CLOCK.sleepUntil(CLOCK.nanos() + millis(200));
  }

  /** At this rate, a master with one station gets round about every 40 ms. */
  private void exchangeFor(long milliseconds) {
    long start = CLOCK.nanos();
    for (long at = 0; at < milliseconds; at += 40) {
      CLOCK.sleepUntil(start + millis(at));
      plc.exchange("0000 0000 0000 0000 0012 1770");
    }
  }

  /** The two responders are asked in turn, so that both meet the same noise. */
  private void answerTimes(DpMaster bare) {
    Map<String, DpMaster> masters = new TreeMap<>(Map.of("bridge", plc, "bare responder", bare));
    Map<String, List<Long>> times = new TreeMap<>();
    for (int i = 0; i < 5000; i++) {
      masters.forEach(
          (name, master) -> {
            CLOCK.sleepUntil(CLOCK.nanos() + millis(3));
            master.exchange(PKW_READ + "0012 1770");
            times.computeIfAbsent(name, any -> new ArrayList<>()).add(answerTime);
          });
    }
    assertThat(serial.drive.running()).isTrue();
    times.forEach(
        (name, nanos) -> {
          Figures.print("PROFIBUS answer, " + name, nanos.stream().mapToLong(time -> time));
          Figures.note(
              "%.2f %% within 60 bit times, %d before min Tsdr",
              100.0 * nanos.stream().filter(time -> time <= 60 * BIT).count() / nanos.size(),
              nanos.stream().filter(time -> time < 11 * BIT).count());
        });
  }

  /** The PLC sends a telegram about every 10 ms, and changes its setpoint at random moments. */
  private void wordToWire() {
    Random random = new Random(1);
    LongStream.Builder delays = LongStream.builder();
    for (int i = 0; i < 100; i++) {
      String outputs = "0000 0000 0000 0000 0012 %04X".formatted(1000 + i);
      serial.traffic.clear();
      plc.exchange(outputs);
      long changedAt = sentAt;
      long nextChange = changedAt + millis(250) + random.nextLong(millis(140));
      while (CLOCK.nanos() + millis(15) < nextChange) {
        CLOCK.sleepUntil(CLOCK.nanos() + millis(9));
        plc.exchange(outputs);
      }
      CLOCK.sleepUntil(nextChange);
      delays.add(serial.traffic.matching(Traffic::isWrite).get(0).start() - changedAt);
    }
    Figures.print("PLC's changed word to first byte on wire", delays.build());
  }

  /** A request without an answer counts as 100 ms. */
  private Bytes timed(Link link, Bytes request) {
    try {
      sentAt = CLOCK.nanos();
      link.write(request);
      Link.Chunk answer = link.read(sentAt + millis(100));
      answerTime = answer == null ? millis(100) : answer.arrivedAt() - sentAt;
      return answer == null ? Bytes.EMPTY : answer.bytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
