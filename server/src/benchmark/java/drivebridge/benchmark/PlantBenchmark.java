package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;

/** A dead drive among eight, and 64 lines in one process. */
final class PlantBenchmark {
  private PlantBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    double alone = rate(launcher, folder.resolve("seven"), 7);
    double shared = rate(launcher, folder.resolve("eight"), 8);
    Figures.note(
        "seven drives: %.2f polls/s alone, %.2f beside a dead one with a stop kept for it: %.1f %%",
        alone, shared, 100 * shared / alone);
    manyLines(launcher, folder.resolve("many"));
  }

  /** Of the seven drives that answer, on a paced pseudo-terminal. */
  private static double rate(String launcher, Path folder, int configured) throws Exception {
    var traffic = new Traffic();
    var line =
        new SimulatedLine(
            IntStream.rangeClosed(1, 7)
                .mapToObj(unit -> SerialDrive.setUp(Families.VFD_E, unit, SerialDrive.WIRE))
                .toList(),
            Framing.RTU,
            SerialDrive.WIRE.nanos(1));
    line.observe(traffic);
    String drives =
        IntStream.rangeClosed(1, configured)
            .mapToObj(unit -> "{name: Drive%d, unit: %d}".formatted(unit, unit))
            .collect(joining(", "));
    try (var port = new Pty(Files.createDirectories(folder).resolve("port"));
        var plant =
            new SimulatedPlant(
                launcher, folder, "  - {name: Line, port: port, drives: [" + drives + "]}")) {
      port.serve(line);
      Thread.sleep(12_000);
      plant.client.call("Drive" + configured + ".Control.Stop");
      traffic.clear();
      Thread.sleep(40_000);
      return traffic.matching(message -> Traffic.isPoll(message) && message.at(0) <= 7).size()
          / 40.0;
    }
  }

  private static void manyLines(String launcher, Path folder) throws Exception {
    try (var plant = new SimulatedPlant(launcher, folder, 64)) {
      var subscription = new OpcUaSubscription(plant.client.ua, 100.0);
      subscription.create();
      var reports = new LongAdder();
      List<String> drives = IntStream.rangeClosed(1, 64).mapToObj(n -> "Drive" + n).toList();
      for (String drive : drives) {
        plant.ramp(drive);
        for (Variable variable : Variables.recorded(Families.VFD_E)) {
          var item = OpcUaMonitoredItem.newDataItem(Client.id(drive + "." + variable.path()));
          item.setSamplingInterval(0.0);
          item.setQueueSize(uint(10));
          item.setDataValueListener((source, value) -> reports.increment());
          subscription.addMonitoredItem(item);
        }
      }
      subscription.synchronizeMonitoredItems();
      Thread.sleep(10_000);
      List<NodeId> counters =
          drives.stream().map(drive -> Client.id(drive + ".Diagnostics.Polls")).toList();
      List<DataValue> before = plant.client.ua.readValues(0, TimestampsToReturn.Both, counters);
      Duration cpu = plant.bridge.cpu();
      reports.reset();
      Thread.sleep(90_000);
      List<DataValue> after = plant.client.ua.readValues(0, TimestampsToReturn.Both, counters);
      Figures.print(
          "mean period of each of 64 lines",
          IntStream.range(0, 64)
              .mapToLong(
                  i ->
                      100
                          * (after.get(i).sourceTime().utcTime()
                              - before.get(i).sourceTime().utcTime())
                          / (polls(after.get(i)) - polls(before.get(i)))));
      Figures.note(
          "%d reports a second, %.0f %% of a core, peak memory %.0f MB",
          reports.sum() / 90, plant.bridge.cpu().minus(cpu).toMillis() / 900.0, plant.peakMemory());
    }
  }

  private static long polls(DataValue counter) {
    return ((ULong) counter.value().value()).longValue();
  }
}
