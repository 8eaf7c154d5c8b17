package drivebridge.field.modbus.replies;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.support.time.Clock;
import org.jspecify.annotations.Nullable;

/** What makes sure that a reply belongs to the request that it is taken for. Used by one thread. */
public interface ReplyMatcher {
  /** A read that must be answered before the request may go, if one is needed. */
  default Request.@Nullable Read markerBefore(Request request, Request.Read safe) {
    return null;
  }

  /** Notes a request that is going out, and returns the id for its frame. */
  int sent(Request request, boolean marker);

  /** Takes a sound reply that came while the last request waited. */
  Verdict judge(int id, Reply reply);

  /** Notes bytes that came while nothing was asked. */
  default void stray() {}

  /** Whose reply it is. */
  enum Verdict {
    ANSWER,
    /** It belongs to an earlier request. */
    EARLIER,
    UNASKED
  }

  static ReplyMatcher of(Transport transport, UnansweredRequests ledger, Clock clock) {
    return switch (transport) {
      case DIRECT -> new ReplyLengthMatcher(ledger);
      case TUNNEL -> new RepeatedReplyMatcher(ledger, clock);
      case MODBUS_TCP -> new TransactionIdMatcher();
    };
  }
}
