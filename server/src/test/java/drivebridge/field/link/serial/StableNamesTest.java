package drivebridge.field.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class StableNamesTest {
  @TempDir private Path dev;

  private StableNames names() {
    return new StableNames(dev.resolve("serial"));
  }

  private Path link(String name, String port) throws IOException {
    Path link = dev.resolve("serial").resolve(name);
    Files.createDirectories(link.getParent());
    return Files.createSymbolicLink(link, Files.writeString(dev.resolve(port), ""));
  }

  @Test
  void anAdapterWithASerialNumberIsKnownByIt() throws IOException {
    Path byId = link("by-id/usb-FTDI_A1", "ttyUSB0");
    Path byPath = link("by-path/usb-0:1", "ttyUSB0");

    assertThat(names().insteadOf(dev + "/ttyUSB0")).contains(byId);
    assertThat(names().insteadOf(byPath.toString())).isEmpty();
    assertThat(names().adapter(byPath.toString())).isEqualTo("usb-FTDI_A1");
  }

  @Test
  void twinsThatShareANameAreKnownByTheirSockets() throws IOException {
    link("by-id/usb-1a86_USB_Serial", "ttyUSB1");
    Path first = link("by-path/usb-0:1", "ttyUSB0");
    Path second = link("by-path/usb-0:2", "ttyUSB1");

    assertThat(names().insteadOf(dev + "/ttyUSB0")).contains(first);
    assertThat(names().insteadOf(dev + "/ttyUSB1")).contains(second);
  }

  @Test
  void aSystemWithoutSuchNamesGivesNone() {
    assertThat(names().insteadOf("COM3")).isEmpty();
    assertThat(names().adapter("COM3")).isEmpty();
  }
}
