package drivebridge.field.link.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.SocketOpener;
import drivebridge.field.link.Wire;
import drivebridge.support.time.Clock;
import drivebridge.testing.TcpDevice;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpeningTest {
  @Test
  void aHostIsReachedAtWhicheverOfItsAddressesAnswers() throws IOException {
    try (var server = new TcpDevice(() -> (bytes, now) -> List.of())) {
      // The server listens on 127.0.0.1 alone.
      InetAddress[] addresses = new InetAddress[5];
      for (int i = 0; i < addresses.length; i++) {
        addresses[i] = InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) (5 - i)});
      }
      var opener = new SocketOpener("server", server.port(), host -> addresses, Clock.system());

      assertThatThrownBy(opener::open).hasMessageContaining("refused");
      opener.open().close();
      opener.open().close();

      Awaitility.await().until(() -> server.connections.get() == 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5, false, hardware does not answer",
    "6, false, hardware does not answer",
    "16, false, busy",
    "13, false, dialout",
    "2, true, does not exist",
    "5, true, busy",
    "31, true, hardware does not answer",
    "87, true, does not accept",
    "13, true, system error 13"
  })
  void anErrorNumberIsReadAsItsSystemMeansIt(int error, boolean windows, String advice) {
    assertThat(OpenFailure.explain(error, windows, new Wire(9600, SerialFormat.F8N2)))
        .contains(advice);
  }
}
