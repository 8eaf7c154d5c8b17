package drivebridge.bench;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.sim.SimulatedLine.Exchange;
import drivebridge.testing.Client;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import drivebridge.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The Modbus and OPC UA figures, on a paced 9600 8N2 line. */
final class LineBenchmark {
  private static final Clock CLOCK = Clock.system();

  private final Random random = new Random(1);
  private final SerialDrive serial;
  private final Client client;

  LineBenchmark(SerialDrive serial, Client client) {
    this.serial = serial;
    this.client = client;
  }

  void run() throws Exception {
    cycleAndSubscriber();
    writeToWire();
    timeToBad();
  }

  /** The motor ramps slowly, so that each reply carries a new output frequency. */
  private void cycleAndSubscriber() throws Exception {
    serial.drive.setParameter(0x0109, 1200);
    Map<Long, Long> seenAt = new ConcurrentHashMap<>();
    var watch =
        client.watch(
            "Drive1.Status.OutputFrequency",
            item ->
                item.setDataValueListener(
                    (source, value) -> {
                      if (value.value().value() instanceof Double hertz) {
                        seenAt.putIfAbsent(Math.round(hertz * 100), CLOCK.nanos());
                      }
                    }));
    client.call("Drive1.Control.Start", 60.0, false);
    Thread.sleep(5000);
    serial.traffic.clear();
    Thread.sleep(60_000);
    List<Exchange> polls = serial.traffic.matching(Traffic::isPoll);
    Thread.sleep(500);
    Figures.print(
        "poll period",
        IntStream.range(1, polls.size())
            .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start()));
    Figures.print(
        "silence before a request", serial.traffic.all().stream().mapToLong(Exchange::silence));
    Figures.print(
        "end of reply to subscriber",
        polls.stream().mapToLong(poll -> seenAt.get((long) poll.reply().wordAt(9)) - poll.end()));
    watch.subscription().delete();
  }

  /** Writes come at random moments, far enough apart that the cycle is back on its grid. */
  private void writeToWire() throws Exception {
    LongStream.Builder delays = LongStream.builder();
    // Code that has hardly run is still interpreted, in the client as in the bridge. A value that
    // is out of range takes the same path up to the line's queue.
    for (int i = 0; i < 2000; i++) {
      client.write("Drive1.Control.Setpoint", -1.0);
    }
    for (int i = 0; i < 600; i++) {
      CLOCK.sleepUntil(CLOCK.nanos() + millis(200) + random.nextLong(millis(140)));
      serial.traffic.clear();
      long start = CLOCK.nanos();
      assertThat(client.write("Drive1.ProcessData.HSW", ushort(1000 + i))).isEqualTo("Good");
      delays.add(serial.traffic.matching(Traffic::isWrite).get(0).start() - start);
    }
    Figures.print("client's write to first byte on wire", delays.build());
  }

  private void timeToBad() throws Exception {
    BlockingQueue<Long> changes = new LinkedBlockingQueue<>();
    client.call("Drive1.Control.Stop");
    client.watch(
        "Drive1.Status.RunFromBus",
        item -> item.setDataValueListener((source, value) -> changes.add(CLOCK.nanos())));
    LongStream.Builder delays = LongStream.builder();
    for (int i = 0; i < 20; i++) {
      requireNonNull(changes.poll(10, TimeUnit.SECONDS), "the drive did not come back");
      CLOCK.sleepUntil(CLOCK.nanos() + millis(1000) + random.nextLong(millis(1000)));
      long start = CLOCK.nanos();
      serial.drive.power(false);
      delays.add(changes.poll(10, TimeUnit.SECONDS) - start);
      assertThat(client.quality("Drive1.Status.RunFromBus")).isEqualTo("Bad_NoCommunication");
      serial.drive.power(true);
    }
    Figures.print("drive's power off to Bad at subscriber", delays.build());
  }
}
