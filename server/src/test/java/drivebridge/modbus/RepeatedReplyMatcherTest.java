package drivebridge.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.time.Clock;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** A device server may repeat a late reply, as it may an answer. */
class RepeatedReplyMatcherTest {
  private static final Request.Read POLL = read(5);

  private final ReplyMatcher matcher = new RepeatedReplyMatcher(Clock.system());

  private static Request.Read read(int count) {
    return new Request.Read(1, 0x2100, count);
  }

  private static Reply reply(int count, int value) {
    return new Reply.Data(1, Collections.nCopies(count, value));
  }

  @Test
  void aPollWaitsForAMarkerWhileTheCopyOfALateReplyMayCome() {
    matcher.sent(POLL, false);
    matcher.sent(matcher.markerBefore(POLL, POLL), true);

    assertThat(matcher.judge(0, reply(5, 7))).isEqualTo(ReplyMatcher.Verdict.EARLIER);
    assertThat(matcher.markerBefore(POLL, POLL)).isNotNull();
  }

  @Test
  void suchACopyDoesNotAnswerAMarker() {
    matcher.sent(read(2), true);
    matcher.sent(read(3), true);
    matcher.judge(0, reply(2, 7));
    matcher.sent(read(2), true);

    assertThat(matcher.judge(0, reply(2, 7))).isEqualTo(ReplyMatcher.Verdict.EARLIER);
    assertThat(matcher.judge(0, reply(2, 7))).isEqualTo(ReplyMatcher.Verdict.ANSWER);
  }
}
