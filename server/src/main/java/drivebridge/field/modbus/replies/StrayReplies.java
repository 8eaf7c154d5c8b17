package drivebridge.field.modbus.replies;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Messages;
import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Result.Unanswered;
import drivebridge.support.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says what the sound frames were that answered no request in time: late replies, copies, or a
 * second master's. It decides nothing about values; that is the {@link ReplyMatcher}'s job.
 */
public final class StrayReplies {
  private static final Logger LOG = LoggerFactory.getLogger(StrayReplies.class);
  private static final int REPLIES_KEPT = 4;

  /** A master that polls once a minute is still remembered. */
  private static final long SUSPICION_LASTS = millis(600_000);

  /** One frame may be an accident. */
  private static final int FRAMES_UNTIL_WARNING = 3;

  private final UnansweredRequests ledger;
  private final Deque<Bytes> recent = new ArrayDeque<>();
  private final Set<Integer> lateUnits = new HashSet<>();
  private final String port;
  private final Framing framing;
  private final Consumer<Reply> late;
  private final Clock clock;
  private Bytes pending = Bytes.EMPTY;
  private long suspectUntil;
  private long copySeenAt = Long.MIN_VALUE;
  private int unasked;
  private @Nullable Request last;
  private @Nullable Reply lastAnswer;
  private boolean rivalled;

  /** {@code late} is told of each late reply. */
  public StrayReplies(
      UnansweredRequests ledger, String port, Framing framing, Consumer<Reply> late, Clock clock) {
    this.ledger = ledger;
    this.port = port;
    this.framing = framing;
    this.late = late;
    this.clock = clock;
  }

  public boolean secondMaster() {
    return clock.nanos() < suspectUntil;
  }

  /** Whether a copy came recently. It may have been our reply, behind another master's. */
  public boolean copiesOfLate() {
    return copySeenAt > clock.nanos() - UnansweredRequests.LATEST_REPLY;
  }

  /** Whether another reply than its answer has fitted the last request. */
  public boolean rivalled() {
    return rivalled;
  }

  /** Takes bytes that came while nothing was asked. */
  public void idle(Bytes bytes) {
    pending = pending.plus(bytes);

    Messages.Found found;
    while ((found = Messages.find(framing, pending)) != null) {
      pending = pending.from(found.frame().end());
      rivalled |= isRival(found);
      // A copy would have come before the answer. After it, this may be the true reply.
      boolean displaced = lastAnswer != null && isRival(found);
      if (!isLate(found) && (!isCopy(found) || displaced)) {
        unasked();
      }
    }
    pending = pending.from(Math.max(0, pending.length() - framing.longestFrame()));
  }

  /** Takes the frames of a request's wait. Returns its result, with a failure's true cause. */
  public Result ended(UnansweredRequests.Sent sent, ReplyReader reader, Result result) {
    Messages.Found answer = reader.answer();
    last = sent.request();
    lastAnswer = answer == null ? null : answer.reply();
    rivalled = reader.others().stream().anyMatch(this::isRival);
    List<Messages.Found> wrong =
        reader.others().stream().filter(found -> !isLate(found) && !isCopy(found)).toList();
    // An exception may have been a gateway's, or the late one of an earlier request.
    boolean mayStillCome =
        result instanceof Result.Refused refused
            && (!refused.meansNotDone() || ledger.hasMissed(sent.request().unit()));
    if (answer == null || mayStillCome) {
      ledger.miss(sent);
    }
    if (answer != null) {
      remember(answer);
      lateUnits.remove(sent.request().unit());
      wrong.forEach(any -> unasked());
    }
    pending = Bytes.EMPTY;
    idle(reader.rest());
    if (answer != null || result != Unanswered.TIMEOUT) {
      return result;
    }
    // In the answer's place, a wrong frame is the unit's own fault.
    if (wrong.isEmpty() || secondMaster()) {
      return lateUnits.contains(sent.request().unit()) ? Unanswered.LATE : Unanswered.TIMEOUT;
    }
    Reply reply = wrong.get(0).reply();
    return reply.unit() != sent.request().unit()
        ? Unanswered.WRONG_UNIT
        : reply.fits(sent.request()) ? Unanswered.WRONG_ID : Unanswered.MISMATCH;
  }

  private boolean isRival(Messages.Found found) {
    return last != null && found.reply().fits(last) && !found.reply().equals(lastAnswer);
  }

  private boolean isLate(Messages.Found found) {
    UnansweredRequests.Sent asked =
        ledger.missedFor(found.frame().id(), found.reply(), clock.nanos()).orElse(null);
    if (asked != null) {
      // Without an id an exception fits any request, so the one that was picked may yet get its
      // reply.
      if (framing == Framing.TCP || !(found.reply() instanceof Reply.Refusal)) {
        ledger.answeredLate(asked);
      }
      remember(found);
      // A late exception does not show that the time-out is too short.
      if (!(found.reply() instanceof Reply.Refusal)) {
        lateUnits.add(asked.request().unit());
      }
      late.accept(found.reply());
    }
    return asked != null;
  }

  private boolean isCopy(Messages.Found found) {
    boolean copy = recent.contains(whole(found));
    copySeenAt = copy ? clock.nanos() : copySeenAt;
    return copy;
  }

  private void remember(Messages.Found found) {
    recent.add(whole(found));
    if (recent.size() > REPLIES_KEPT) {
      recent.remove();
    }
  }

  private static Bytes whole(Messages.Found found) {
    return Bytes.ofWords(List.of(found.frame().id())).plus(found.frame().message());
  }

  private void unasked() {
    unasked = secondMaster() ? Math.min(unasked, FRAMES_UNTIL_WARNING) + 1 : 1;
    suspectUntil = clock.nanos() + SUSPICION_LASTS;
    if (unasked == FRAMES_UNTIL_WARNING) {
      LOG.warn(
          "{} brings replies that the bridge did not ask for, so a second master is probably using the line. Disconnect that master.{}",
          port,
          framing == Framing.TCP
              ? ""
              : " Until then, a value that changes is read again before it is shown.");
    }
  }
}
