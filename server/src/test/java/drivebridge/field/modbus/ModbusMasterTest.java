package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Device.Burst;
import drivebridge.field.link.MemoryLink;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Crc;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.testing.Hex;
import drivebridge.testing.VirtualClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModbusMasterTest {
  private static final Wire WIRE = new Wire(9600, SerialFormat.F8N2);
  private static final Request.Read SAFE = new Request.Read(1, 0x2100, 5);
  private static final Request STOP = new Request.Write(1, 0x2000, List.of(1));

  private final VirtualClock clock = new VirtualClock();

  private ModbusMaster master(Device device) {
    var link = new ReopeningLink("port", "It is lost", () -> new MemoryLink(device, clock), clock);
    return new ModbusMaster(link, new Timing(WIRE, Framing.RTU, Transport.DIRECT, 10, 100), clock);
  }

  @ParameterizedTest
  @CsvSource({"99, true", "103, false"})
  void theTimeoutRunsFromTheEndOfTheRequestToTheStartOfTheReply(int delay, boolean inTime) {
    Bytes reply = Crc.append(Hex.bytes("01 03 0A 0000 0000 0000 0000 0000"));
    ModbusMaster master =
        master(
            (bytes, now) ->
                List.of(new Burst(reply, now + WIRE.nanos(8) + millis(delay), WIRE.nanos(1))));

    assertThat(master.execute(SAFE, SAFE).result() instanceof Result.Values).isEqualTo(inTime);
  }

  @Test
  void aLineThatNeverFallsSilentDelaysAStopButDoesNotHoldItBack() {
    List<Long> sent = new ArrayList<>();
    ModbusMaster master =
        master(
            (bytes, now) -> {
              sent.add(now);
              return IntStream.range(0, sent.size() == 1 ? 10_000 : 0)
                  .mapToObj(i -> new Burst(Bytes.of(0x55), now + WIRE.nanos(i), WIRE.nanos(1)))
                  .toList();
            });

    assertThat(master.execute(SAFE, SAFE).result()).isEqualTo(Result.Unanswered.DAMAGED);
    master.executeAtOnce(STOP, SAFE);
    assertThat(sent.get(1) - sent.get(0)).isLessThan(millis(600));
  }

  @Test
  void oneMissingEchoDoesNotMakeTheNextEchoAnAcknowledgement() {
    var drive = new SimulatedDrive(Families.VFD_E, 1, WIRE, clock);
    var line = new SimulatedLine(List.of(drive), Framing.RTU, WIRE.nanos(1));
    ModbusMaster master = master(line);
    for (boolean echo : List.of(true, false)) {
      line.echo(echo);
      assertThat(master.execute(SAFE, SAFE).result()).isInstanceOf(Result.Values.class);
    }
    line.echo(true);
    drive.power(false);

    assertThat(master.executeAtOnce(STOP, SAFE).result()).isEqualTo(Result.Unanswered.TIMEOUT);
  }

  @Test
  void aStrayByteBeforeEachReplyIsNotTakenForAnEcho() {
    var line =
        new SimulatedLine(
            List.of(new SimulatedDrive(Families.VFD_E, 1, WIRE, clock)),
            Framing.RTU,
            WIRE.nanos(1));
    ModbusMaster master =
        master(
            (bytes, now) ->
                line.receive(bytes, now).stream()
                    .map(
                        reply ->
                            new Burst(
                                Bytes.of(0xFF).plus(reply.bytes()), reply.start(), WIRE.nanos(1)))
                    .toList());

    assertThat(master.execute(SAFE, SAFE).result()).isInstanceOf(Result.Values.class);
    assertThat(master.execute(STOP, SAFE).result()).isEqualTo(new Result.Written());
  }

  @Test
  void theSilenceIsNeverUnderThreeAndAHalfCharacters() {
    assertThat(new Timing(WIRE, Framing.RTU, Transport.DIRECT, 0, 100).silence())
        .isCloseTo(4_010_416, within(10L));
    assertThat(
            new Timing(new Wire(115_200, SerialFormat.F8N1), Framing.RTU, Transport.DIRECT, 0, 100)
                .silence())
        .isEqualTo(1_750_000);
  }

  @Test
  void noWriteToAReadOnlyUnitGoesOutNotEvenAStop() {
    List<String> sent = new ArrayList<>();
    ModbusMaster master =
        master(
            (bytes, now) -> {
              sent.add(bytes.slice(0, 2).toString());
              return List.of();
            });
    master.use(new Timing(WIRE, Framing.RTU, Transport.DIRECT, 10, 100), List.of(SAFE), Set.of(1));

    assertThat(master.executeAtOnce(STOP, SAFE).result()).isEqualTo(new Result.Barred());
    assertThat(master.execute(new Request.Write(1, 0x2000, List.of(0x12, 100)), SAFE).result())
        .isEqualTo(new Result.Barred());
    master.execute(SAFE, SAFE);
    master.executeAtOnce(new Request.Write(2, 0x2000, List.of(1)), SAFE);

    assertThat(sent).startsWith("01 03", "02 06");
  }
}
