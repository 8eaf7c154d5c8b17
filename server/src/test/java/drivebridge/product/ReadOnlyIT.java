package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.field.modbus.frames.Crc;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every way of writing, against read-only drives whose motors run and would obey. Only the wire
 * counts.
 */
@EnabledOnOs(OS.LINUX)
class ReadOnlyIT {
  private interface Way {
    String attempt() throws Exception;
  }

  private static final String DRIVES =
      "{name: A, readOnly: true, profibus: {address: 8}}, {name: P, unit: 2, readOnly: true, profibus: {address: 9, profile: profidrive, identNumber: 0x08DB, fullReference: 10000}}, {name: W, unit: 3}";
  private static final String NOT_WRITABLE = "Bad_NotWritable";
  private static final String NOT_EXECUTABLE = "Bad_NotExecutable";

  private static ReloadedBridge plant;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    plant = new ReloadedBridge(folder, DRIVES);
    client = plant.client;
    plant.edit(text -> text.replace("timeoutMs: 500", "timeoutMs: 500, writeMode: every-cycle"));
    assertThat(plant.reload()).startsWith("0 ");
    plant.drives.get(0).setParameter(0x0902, 1);
    eventually(
        () ->
            Objects.equals(client.value("A.Parameters.P09_02"), 1.0)
                && client.quality("A.Parameters.P01_09").equals("Good"));
    // As an earlier master has left them.
    for (String unit : List.of("01", "02")) {
      plant.line.receive(
          Crc.append(Hex.bytes(unit + "10 2000 0002 04 0012 1388")), Clock.system().nanos());
    }
    plant.traffic.clear();
    eventually(() -> client.value("A.Status.State").equals(3));
  }

  @AfterAll
  static void theShutdownWritesNothingEither() throws Exception {
    plant.close();
    assertThat(plant.writesTo(1)).isEmpty();
    assertThat(plant.writesTo(2)).isEmpty();
  }

  static Stream<Arguments> ways() {
    return Stream.of(
        call("Control.Start", 30.0, false),
        call("Control.Stop"),
        call("Control.Jog", false),
        call("Control.ResetFault"),
        call("Control.TripExternalFault"),
        call("Pkw.WriteParameter", ushort(0x2000), ushort(1)),
        call("Pkw.WriteParameter", ushort(0x0109), ushort(50)),
        call("Lock.InitLock", "test"),
        call("Lock.BreakLock"),
        write("Control.Setpoint", 20.0),
        write("Control.Command", 1),
        write("Control.Command", 2),
        write("ProcessData.STW", ushort(1)),
        write("ProcessData.HSW", ushort(100)),
        write("ProcessData.PZD3Out", ushort(1)),
        write("Parameters.P01_09", 5.0),
        write("UserParameters.Raw", ByteString.of(Hex.bytes(DpMaster.DEFAULTS).toArray())),
        way(
            "a stop by the type's method",
            NOT_EXECUTABLE,
            () -> client.callAsync("A.Control.Stop", new NodeId(3, "ControlType.Stop")).join()),
        way(
            "a stop by Pkw.Exchange",
            "Good 7000 4000 0000 0001",
            () ->
                client.call(
                    "A.Pkw.Exchange", ushort(0x2000), ushort(0x4000), ushort(0), ushort(1))),
        way(
            "a read whose refusal would stop the motor",
            "Bad_InvalidState",
            () -> client.call("A.Pkw.ReadParameter", ushort(0x0E00))),
        way(
            "params set",
            "readOnly: true",
            () ->
                Served.run(
                    "",
                    "params",
                    "set",
                    "P01.09",
                    "5",
                    "--drive",
                    "A",
                    "--url",
                    plant.bridge.url(),
                    "--security",
                    "none")),
        way(
            "a PLC's stop, run, setpoint and reset",
            "0503 1388",
            () ->
                plc(
                    8,
                    "00 F3",
                    "0001 0100 0000 0000",
                    "0022 0200 0002 0005",
                    "0001 0000 0001 0006")),
        way("a PLC's PKW write", ": 7", () -> plc(8, "F3 F1", "2034 8000 0000 0002 0000 0000")),
        way("a PLC's stop by PKW", ": 7", () -> plc(8, "F3 F1", "2000 4000 0000 0001 0000 0000")),
        way(
            "PROFIdrive's OFF1, run, OFF2 and PKW",
            ": 7",
            () ->
                plc(
                    9,
                    "F3 F1",
                    "0000 0000 0000 0000 047E 1000",
                    "0000 0000 0000 0000 047F 1000",
                    "206D 0000 0000 0032 047C 0000")),
        way(
            "a PLC that maps a register which the drive lacks",
            "",
            () -> {
              DpMaster plc = plant.plc(8);
              plc.startUp("00 F1", DpMaster.DEFAULTS.replace("2101 2102", "2200 2201"), 200);
              // After an odd number of frames, the next master's first would pass for a retry.
              plc.diagnosis();
              eventually(() -> client.quality("A.ProcessData.ZSW").equals("Bad_InvalidState"));
              return "";
            }),
        way(
            "a PLC that goes to STOP and leaves",
            "",
            () -> {
              plc(8, "00 F1", "0012 1388");
              plant.plc(8).globalControl(0x02);
              plant.plc(8).release();
              return "";
            }),
        way(
            "reload --stop",
            "0 A: changed",
            () -> {
              plant.edit(
                  text -> text.replace("name: A,", "name: A, userParameters: {doutLen: 4},"));
              return plant.reload("--stop");
            }));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ways")
  void nothingReachesTheWire(String name, String answer, Way way) throws Exception {
    assertThat(way.attempt()).contains(answer);
    plant.awaitPolls(1);

    assertThat(plant.writesTo(1)).isEmpty();
    assertThat(plant.writesTo(2)).isEmpty();
    assertThat(plant.drives.subList(0, 2)).allMatch(SimulatedDrive::running);
  }

  @Test
  void itsNodesSaySoAndItsNeighbourTakesWrites() throws Exception {
    assertThat(client.value("A.ReadOnly")).isEqualTo(true);
    for (AttributeId level : List.of(AttributeId.AccessLevel, AttributeId.UserAccessLevel)) {
      for (String member : List.of("Control.Setpoint", "ProcessData.STW", "Parameters.P01_09")) {
        assertThat(((UByte) client.attribute(Client.id("A." + member), level)).intValue() & 3)
            .isEqualTo(1);
      }
    }
    assertThat(client.attribute(Client.id("A.Control.Stop"), AttributeId.UserExecutable))
        .isEqualTo(false);
    assertThat(client.call("A.Pkw.ReadParameter", ushort(0x0109))).startsWith("Good");
    assertThat(client.write("W.Control.Setpoint", 20.0)).isEqualTo("Good");
    assertThat(plant.writesTo(3)).contains("2001=07D0");
  }

  private static Arguments way(String name, String answer, Way way) {
    return Arguments.of(name, answer, way);
  }

  private static Arguments call(String member, Object... arguments) {
    return way(
        member + Arrays.toString(arguments),
        NOT_EXECUTABLE,
        () -> client.call("A." + member, arguments));
  }

  private static Arguments write(String member, Object value) {
    return way(member, NOT_WRITABLE, () -> client.write("A." + member, value));
  }

  /**
   * Holds each of the outputs for some cycles, and returns the last inputs. PZD3 and PZD4 go to the
   * fault word and a parameter.
   */
  private static String plc(int station, String module, String... outputs) {
    DpMaster plc = plant.plc(station);
    plc.startUp(
        module,
        station == 9
            ? ""
            : DpMaster.DEFAULTS
                .replace("0000 0000 2101", "2002 0109 2101")
                .replace("0001 0002 0002", "0001 0004 0002"),
        200);
    String inputs = "";
    for (String each : outputs) {
      plc.exchange(each);
      plant.awaitPolls(1);
      inputs = plc.exchange(each);
    }
    assertThat(inputs).as("in data exchange").contains(": ");
    return inputs;
  }
}
