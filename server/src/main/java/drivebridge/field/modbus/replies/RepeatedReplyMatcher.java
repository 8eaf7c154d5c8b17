package drivebridge.field.modbus.replies;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.gateway.control.Verdict;
import drivebridge.support.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * As {@link ReplyLengthMatcher}, behind a device server that may send a reply twice. TCP keeps the
 * order, so a copy comes before the next true reply: only the last reply can return. A request that
 * it would fit waits for a marker.
 */
final class RepeatedReplyMatcher implements ReplyMatcher {
  /** For so long after a sign of copies, a repeated poll needs a marker, or it could lag. */
  private static final long SUSPICION_LASTS = millis(60_000);

  private static final long JITTER = millis(2);

  private final ReplyLengthMatcher late;
  private final Clock clock;
  private @Nullable Request waiting;
  private boolean waitingIsMarker;
  private @Nullable Request answered;
  private @Nullable Reply answer;

  /** A reply to an earlier request that has come since the last answer. It may return too. */
  private @Nullable Reply lateReply;

  private long suspectUntil;
  private long sentAt;

  /** The shortest time in which a read of each length has been answered. */
  private final Map<Integer, Long> quickest = new HashMap<>();

  RepeatedReplyMatcher(UnansweredRequests ledger, Clock clock) {
    late = new ReplyLengthMatcher(ledger);
    this.clock = clock;
  }

  @Override
  public Request.@Nullable Read markerBefore(Request request, Request.Read safe) {
    boolean samePoll =
        answer instanceof Reply.Data
            && request.equals(safe)
            && request.equals(answered)
            && clock.nanos() >= suspectUntil;
    Request.Read marker = late.markerBefore(request, safe);
    boolean copyFits =
        (answer != null && answer.fits(request) && !samePoll)
            || (lateReply != null && lateReply.fits(request));
    if (marker == null && copyFits) {
      // A length that polls, parameters and the markers for late replies seldom have.
      int count = request instanceof Request.Read read && read.count() == 4 ? 3 : 4;
      var fresh = new Request.Read(safe.unit(), safe.address(), count);
      return requireNonNullElse(late.markerBefore(fresh, safe), fresh);
    }
    return marker;
  }

  @Override
  public int sent(Request request, boolean marker) {
    waiting = request;
    waitingIsMarker = marker;
    sentAt = clock.nanos();
    return late.sent(request, marker);
  }

  @Override
  public Verdict judge(int id, Reply reply) {
    // No drive refuses a marker, so such a refusal is the copy that it is there to clear away.
    boolean copy =
        reply.equals(answer)
            && (!reply.fits(requireNonNull(waiting))
                || (waitingIsMarker
                    && reply instanceof Reply.Refusal
                    && !reply.isGatewayFailure()));
    copy |= waitingIsMarker && reply.equals(lateReply) && reply.fits(requireNonNull(waiting));
    long took = clock.nanos() - sentAt;
    // A repeated poll has no marker, so an old reply shows only by coming too soon.
    if (reply instanceof Reply.Data data
        && requireNonNull(waiting).equals(answered)
        && took < quickest.getOrDefault(data.values().size(), 0L) * 2 / 3 - JITTER) {
      quickest.clear();
      copy = true;
    }
    if (copy) {
      lateReply = null;
      stray();
      return Verdict.EARLIER;
    }
    Verdict verdict = late.judge(id, reply);
    lateReply = verdict == Verdict.EARLIER ? reply : verdict == Verdict.ANSWER ? null : lateReply;
    if (verdict == Verdict.ANSWER) {
      if (reply instanceof Reply.Data data) {
        // A possible copy sets no record for speed, or later copies would pass for answers.
        boolean mayBeCopy = reply.equals(answer);
        quickest.merge(
            data.values().size(),
            took,
            (before, now) -> mayBeCopy ? before : Math.min(before, now));
      }
      answered = waiting;
      answer = reply;
    }
    return verdict;
  }

  @Override
  public void stray() {
    suspectUntil = clock.nanos() + SUSPICION_LASTS;
  }
}
