package drivebridge.benchmark;

import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.OverloadedBridge;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ten minutes with every limit in use, 64 drives and the default heap, while a motor runs. */
final class LimitsBenchmark {
  private static final int MINUTES = Integer.getInteger("benchmark.minutes", 10);

  private LimitsBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    try (var bridge =
        new OverloadedBridge(
            Files.createDirectories(folder),
            63,
            // That drive is simulated in this process, whose own collections take up to 0.4 s.
            500,
            args ->
                new Child(folder, Stream.concat(Stream.of(launcher), Stream.of(args)).toList()))) {
      Figures.note(
          "%d sessions hold %d subscriptions and %d items",
          bridge.greedy.sessions(), bridge.greedy.subscriptions, bridge.greedy.items);
      bridge.serial.traffic.clear();
      Thread.sleep(MINUTES * 60_000L);
      List<Exchange> polls = bridge.serial.traffic.matching(Traffic::isPoll);
      Figures.print(
          "poll period with every limit in use",
          IntStream.range(1, polls.size())
              .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start()));
      Figures.note(
          "after %d minutes: the motor runs: %b; a loss or a full heap in the log: %b; peak memory %.0f MB",
          MINUTES,
          bridge.serial.drive.running(),
          bridge.suffered(),
          bridge.process.proc("status", "VmHWM") * 1024 / 1e6);

      long began = Clock.system().nanos();
      Client newcomer = bridge.logIn();
      long loggedIn = Clock.system().nanos();
      String stop = newcomer.call("Drive1.Control.Stop");
      Figures.note(
          "a new operator logs in after %d ms, and has %s for a stop %d ms later",
          (loggedIn - began) / 1_000_000, stop, (Clock.system().nanos() - loggedIn) / 1_000_000);

      String start = newcomer.call("Drive1.Control.Start", 10.0, false);
      began = Clock.system().nanos();
      int status = bridge.process.terminate();
      Figures.note(
          "after a %s start, SIGTERM ends it in %d ms with status %d; the motor runs: %b",
          start,
          (Clock.system().nanos() - began) / 1_000_000,
          status,
          bridge.serial.drive.running());
    }
  }
}
