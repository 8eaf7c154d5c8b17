package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Device;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.TcpDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One bridge with a line of every kind and a drive of every family, over real ports and sockets.
 */
@EnabledOnOs(OS.LINUX)
class PlantIT {
  private static final Map<String, SimulatedDrive> DRIVES = new HashMap<>();
  private static final Map<String, TcpDevice> SERVERS = new HashMap<>();
  private static final List<AutoCloseable> OPEN = new ArrayList<>();
  private static LogCapture log;
  private static Bridge bridge;
  private static Client client;

  private static Supplier<Device> line(String name, String family, Framing framing) {
    var drive =
        new SimulatedDrive(Families.named(family), 1, SerialDrive.WIRE, framing, Clock.system());
    drive.turnTimeoutOn(60);
    DRIVES.put(name, drive);
    return () -> new SimulatedLine(List.of(DRIVES.get(name)), framing, 0);
  }

  private static int serve(String name, Supplier<Device> devices) throws IOException {
    SERVERS.put(name, new TcpDevice(devices));
    OPEN.add(SERVERS.get(name));
    return SERVERS.get(name).port();
  }

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    log = new LogCapture();
    OPEN.add(log);
    OPEN.add(new Pty(folder.resolve("rtu")).serve(line("Rtu", "VFD-B", Framing.RTU).get()));
    OPEN.add(new Pty(folder.resolve("ascii")).serve(line("Ascii", "VFD-L", Framing.ASCII).get()));
    Files.writeString(folder.resolve("own.csv"), "code;name;decimals\nP21.05;<b>Own</b>;1\n");
    Path config =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
        opcua: {bind: 127.0.0.1, port: %d, %s}
        profibus: {port: bus}
        lines:
          - {name: A, timeoutMs: 500, port: rtu, drives: [{name: Rtu, family: VFD-B}]}
          - {name: B, timeoutMs: 500, port: ascii, framing: ascii, drives: [{name: Ascii, family: VFD-L}]}
          - {name: C, timeoutMs: 500, port: 'tcp://127.0.0.1:%d', drives: [{name: Tcp, family: VFD-M}]}
          - {name: D, timeoutMs: 500, port: 'rtu+tcp://127.0.0.1:%d', drives: [{name: Tunnel, family: VFD-F}]}
          - {name: E, port: 'rtu+tcp://127.0.0.1:%d', drives: [{name: Mute}]}
          - {name: F, port: 'tcp://127.0.0.1:%d', drives: [{name: Rude}]}
          - {name: G, port: sim, drives: [{name: Sim, family: VFD-EL}, {name: Own, unit: 2, family: VFD-S, catalogue: own.csv,
              profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1, fullReference: 10000}}]}
        """
                .formatted(
                    Child.freePort(),
                    Served.OPEN,
                    serve("Tcp", line("Tcp", "VFD-M", Framing.TCP)),
                    serve("Tunnel", line("Tunnel", "VFD-F", Framing.RTU)),
                    serve("Mute", () -> (bytes, now) -> List.of()),
                    serve("Rude", () -> null)));
    bridge = Bridge.of(SharedKey.install(Config.read(config)), Clock.system());
    bridge.start(() -> {});
    client = new Client(bridge.url());
    // No source gives the steps of these families.
    for (String drive : List.of("Ascii", "Tcp", "Tunnel", "Own")) {
      eventually(() -> client.value(drive + ".Diagnostics.Identity").equals(1));
      assertThat(client.call(drive + ".Diagnostics.Confirm", true)).isEqualTo("Good");
    }
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    bridge.shutDown();
    for (AutoCloseable each : OPEN) {
      each.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"Sim, P01_00", "Rtu, P01_00", "Ascii, P01_00", "Tcp, P03", "Tunnel, P01_00"})
  void everyKindOfLineCarriesParametersCommandsAndALoss(String drive, String top) throws Exception {
    eventually(() -> client.quality(drive + ".Status.DcBusVoltage").equals("Good"));
    assertThat(client.write(drive + ".Parameters." + top, 55.5)).isEqualTo("Good");
    assertThat(client.value(drive + ".Parameters." + top)).isEqualTo(55.5);
    assertThat(client.call(drive + ".Pkw.ReadParameter", ushort(0x1F00))).isEqualTo("Bad_NotFound");
    assertThat(client.call(drive + ".Control.Start", 1.5, false)).isEqualTo("Good");
    eventually(() -> Objects.equals(client.value(drive + ".Status.OutputFrequency"), 1.5));
    assertThat(client.call(drive + ".Control.Stop")).isEqualTo("Good");
    eventually(() -> Objects.equals(client.value(drive + ".Status.State"), 0));

    if (DRIVES.containsKey(drive)) {
      DRIVES.get(drive).power(false);
      eventually(() -> client.quality(drive + ".Status.State").equals("Bad_NoCommunication"));
      DRIVES.get(drive).power(true);
      eventually(() -> client.quality(drive + ".Status.State").equals("Good"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Tcp", "Tunnel"})
  void aDeviceServerThatHangsUpIsConnectedAgain(String drive) {
    TcpDevice server = SERVERS.get(drive);
    eventually(() -> client.quality(drive + ".Status.State").equals("Good"));
    int before = server.connections.get();
    server.hangUp();

    eventually(
        () ->
            server.connections.get() > before
                && client.quality(drive + ".Status.State").equals("Good"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Mute", "Rude"})
  void aUselessDeviceServerIsTriedAgainWithoutFillingTheLog(String drive) throws Exception {
    TcpDevice server = SERVERS.get(drive);
    eventually(() -> server.connections.get() >= 5);

    assertThat(client.quality(drive + ".Status.State")).isEqualTo("Bad_NoCommunication");
    assertThat(log.warnings())
        .filteredOn(line -> line.contains(drive) || line.contains(":" + server.port()))
        .hasSizeBetween(1, 3);
  }

  @Test
  void withTwoOfItsDrivesLostTheServerIsDegraded() throws Exception {
    eventually(
        () ->
            client
                .attribute(NodeIds.Server_ServiceLevel, AttributeId.Value)
                .equals(ubyte(2 + 197 * 6 / 8)));
  }

  @Test
  void aDriveHasTheNodesOfItsFamilyItsProfileAndItsCatalogue() throws Exception {
    for (String missing :
        List.of(
            "Ascii.Status.Temperature",
            "Sim.Status.Speed",
            "Tcp.Status.ParametersLocked",
            "Sim.Control.RampSet",
            "Sim.Profibus.SW")) {
      assertThat(client.quality(missing)).as(missing).isEqualTo("Bad_NodeIdUnknown");
    }
    for (String there :
        List.of(
            "Rtu.Status.Speed",
            "Rtu.Status.Speed.EURange",
            "Rtu.Status.ParametersLocked",
            "Rtu.Control.PresetSpeed",
            "Own.Parameters.P21_05",
            "Own.Profibus.ACT",
            "Own.Profibus.PD3")) {
      eventually(() -> client.quality(there).equals("Good"));
    }
    assertThat(client.value("Own.Profibus.SW")).isEqualTo(ushort(0x0240));
    assertThat(client.value("Own.Profibus.ProfidriveState")).isEqualTo(0);
    assertThat(
            client
                .attribute(Client.id("Ascii.Status.OutputCurrent"), AttributeId.Description)
                .toString())
        .contains("Its steps are assumed");
  }
}
