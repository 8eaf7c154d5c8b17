package drivebridge.field.modbus.replies;

import static java.util.Objects.requireNonNull;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.control.Verdict;
import org.jspecify.annotations.Nullable;

/** Serial frames carry no id, so late replies are told apart by their lengths. */
public final class ReplyLengthMatcher implements ReplyMatcher {
  private final UnansweredRequests ledger;
  private @Nullable Request waiting;

  public ReplyLengthMatcher(UnansweredRequests ledger) {
    this.ledger = ledger;
  }

  @Override
  public Request.@Nullable Read markerBefore(Request request, Request.Read safe) {
    return ledger.markerBefore(request, safe);
  }

  @Override
  public int sent(Request request, boolean marker) {
    waiting = request;
    ledger.await(request, marker);
    return 0;
  }

  @Override
  public Verdict judge(int id, Reply reply) {
    // After a gateway's exception the drive's own reply may still come.
    boolean isFinal = !(reply.result() instanceof Result.Refused refused) || refused.meansNotDone();
    boolean asked = isFinal && ledger.settle(reply);
    return reply.fits(requireNonNull(waiting))
        ? Verdict.ANSWER
        : asked ? Verdict.EARLIER : Verdict.UNASKED;
  }
}
