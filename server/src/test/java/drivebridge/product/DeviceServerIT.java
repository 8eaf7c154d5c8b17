package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.ServerHabit;
import drivebridge.testing.ServerHabit.Expect;
import drivebridge.testing.TcpDevice;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The habits of device servers, all at once, through sockets and as a client sees them.
 * DeviceServerHabitsIT holds the timing.
 */
class DeviceServerIT {
  private record Case(String name, ServerHabit habit, Framing framing, TcpDevice server) {}

  @Test
  void eachLineCopesAloneAndTheLogNamesTheCause(@TempDir Path folder) throws Exception {
    var on = new AtomicBoolean();
    List<Case> cases = new ArrayList<>();
    var yaml =
        new StringBuilder(
            "opcua: {bind: 127.0.0.1, port: %d, %s}\nweb.enabled: false\nlines:\n"
                .formatted(Child.freePort(), Served.OPEN));
    for (ServerHabit habit : ServerHabit.values()) {
      for (Framing framing : List.of(Framing.TCP, Framing.RTU)) {
        var drive = SerialDrive.setUp(Families.VFD_E, 1, SerialDrive.WIRE);
        var server =
            new TcpDevice(
                () ->
                    habit.connect(
                        new SimulatedLine(List.of(drive), framing, SerialDrive.WIRE.nanos(1)),
                        framing,
                        on::get,
                        1));
        var each = new Case(habit + "_" + framing, habit, framing, server);
        cases.add(each);
        yaml.append(
            "  - {name: %s, port: '%s://127.0.0.1:%d', timeoutMs: 500, drives: [{name: %s}%s]}\n"
                .formatted(
                    each.name(),
                    framing == Framing.TCP ? "tcp" : "rtu+tcp",
                    server.port(),
                    each.name(),
                    habit.killsNeighbour() ? ", {name: Dead" + each.name() + ", unit: 2}" : ""));
      }
    }
    var bridge =
        Bridge.of(
            Config.read(Files.writeString(folder.resolve("plant.yaml"), yaml)), Clock.system());
    try (var log = new LogCapture()) {
      bridge.start(() -> {});
      try (var client = new Client(bridge.url())) {
        for (Case each : cases) {
          eventually(() -> client.quality(each.name() + ".Status.State").equals("Good"));
        }
        on.set(true);

        for (Case each : cases) {
          Expect expect = each.habit().expect(each.framing());
          if (expect == Expect.RECOVERS) {
            eventually(() -> each.server().connections.get() > 1);
          } else if (!each.habit().logged(each.framing()).isEmpty()) {
            await()
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(
                    () ->
                        assertThat(log.warnings())
                            .filteredOn(line -> line.contains(each.name()))
                            .anyMatch(line -> line.contains(each.habit().logged(each.framing()))));
          }
          eventually(
              () ->
                  client
                      .quality(each.name() + ".Status.State")
                      .equals(expect == Expect.LOST ? "Bad_NoCommunication" : "Good"));
        }
        eventually(
            () ->
                ((Number) client.value("DeadSLOW_TO_GIVE_UP_TCP.Diagnostics.LateReplies"))
                        .intValue()
                    > 0);
        assertThat(client.value("HAS_NO_PATH_TCP.Alarms.LinkLost.Message").toString())
            .contains("routing table");
        for (Case each : cases) {
          assertThat(client.value(each.name() + ".Alarms.DriveFault.Retain"))
              .as(each.name())
              .isEqualTo(false);
        }
      }
    } finally {
      bridge.shutDown();
      for (Case each : cases) {
        each.server().close();
      }
    }
  }
}
