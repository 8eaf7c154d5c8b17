package drivebridge.field.sim;

import static drivebridge.support.time.Clock.millis;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device.Burst;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Crc;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.testing.Hex;
import drivebridge.testing.VirtualClock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedDriveTest {
  private static final Wire WIRE = new Wire(9600, SerialFormat.F8N2);

  private final VirtualClock clock = new VirtualClock();
  private final SimulatedDrive drive = new SimulatedDrive(Families.VFD_E, 1, WIRE, clock);

  private String ask(String request) {
    return drive.answer(Hex.bytes(request)).toString();
  }

  private int read(int register) {
    return drive.answer(Bytes.of(3).plus(Bytes.ofWords(List.of(register, 1)))).wordAt(2);
  }

  /** The exception code, or 0. */
  private int write(int register, int value) {
    Bytes reply = drive.answer(Bytes.of(6).plus(Bytes.ofWords(List.of(register, value))));
    return reply.at(0) == 6 ? 0 : reply.at(1);
  }

  private List<Integer> statusAndFrequencyAfter(long milliseconds) {
    clock.advance(milliseconds);
    return List.of(read(0x2101), read(0x2103));
  }

  @Test
  void rampsUpThroughAReversalAndDown() {
    write(0x010A, 50);
    ask("10 2000 0002 04 0012 0BB8");
    assertThat(statusAndFrequencyAfter(1000)).containsExactly(0x0503, 600);
    assertThat(statusAndFrequencyAfter(9000)).containsExactly(0x0503, 3000);
    assertThat(read(0x2104)).isBetween(18, 42);
    assertThat(read(0x2109)).isEqualTo(1100);

    write(0x2000, 0x30);
    assertThat(statusAndFrequencyAfter(1000)).containsExactly(0x0513, 1800);
    assertThat(statusAndFrequencyAfter(2500)).containsExactly(0x051B, 600);

    write(0x2000, 0);
    assertThat(drive.running()).isTrue();
    write(0x2000, 1);
    assertThat(statusAndFrequencyAfter(250)).containsExactly(0x0519, 300);
    assertThat(statusAndFrequencyAfter(1000)).containsExactly(0x0518, 0);
    assertThat(read(0x2104)).isZero();
  }

  @Test
  void jogsAtItsOwnFrequencyAndStandsByAtZero() {
    write(0x2000, 0x13);
    assertThat(statusAndFrequencyAfter(200)).containsExactly(0x0507, 600);

    write(0x2001, 0);
    write(0x2000, 0x12);
    assertThat(statusAndFrequencyAfter(2000)).containsExactly(0x0502, 0);
  }

  @Test
  void aFaultCoastsIsRecordedAndBarsStartsUntilItIsReset() {
    write(0x2000, 0x12);
    clock.advance(1000);
    write(0x2002, 1);
    write(0x2000, 0x12);
    assertThat(statusAndFrequencyAfter(10)).containsExactly(0x0500, 0);
    assertThat(List.of(read(0x2100), read(0x0608))).containsExactly(8, 8);

    write(0x2002, 2);
    assertThat(read(0x2100)).isZero();
    assertThat(drive.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, false", "2, false", "3, true"})
  void itsBusTimeoutStopsTheMotorIfSetTo(int reaction, boolean keepsRunning) {
    write(0x0902, reaction);
    write(0x0903, 10);
    write(0x2000, 0x12);
    clock.advance(990);
    assertThat(drive.running()).isTrue();
    clock.advance(20);
    assertThat(drive.running()).isEqualTo(keepsRunning);
  }

  @Test
  void runsFromItsTerminalsUnderAVaryingLoadAndIgnoresTheBus() {
    drive.runFromTerminals();
    assertThat(write(0x2000, 1)).isZero();
    assertThat(statusAndFrequencyAfter(20_000).get(0)).isEqualTo(0x0203);

    int current = read(0x2104);
    clock.advance(3000);
    assertThat(read(0x2104)).isNotEqualTo(current);
  }

  @ParameterizedTest
  @CsvSource({
    "04 2100 0001, 84 01",
    "03 07FD 0001, 83 02",
    "03 2000 0001, 83 02",
    "03 2104 0002, 83 02",
    "03 2100 0015, 83 03",
    "06 0100 1387, 86 03",
    "06 0002 0005, 86 03",
    "06 0001 0005, 86 04",
    "10 2000 0002 02 0012, 90 03",
    "08 0000 1234, 08 00 00 12 34"
  })
  void refusesAsTheManualSays(String request, String reply) {
    assertThat(ask(request)).isEqualTo(reply);
  }

  @Test
  void reservedRegistersCanReadAsZero() {
    drive.readReservedAsZero(true);
    assertThat(ask("03 2107 0002")).isEqualTo("03 04 00 00 0C B2");
  }

  @Test
  void aPasswordLocksAndThreeWrongTriesLockOutUntilThePowerIsCycled() {
    write(0x0009, 1234);
    assertThat(write(0x0109, 50)).isEqualTo(4);
    IntStream.range(0, 3).forEach(i -> write(0x0008, 1));
    assertThat(List.of(read(0x0008), read(0x2100), write(0x0008, 1234))).containsExactly(3, 17, 4);

    drive.power(false);
    drive.power(true);
    write(0x0008, 1234);
    assertThat(write(0x0109, 50)).isZero();
  }

  @Test
  void aFactoryResetCutsTheLink() {
    assertThat(drive.takes(null)).isTrue();
    write(0x0002, 9);

    assertThat(drive.parameter(0x0100)).isEqualTo(5000);
    assertThat(drive.takes(null)).isFalse();
  }

  @Test
  void theLineChargesForEachCharacterAndIgnoresWhatIsNotForIt() {
    var line = new SimulatedLine(List.of(drive), Framing.RTU, WIRE.nanos(1));
    assertThat(line.receive(Crc.append(Hex.bytes("02 03 2102 0002")), 0)).isEmpty();
    assertThat(line.receive(Hex.bytes("01 03 21 02 00 02 6F F8"), millis(200))).isEmpty();
    assertThat(line.receive(Hex.bytes("01 03 21"), millis(1000))).isEmpty();

    Burst reply = line.receive(Hex.bytes("02 00 02 6F F7"), millis(1001)).get(0);
    assertThat(reply.bytes()).isEqualTo(Hex.bytes("01 03 04 17 70 00 00 FE 5C"));
    assertThat(reply.end() / 1e6).isCloseTo(1000 + 17 * 1.1458 + 10, within(0.01));
  }

  @Test
  void speaksAsciiAndModbusTcp() {
    var ascii = new SimulatedLine(List.of(drive), Framing.ASCII, 0);
    Bytes reply =
        ascii.receive(Bytes.copyOf(":010321020002D7\r\n".getBytes(UTF_8)), 0).get(0).bytes();
    assertThat(new String(reply.toArray(), UTF_8)).isEqualTo(":0103041770000071\r\n");

    var tcp = new SimulatedLine(List.of(drive), Framing.TCP, 0);
    assertThat(tcp.receive(Hex.bytes("BEEF 0000 0006 01 03 2102 0001"), 0).get(0).bytes())
        .isEqualTo(Hex.bytes("BEEF 0000 0005 01 03 02 1770"));
  }
}
