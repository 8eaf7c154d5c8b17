package drivebridge.benchmark;

import drivebridge.product.ManyReloads;
import drivebridge.testing.Child;
import java.nio.file.Path;
import java.util.List;

/** What 200 reloads cost a neighbour that a PLC runs, with a watchdog of 300 ms. */
final class ReloadBenchmark {
  private ReloadBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    ManyReloads.Result result =
        ManyReloads.run(
            folder,
            config -> new Child(folder, List.of(launcher, "run", config.toString())),
            200,
            3);
    Figures.note(
        "200 reloads: %.0f ms each; %d writes to the neighbour; its longest gap %.0f ms; %d exchanges lost; heap %+.1f MB; threads %+d",
        result.msEach(),
        result.writes().size(),
        result.longestGapMs(),
        result.exchangesLost(),
        result.heapGrowth() / 1e6,
        result.threadGrowth());
  }
}
