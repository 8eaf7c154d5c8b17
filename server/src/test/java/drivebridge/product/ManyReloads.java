package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Traffic;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Adds and removes a drive again and again, beside a subscriber and a motor that a PLC runs. */
public final class ManyReloads {
  /**
   * @param exchangesLost telegrams that did not find the station in data exchange with its motor
   *     running
   * @param heapGrowth in bytes after collection, from the end of a few reloads that load the
   *     classes
   */
  public record Result(
      List<String> writes,
      List<Object> states,
      int exchangesLost,
      double longestGapMs,
      long heapGrowth,
      int threadGrowth,
      double msEach) {}

  private static final String A = "{name: A, profibus: {address: 8}}";

  private ManyReloads() {}

  /** The PLC's watchdog is in steps of 100 ms. */
  public static Result run(Path folder, ReloadedBridge.Launcher launcher, int reloads, int watchdog)
      throws Exception {
    try (var plant = new ReloadedBridge(folder, A, launcher)) {
      toggle(plant, 1);
      Client.Watch guest = plant.client.watch("B.Status.OutputFrequency", item -> {});
      for (int i = 2; i <= 12; i++) {
        toggle(plant, i);
      }
      // Not while the PLC runs: counting the heap freezes the process.
      long heap = plant.process.liveHeap();
      int threads = ownThreads(plant);
      DpMaster plc = plant.plc(8);
      plc.startUp("00 F1", DpMaster.DEFAULTS, watchdog);
      eventually(
          () -> !plc.exchange("0001 1388").isEmpty() && plant.writesTo(1).contains("2000=0001"));
      eventually(() -> plc.exchange("0012 1388").startsWith("08: 0503"));
      var lost = new AtomicInteger();
      var ended = new AtomicBoolean();
      var cycling =
          new FutureTask<>(
              () -> {
                while (!ended.get()) {
                  lost.addAndGet(plc.exchange("0012 1388").startsWith("08: 0503") ? 0 : 1);
                  Clock.system().sleepUntil(Clock.system().nanos() + millis(20));
                }
                return true;
              });
      new Thread(cycling).start();
      eventually(() -> plant.client.value("A.Status.State").equals(3));
      Client.Watch neighbour = plant.client.watch("A.Status.State", item -> {});
      plant.traffic.clear();
      long start = Clock.system().nanos();
      try {
        for (int i = 1; i <= reloads; i++) {
          toggle(plant, i);
        }
      } finally {
        ended.set(true);
        cycling.get();
      }
      double msEach = (Clock.system().nanos() - start) / 1e6 / reloads;
      List<String> writes = plant.writesTo(1);
      List<Object> states = neighbour.values();
      double gap = longestGap(plant);
      eventually(() -> guest.reports().size() >= reloads + 12);
      return new Result(
          writes,
          states,
          lost.get(),
          gap,
          plant.process.liveHeap() - heap,
          ownThreads(plant) - threads,
          msEach);
    }
  }

  /** Every second time it also brings a line, and so a thread. */
  private static void toggle(ReloadedBridge plant, int count) throws IOException {
    String line =
        count % 4 == 1
            ? "]}\n  - {name: S, port: sim, baud: 38400, drives: [{name: C, family: VFD-S}"
            : "";
    plant.configure(count % 2 == 0 ? A : A + ", {name: B, unit: 2, profibus: {address: 9}}" + line);
    assertThat(plant.reload())
        .startsWith("0 ")
        .contains(count % 2 == 0 ? "B: removed" : "B: added");
  }

  private static double longestGap(ReloadedBridge plant) {
    List<SimulatedLine.Exchange> polls =
        plant.traffic.matching(message -> message.at(0) == 1 && Traffic.isPoll(message));

    return IntStream.range(1, polls.size())
            .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start())
            .max()
            .orElseThrow()
        / 1e6;
  }

  /**
   * Not Milo's pools, which grow and shrink with the client's load, nor the reload that is just
   * ending.
   */
  private static int ownThreads(ReloadedBridge plant) throws IOException {
    int count = 0;
    for (File task : new File("/proc/" + plant.process.handle().pid() + "/task").listFiles()) {
      try {
        count +=
            Files.readString(task.toPath().resolve("comm"))
                    .matches("(?s)(milo|ua-|ForkJoin|reload\n).*")
                ? 0
                : 1;
      } catch (NoSuchFileException ended) {
        // It is not counted.
      }
    }
    return count;
  }
}
