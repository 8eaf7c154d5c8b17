package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.modbus.frames.Messages;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Result.Unanswered;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.modbus.replies.AdapterEcho;
import drivebridge.field.modbus.replies.ReplyMatcher;
import drivebridge.field.modbus.replies.ReplyReader;
import drivebridge.field.modbus.replies.StrayReplies;
import drivebridge.field.modbus.replies.UnansweredRequests;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.Set;

/**
 * Puts one request at a time on the link after its silence, and waits for the reply. Used by one
 * thread.
 */
final class Transceiver {
  /**
   * @param replied whether a frame answered it, if only a gateway's own exception
   * @param echoOrAcknowledgement whether nothing came but a copy of the request
   */
  record Attempt(Transaction transaction, boolean replied, boolean echoOrAcknowledgement) {}

  private final ReopeningLink link;

  private final ReplyMatcher matcher;
  private final StrayReplies strays;
  private final CharacterPause pause;
  private final Clock clock;
  private Timing timing;
  private Set<Integer> readOnlyUnits = Set.of();
  private AdapterEcho echo = new AdapterEcho();
  private boolean open;
  private boolean heardStrays;
  private long lastByteAt;
  private long patienceEnds = Clock.NEVER;

  Transceiver(
      ReopeningLink link, Timing timing, ReplyMatcher matcher, StrayReplies strays, Clock clock) {
    this.link = link;
    this.timing = timing;
    this.matcher = matcher;
    this.strays = strays;
    this.clock = clock;
    pause = new CharacterPause(timing.spoken());
  }

  void use(Timing next, Set<Integer> readOnly) {
    timing = next;
    readOnlyUnits = readOnly;
  }

  AdapterEcho echo() {
    return echo;
  }

  boolean heardStrays() {
    return heardStrays;
  }

  /** When the silence after the last byte that was seen ends. */
  long silentAt() {
    return lastByteAt + timing.silence();
  }

  boolean isOpen() {
    return open;
  }

  void awaitSilence() {
    try {
      if (!open) {
        link.read(0);
        open = true;
        lastByteAt = clock.nanos();
      }
      // A line that never falls silent must not hold up a stop for ever.
      long longestFrame = timing.wire().nanos(timing.framing().longestFrame()) + timing.silence();
      patienceEnds = Math.min(patienceEnds, clock.nanos() + longestFrame);
      Chunk chunk;
      while ((chunk = link.read(lastByteAt + timing.silence())) != null) {
        stray(chunk);
        if (clock.nanos() >= patienceEnds) {
          return;
        }
      }
      patienceEnds = Clock.NEVER;
    } catch (IOException e) {
      portLost();
    }
  }

  /** Sends nothing, and returns when something has come or the deadline has. */
  void listen(long deadline) {
    try {
      Chunk chunk = link.read(deadline);
      if (chunk != null) {
        stray(chunk);
      }
    } catch (IOException e) {
      portLost();
    }
  }

  /** To be called straight after {@link #awaitSilence()}. */
  Attempt send(Request request, boolean marker) {
    long sentAt = clock.nanos();
    // Every frame passes here, so this holds whatever the layers above have let through.
    if (request instanceof Request.Write && readOnlyUnits.contains(request.unit())) {
      return new Attempt(ended(request, new Result.Barred(), sentAt, sentAt), false, false);
    } else if (!open) {
      return new Attempt(
          ended(request, new Result.NotSent(Unanswered.PORT_LOST), sentAt, sentAt), false, false);
    }
    patienceEnds = Clock.NEVER;
    int id = matcher.sent(request, marker);
    Bytes frame = timing.spoken().wrap(id, Messages.encode(request));
    var reader = new ReplyReader(request, frame, timing.spoken(), echo, matcher);
    Result result;
    try {
      link.write(frame);
      result = receive(reader, request, clock.nanos() + timing.sending(request));
    } catch (IOException e) {
      portLost();
      result = Unanswered.PORT_LOST;
    }
    heardStrays |= reader.heardStrays();
    result = strays.ended(new UnansweredRequests.Sent(id, request, sentAt), reader, result);
    boolean answered = !(result instanceof Unanswered);
    return new Attempt(
        ended(request, result, sentAt, answered ? lastByteAt : clock.nanos()),
        reader.answer() != null,
        !answered && reader.sawPossibleAcknowledgement());
  }

  /**
   * Sends one request in another speed or format, and sets the port back. To be called straight
   * after {@link #awaitSilence()}. Whatever comes beside the reply makes it count as damaged, since
   * a second drive may have answered.
   */
  Transaction borrow(Timing other, Request request) {
    long start = clock.nanos();
    if (!open) {
      return ended(request, new Result.NotSent(Unanswered.PORT_LOST), start, start);
    }
    var ledger = new UnansweredRequests();
    var guest =
        new Transceiver(
            link,
            other,
            ReplyMatcher.of(other.transport(), ledger, clock),
            new StrayReplies(ledger, link.name(), other.spoken(), late -> {}, clock),
            clock);
    guest.open = true;
    guest.echo = echo;
    try {
      link.use(other.wire());
      Transaction done = guest.send(request, false).transaction();
      if (!(done.result() instanceof Unanswered)) {
        guest.listen(guest.silentAt());
      }
      if (guest.open) {
        link.use(timing.wire());
        lastByteAt = guest.lastByteAt;
        return guest.heardStrays ? ended(request, Unanswered.DAMAGED, start, clock.nanos()) : done;
      }
    } catch (IOException e) {
      // The link has closed the port, and has said why.
    }
    portLost();
    return ended(request, Unanswered.PORT_LOST, start, clock.nanos());
  }

  // A wrong frame does not end the wait: the right one may follow, and we would talk over it.
  private Result receive(ReplyReader reader, Request request, long requestEnd) throws IOException {
    long answering = timing.answering(request);
    // A device server passes a reply on only once it has the whole of it.
    long mustStart =
        requestEnd
            + millis(timing.timeoutMs())
            + (timing.transport() == Transport.DIRECT ? timing.wire().nanos(1) : answering);
    long deadline = mustStart;
    long longestPause = 0;
    long listeningSince = 0;
    Chunk chunk;
    while ((chunk = link.read(deadline)) != null) {
      longestPause =
          Math.max(
              longestPause,
              reader.inFrame() ? chunk.arrivedAt() - Math.max(lastByteAt, listeningSince) : 0);
      lastByteAt = chunk.arrivedAt();
      if (lastByteAt > mustStart + answering + pause.allowedInAll(reader.rest())) {
        break;
      }
      Result result = reader.accept(chunk.bytes());
      if (result != null) {
        pause.answered(longestPause);
        return result;
      }
      // Waking for each character would be most of this thread's work.
      if (timing.transport() == Transport.DIRECT && reader.inFrame()) {
        clock.sleepUntil(lastByteAt + answering - timing.wire().nanos(reader.waiting()));
        listeningSince = clock.nanos();
      }
      long resumeBy =
          Math.min(
              mustStart + answering + pause.allowedInAll(reader.rest()),
              lastByteAt + pause.allowedAfter(reader.rest()));
      deadline = reader.inFrame() ? Math.max(mustStart, resumeBy) : mustStart;
    }
    pause.cutOff(reader.rest());
    // A reply that is only just late would start now, so the pause counts from here.
    lastByteAt = clock.nanos();
    return reader.failure();
  }

  private void stray(Chunk chunk) {
    lastByteAt = Math.max(lastByteAt, chunk.arrivedAt());
    matcher.stray();
    strays.idle(chunk.bytes());
    heardStrays = true;
  }

  private Transaction ended(Request request, Result result, long sentAt, long endedAt) {
    return new Transaction(request, result, sentAt, endedAt, clock.timeOf(endedAt));
  }

  // Another adapter may be plugged in next.
  private void portLost() {
    open = false;
    echo = new AdapterEcho();
    patienceEnds = Clock.NEVER;
  }
}
