package drivebridge.modbus;

import static drivebridge.time.Clock.millis;

import drivebridge.link.Bytes;
import drivebridge.link.Link.Chunk;
import drivebridge.link.ReopeningLink;
import drivebridge.modbus.Result.Unanswered;
import drivebridge.time.Clock;
import java.io.IOException;

/** The master of one line, used by one thread. It never repeats a request. */
public final class ModbusMaster implements AutoCloseable {
  /** The longest pause within a reply. USB adapters hold bytes back for 16 ms by default. */
  private static final long LONGEST_PAUSE = millis(50);

  /**
   * A device server that says nothing for this long, on top of a time-out, gets a new connection.
   */
  private static final long LONGEST_SILENCE = millis(1000);

  private final ReplyMatcher matcher;
  private final ReopeningLink link;
  private final Timing timing;
  private final Clock clock;
  private AdapterEcho echo = new AdapterEcho();
  private boolean open;
  private boolean strays;
  private long lastByteAt;
  private long hangUpAt = Clock.NEVER;
  private long patienceEnds = Clock.NEVER;

  public ModbusMaster(ReopeningLink link, Timing timing, Clock clock) {
    this.link = link;
    this.timing = timing;
    matcher = ReplyMatcher.of(timing.transport(), clock);
    this.clock = clock;
  }

  /**
   * Discards input until the line has been silent for long enough. Call it before choosing the next
   * request, so that the choice is made at the last moment.
   */
  public void awaitSilence() {
    try {
      // The connection may be half dead, and TCP would deliver a start in it whenever it recovers.
      if (clock.nanos() >= hangUpAt) {
        hangUpAt = Clock.NEVER;
        link.close();
      }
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
        lastByteAt = Math.max(lastByteAt, chunk.arrivedAt());
        hangUpAt = Clock.NEVER;
        matcher.stray();
        strays = true;
        if (clock.nanos() >= patienceEnds) {
          return;
        }
      }
      patienceEnds = Clock.NEVER;
    } catch (IOException e) {
      portLost();
    }
  }

  /**
   * Sends the request, unless a late reply could be taken for its answer. Then a shorter read of
   * the safe block goes in its place.
   *
   * @param safe registers that this unit always lets us read
   */
  public Transaction execute(Request request, Request.Read safe) {
    Request.Read marker = matcher.markerBefore(request, safe);
    if (marker == null) {
      return executeAtOnce(request, safe);
    }
    Transaction done = send(marker, true).transaction();
    return with(
        done,
        request,
        done.result() instanceof Result.Values
            ? new Result.Resynchronised()
            : new Result.NotSent(done.result().onWire()));
  }

  /** Sends a write for which the late acknowledgement of an earlier copy is just as good. */
  public Transaction executeAtOnce(Request request, Request.Read safe) {
    Attempt attempt = send(request, false);
    if (attempt.echoOrAcknowledgement() && echo.undecided()) {
      // The port is new, and no read has shown yet which of the two it was.
      send(safe, true);
      if (!echo.possible()) {
        return with(attempt.transaction(), request, new Result.Written());
      }
    }
    return attempt.transaction();
  }

  /** Whether the adapter has been seen to return what it sends. */
  public boolean echoes() {
    return echo.seen();
  }

  /** Whether anything has ever come that was no request's answer in time. */
  public boolean heardStrays() {
    return strays;
  }

  /** Makes the next request try to open a lost port, whatever its back-off says. */
  public void reopenNow() {
    link.skipBackOff();
  }

  @Override
  public void close() {
    link.close();
  }

  private record Attempt(Transaction transaction, boolean echoOrAcknowledgement) {}

  private Attempt send(Request request, boolean marker) {
    awaitSilence();
    long sentAt = clock.nanos();
    if (!open) {
      return new Attempt(
          ended(request, new Result.NotSent(Unanswered.PORT_LOST), sentAt, sentAt), false);
    }
    patienceEnds = Clock.NEVER;
    if (timing.transport() != Transport.DIRECT) {
      hangUpAt = Math.min(hangUpAt, sentAt + millis(timing.timeoutMs()) + LONGEST_SILENCE);
    }
    Bytes frame = timing.spoken().wrap(matcher.sent(request, marker), Messages.encode(request));
    var reader = new ReplyReader(request, frame, timing.spoken(), echo, matcher);
    Result result;
    try {
      link.write(frame);
      result = receive(reader, request, clock.nanos() + timing.sending(request));
    } catch (IOException e) {
      portLost();
      result = Unanswered.PORT_LOST;
    }
    strays |= reader.heardStrays();
    boolean answered = !(result instanceof Unanswered);
    return new Attempt(
        ended(request, result, sentAt, answered ? lastByteAt : clock.nanos()),
        !answered && reader.sawPossibleAcknowledgement());
  }

  // A wrong frame does not end the wait: the right one may follow, and we would talk over it.
  private Result receive(ReplyReader reader, Request request, long requestEnd) throws IOException {
    long answering = timing.answering(request);
    // A device server passes a reply on only once it has the whole of it.
    long mustStart =
        requestEnd
            + millis(timing.timeoutMs())
            + (timing.transport() == Transport.DIRECT ? timing.wire().nanos(1) : answering);
    long mustEnd = mustStart + answering + LONGEST_PAUSE;
    long deadline = mustStart;
    Chunk chunk;
    while ((chunk = link.read(deadline)) != null) {
      lastByteAt = chunk.arrivedAt();
      hangUpAt = Clock.NEVER;
      if (lastByteAt > mustEnd) {
        break;
      }
      Result result = reader.accept(chunk.bytes());
      if (result != null) {
        return result;
      }
      // Waking for each character would be most of this thread's work. They keep their own times.
      if (timing.transport() == Transport.DIRECT && reader.inFrame()) {
        clock.sleepUntil(lastByteAt + answering - timing.wire().nanos(reader.waiting() + 2));
      }
      long resumeBy = Math.min(mustEnd, lastByteAt + LONGEST_PAUSE);
      deadline = reader.inFrame() ? Math.max(mustStart, resumeBy) : mustStart;
    }
    // A reply that is only just late would start now, so the pause counts from here.
    lastByteAt = clock.nanos();
    return reader.failure();
  }

  private Transaction ended(Request request, Result result, long sentAt, long endedAt) {
    return new Transaction(request, result, sentAt, endedAt, clock.timeOf(endedAt));
  }

  private static Transaction with(Transaction done, Request request, Result result) {
    return new Transaction(request, result, done.sentAt(), done.endedAt(), done.time());
  }

  // Another adapter may be plugged in next.
  private void portLost() {
    open = false;
    hangUpAt = Clock.NEVER;
    echo = new AdapterEcho();
    patienceEnds = Clock.NEVER;
  }
}
