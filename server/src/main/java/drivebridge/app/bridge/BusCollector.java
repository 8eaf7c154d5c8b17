package drivebridge.app.bridge;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.Set;

/**
 * The launchers choose the garbage collector by the file that they start with, so a bus may come to
 * a process that has the wrong one.
 */
final class BusCollector {
  /**
   * The old generations of the serial and the parallel collector, which are collected in one pause.
   */
  private static final Set<String> STOPPING = Set.of("MarkSweepCompact", "PS MarkSweep");

  private BusCollector() {}

  static Optional<String> warning() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .filter(collector -> STOPPING.contains(collector.getName()))
        .findAny()
        .map(
            any ->
                "This process's garbage collector can pause for longer than a PROFIBUS master retries. Restart the bridge with its launcher, and with no collector in JAVA_OPTS, to get one that suits a bus.");
  }
}
