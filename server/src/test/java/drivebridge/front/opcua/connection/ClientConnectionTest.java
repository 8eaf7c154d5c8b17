package drivebridge.front.opcua.connection;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import org.junit.jupiter.api.Test;

class ClientConnectionTest {
  @Test
  void oneThatIsBeingClosedHoldsNothing() {
    // Netty gives up its buffer before the socket is closed, and another thread can see that.
    var closing =
        new EmbeddedChannel() {
          @Override
          public boolean isActive() {
            return true;
          }
        };
    var connection = new ClientConnection(closing, Runnable::run);

    closing.unsafe().close(closing.voidPromise());

    assertThat(connection.bufferedBytes()).isZero();
  }
}
