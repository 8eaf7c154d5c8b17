package drivebridge.field.link.serial;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.support.time.Clock;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** jSerialComm on a pseudo-terminal. */
@EnabledOnOs(OS.LINUX)
class SerialLinkTest {
  private final Clock clock = Clock.system();

  @TempDir Path folder;

  private Link open(Path port) throws IOException {
    return SerialLink.open(port.toString(), SerialDrive.WIRE, Rs485Mode.LEAVE, clock);
  }

  private Bytes read(Link link, int count) throws IOException {
    Bytes bytes = Bytes.EMPTY;
    while (bytes.length() < count) {
      Chunk chunk = link.read(clock.nanos() + millis(20_000));
      bytes = bytes.plus(requireNonNull(chunk).bytes());
    }
    return bytes;
  }

  @Test
  void passesEveryByteValueBothWaysAndNoticesAnUnplug() throws IOException {
    Bytes all = Bytes.of(IntStream.range(0, 256).toArray());
    try (Pty pty = new Pty(folder.resolve("port"));
        Link link = open(folder.resolve("port"))) {
      assertThat(link.read(clock.nanos() + millis(5))).isNull();
      link.write(all);
      assertThat(read(pty, 256)).isEqualTo(all);
      pty.write(all);
      assertThat(read(link, 256)).isEqualTo(all);

      ((Link) pty).close();
      assertThatThrownBy(() -> read(link, 1)).hasMessageContaining("unplugged");
      assertThatThrownBy(() -> link.write(all)).hasMessageContaining("unplugged");
    }
  }

  @Test
  void anOpenPortTakesAnotherSettingAndItsOwnAgain() throws IOException {
    try (Pty pty = new Pty(folder.resolve("port"));
        Link link = open(folder.resolve("port"))) {
      for (Wire wire :
          List.of(new Wire(19200, SerialFormat.F7N2), SerialDrive.WIRE, SerialDrive.WIRE)) {
        link.use(wire);
        link.write(Bytes.of(1, 2));
        assertThat(read(pty, 2)).isEqualTo(Bytes.of(1, 2));
        pty.write(Bytes.of(3));
        assertThat(read(link, 1)).isEqualTo(Bytes.of(3));
      }
    }
  }

  @Test
  void aMissingPathDoesNotFallBackToADeviceOfTheSameName() {
    assertThatThrownBy(() -> open(folder.resolve("null"))).hasMessageContaining("does not exist");
  }

  @Test
  void aFileIsNoSerialPortAndStaysUntouched() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "notes");

    assertThatThrownBy(() -> open(file)).hasMessageContaining("not a serial port");
    assertThat(file).hasContent("notes");
  }
}
