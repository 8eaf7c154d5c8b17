package drivebridge.field.modbus.replies;

import com.ghgande.j2mod.modbus.Modbus;
import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Messages;
import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Result.Unanswered;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks one request's answer out of whatever follows it: echo, noise, late and foreign frames. */
public final class ReplyReader {

  private final Bytes sent;
  private final AdapterEcho echo;
  private final Framing framing;
  private final ReplyMatcher matcher;
  private final boolean replyIsCopy;
  private Bytes pending = Bytes.EMPTY;
  private boolean echoed;
  private int skipped;
  private boolean noise;
  private final List<Messages.Found> others = new ArrayList<>();
  private Messages.@Nullable Found answer;

  public ReplyReader(
      Request request, Bytes sent, Framing framing, AdapterEcho echo, ReplyMatcher matcher) {

    this.sent = sent;
    this.echo = echo;
    this.framing = framing;
    this.matcher = matcher;
    replyIsCopy = request.function() == Modbus.WRITE_SINGLE_REGISTER;
  }

  /** Takes more bytes, and returns the answer once it is there. */
  public @Nullable Result accept(Bytes bytes) {
    pending = pending.plus(bytes);
    while (true) {
      Messages.Found found = Messages.find(framing, pending);
      int copyAt =
          echoed || framing == Framing.TCP || (replyIsCopy && !echo.possible())
              ? -1
              : pending.indexOf(sent);
      if (copyAt >= 0 && (found == null || copyAt <= found.frame().start())) {
        consume(copyAt, copyAt + sent.length());
        echoed = true;
        if (!replyIsCopy) {
          echo.cameBack();
        }
      } else if (found == null || mayBeStartOfEcho(found)) {
        pending = pending.from(Math.max(0, pending.length() - 2 * framing.longestFrame()));
        return null;
      } else {
        consume(found.frame().start(), found.frame().end());
        ReplyMatcher.Verdict verdict = matcher.judge(found.frame().id(), found.reply());
        if (verdict != ReplyMatcher.Verdict.ANSWER) {
          others.add(found);
        } else {
          answer = found;
          // A few stray bytes are too few to have been a damaged echo.
          if (!echoed && skipped < sent.length() / 2 && !replyIsCopy) {
            echo.stayedAway();
          }
          return result(found.reply());
        }
      }
    }
  }

  /** Whether anything has come besides the answer and an echo. */
  public boolean heardStrays() {
    return !others.isEmpty() || noise || isNoise(pending);
  }

  public Messages.@Nullable Found answer() {
    return answer;
  }

  /** The sound frames that were not the answer. */
  List<Messages.Found> others() {
    return others;
  }

  /** What has come since the last sound frame. */
  public Bytes rest() {
    return pending;
  }

  /** Whether a frame seems to be under way. */
  public boolean inFrame() {
    return !pending.isEmpty();
  }

  /** The bytes of the frame under way. */
  public int waiting() {
    return pending.length();
  }

  /** Whether a copy of the request came, which is its acknowledgement if there is no echo. */
  public boolean sawPossibleAcknowledgement() {
    return replyIsCopy && echoed;
  }

  /** Why there is no answer once the wait is over, leaving {@link #others()} aside. */
  public Unanswered failure() {
    return noise || isNoise(pending) ? Unanswered.DAMAGED : Unanswered.TIMEOUT;
  }

  private Result result(Reply reply) {
    if (framing == Framing.TCP && reply.isGatewayFailure()) {
      return ((Reply.Refusal) reply).code() == Reply.Refusal.NO_PATH
          ? Unanswered.NO_PATH
          : Unanswered.TIMEOUT;
    }
    return reply.result();
  }

  // The first bytes of a few requests happen to form a sound reply.
  private boolean mayBeStartOfEcho(Messages.Found found) {
    return framing == Framing.RTU
        && !echoed
        && echo.possible()
        && sent.indexOf(pending.from(found.frame().start())) == 0;
  }

  private void consume(int start, int end) {
    skipped += start;
    noise |= isNoise(pending.slice(0, start));
    pending = pending.from(end);
  }

  // A transmitter that switches on or off can leave a stray zero on a line without bias.
  private static boolean isNoise(Bytes bytes) {
    return !bytes.isEmpty() && !bytes.equals(Bytes.of(0));
  }
}
