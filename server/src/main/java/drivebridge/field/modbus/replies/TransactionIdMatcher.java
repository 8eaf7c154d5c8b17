package drivebridge.field.modbus.replies;

import static java.util.Objects.requireNonNull;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.gateway.control.Verdict;
import org.jspecify.annotations.Nullable;

/** Modbus TCP's transaction ids, which need no markers. */
final class TransactionIdMatcher implements ReplyMatcher {
  private @Nullable Request waiting;
  private int id;

  @Override
  public int sent(Request request, boolean marker) {
    waiting = request;
    id = (id + 1) & 0xFFFF;
    return id;
  }

  @Override
  public Verdict judge(int replyId, Reply reply) {
    return replyId == id && reply.fits(requireNonNull(waiting)) ? Verdict.ANSWER : Verdict.UNASKED;
  }
}
