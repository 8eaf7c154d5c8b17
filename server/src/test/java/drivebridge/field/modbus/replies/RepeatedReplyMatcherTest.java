package drivebridge.field.modbus.replies;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.support.time.Clock;
import drivebridge.testing.VirtualClock;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A device server may repeat a late reply, as it may an answer. */
class RepeatedReplyMatcherTest {
  private static final Request.Read POLL = read(5);

  private final ReplyMatcher matcher =
      new RepeatedReplyMatcher(new UnansweredRequests(), Clock.system());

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

  @ParameterizedTest
  @CsvSource({"2, EARLIER", "10, ANSWER"})
  void aRefusalThatComesAgainForAMarkerIsACopyUnlessItIsTheGateways(int code, String verdict) {
    var fresh = new RepeatedReplyMatcher(new UnansweredRequests(), new VirtualClock());
    var poll = new Request.Read(1, 0x2100, 5);
    var refusal = new Reply.Refusal(1, 3, code);
    fresh.judge(fresh.sent(new Request.Read(1, 0x0100, 1), false), refusal);

    assertThat(fresh.judge(fresh.sent(fresh.markerBefore(poll, poll), true), refusal))
        .hasToString(verdict);
  }
}
