package drivebridge.modbus;

import com.ghgande.j2mod.modbus.Modbus;
import drivebridge.link.Bytes;
import drivebridge.modbus.Result.Unanswered;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks one request's answer out of whatever follows it: echo, noise, late and foreign frames. */
final class Reception {
  private final Request request;
  private final Bytes sent;
  private final Echo echo;
  private final Predicate<Reply> settle;
  private final boolean replyIsCopy;
  private Bytes pending = Bytes.EMPTY;
  private boolean echoed;
  private int skipped;
  private boolean noise;
  private boolean mismatch;

  /** {@code settle} is shown every sound frame, and says whether anyone asked for it. */
  Reception(Request request, Bytes sent, Echo echo, Predicate<Reply> settle) {
    this.request = request;
    this.sent = sent;
    this.echo = echo;
    this.settle = settle;
    replyIsCopy = request.function() == Modbus.WRITE_SINGLE_REGISTER;
  }

  /** Takes more bytes, and returns the answer once it is there. */
  @Nullable Result accept(Bytes bytes) {
    pending = pending.plus(bytes);
    while (true) {
      RtuCodec.Found found = RtuCodec.find(pending);
      int copyAt = echoed || (replyIsCopy && !echo.possible()) ? -1 : pending.indexOf(sent);
      if (copyAt >= 0 && (found == null || copyAt <= found.start())) {
        consume(copyAt, copyAt + sent.length());
        echoed = true;
        if (!replyIsCopy) {
          echo.cameBack();
        }
      } else if (found == null || mayBeStartOfEcho(found)) {
        pending = pending.from(Math.max(0, pending.length() - 2 * RtuCodec.LONGEST_FRAME));
        return null;
      } else {
        consume(found.start(), found.end());
        mismatch |= !settle.test(found.reply());
        if (found.reply().fits(request)) {
          // A few stray bytes are too few to have been a damaged echo.
          if (!echoed && skipped < sent.length() / 2 && !replyIsCopy) {
            echo.stayedAway();
          }
          return found.reply().result();
        }
      }
    }
  }

  /** Whether a frame seems to be under way. */
  boolean inFrame() {
    return !pending.isEmpty();
  }

  /** Whether a copy of the request came, which is its acknowledgement if there is no echo. */
  boolean sawPossibleAcknowledgement() {
    return replyIsCopy && echoed;
  }

  /** Why there is no answer, once the wait is over. */
  Unanswered failure() {
    if (noise || isNoise(pending)) {
      return Unanswered.DAMAGED;
    }
    return mismatch ? Unanswered.MISMATCH : Unanswered.TIMEOUT;
  }

  // The first bytes of a few requests happen to form a sound reply.
  private boolean mayBeStartOfEcho(RtuCodec.Found found) {
    return !echoed && echo.possible() && sent.indexOf(pending.from(found.start())) == 0;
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
