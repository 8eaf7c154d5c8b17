package drivebridge.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.time.Clock;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** A device server may repeat a late reply, as it may an answer. */
class WithoutRepeatsTest {
  private static final Request.Read POLL = read(5);

  private final Order order = new WithoutRepeats(Clock.system());

  private static Request.Read read(int count) {
    return new Request.Read(1, 0x2100, count);
  }

  private static Reply reply(int count, int value) {
    return new Reply.Data(1, Collections.nCopies(count, value));
  }

  @Test
  void aPollWaitsForAMarkerWhileTheCopyOfALateReplyMayCome() {
    order.sent(POLL, false);
    order.sent(order.markerBefore(POLL, POLL), true);

    assertThat(order.judge(0, reply(5, 7))).isEqualTo(Order.Verdict.EARLIER);
    assertThat(order.markerBefore(POLL, POLL)).isNotNull();
  }

  @Test
  void suchACopyDoesNotAnswerAMarker() {
    order.sent(read(2), true);
    order.sent(read(3), true);
    order.judge(0, reply(2, 7));
    order.sent(read(2), true);

    assertThat(order.judge(0, reply(2, 7))).isEqualTo(Order.Verdict.EARLIER);
    assertThat(order.judge(0, reply(2, 7))).isEqualTo(Order.Verdict.ANSWER);
  }
}
