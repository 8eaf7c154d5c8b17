package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.ReopeningLink;
import drivebridge.field.modbus.Transceiver.Attempt;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Result.Unanswered;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.modbus.replies.ReplyMatcher;
import drivebridge.field.modbus.replies.StrayReplies;
import drivebridge.field.modbus.replies.UnansweredRequests;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** The master of one line, used by one thread. It never repeats a request. */
public final class ModbusMaster implements AutoCloseable {

  private final ReopeningLink link;

  private final ReplyMatcher matcher;
  private final StrayReplies strays;
  private final Transceiver transceiver;
  private final ReadConfirmation confirmation = new ReadConfirmation();
  private final GatewayBacklog backlog = new GatewayBacklog();
  private final Clock clock;
  private final ConnectionWatch connection;
  private Timing timing;

  public ModbusMaster(ReopeningLink link, Timing timing, Clock clock) {
    this(link, timing, unit -> {}, clock);
  }

  /** {@code late} is told the unit of each reply that comes after its time-out. */
  public ModbusMaster(ReopeningLink link, Timing timing, IntConsumer late, Clock clock) {
    this.link = link;
    this.timing = timing;
    this.clock = clock;
    connection = new ConnectionWatch(link, timing);
    var ledger = new UnansweredRequests();
    matcher = ReplyMatcher.of(timing.transport(), ledger, clock);
    strays =
        new StrayReplies(
            ledger,
            link.name(),
            timing.spoken(),
            reply -> {
              late.accept(reply.unit());
              backlog.lateReply(reply.unit(), !reply.isGatewayFailure(), clock.nanos());
            },
            clock);
    transceiver = new Transceiver(link, timing, matcher, strays, clock);
  }

  /**
   * Says which units the line has from now on. Replies that may still come stay known.
   *
   * @param next differs from the timing so far in its pauses at most
   * @param polls each unit's status poll
   * @param readOnly the units to which no write goes out
   */
  public void use(Timing next, List<Request.Read> polls, Set<Integer> readOnly) {
    timing = next;
    transceiver.use(next, readOnly);
    connection.use(next);
    backlog.use(polls);
  }

  /**
   * Discards input until the line has been silent for long enough. Call it before choosing the next
   * request, so that the choice is made at the last moment.
   */
  public void awaitSilence() {
    connection.remakeIfDue(backlog, clock.nanos());
    transceiver.awaitSilence();
    if (!transceiver.isOpen()) {
      connection.closed();
    }
  }

  /**
   * When the next request may go, if that is known without listening; otherwise 0. Stray bytes that
   * are found late would count as new, and hold a request up.
   */
  public long freeAt() {
    return transceiver.isOpen() && !transceiver.heardStrays() ? transceiver.silentAt() : 0;
  }

  /**
   * Sends the request, unless it must wait: for a late reply that could be taken for its answer, or
   * for a gateway. Then a shorter read of the safe block goes in its place.
   *
   * @param safe the status poll, which this unit always answers
   */
  public Transaction execute(Request request, Request.Read safe) {
    if (backlog.holds(clock.nanos()) || backlog.searches(clock.nanos())) {
      return awaitGateway(request);
    }
    Request.Read marker = matcher.markerBefore(request, safe);
    if (marker != null) {
      Transaction done = send(marker, true).transaction();
      return with(
          done,
          request,
          done.result() instanceof Result.Values
              ? Result.Deferred.RESYNCHRONISED
              : new Result.NotSent(done.result().onWire()));
    }
    Transaction done = executeAtOnce(request, safe);
    if (request instanceof Request.Write) {
      connection.wrote();
    }
    return done;
  }

  /**
   * Sends a write that may come twice or late, and for which the acknowledgement of an earlier copy
   * is just as good.
   */
  public Transaction executeAtOnce(Request request, Request.Read safe) {
    Attempt attempt = send(request, false);
    if (attempt.echoOrAcknowledgement() && transceiver.echo().undecided()) {
      // The copy of the request may be an echo or the acknowledgement. A read shows which.
      send(safe, true);
      if (!transceiver.echo().possible()) {
        return with(attempt.transaction(), request, new Result.Written());
      }
    }
    return with(attempt.transaction(), request, confirmed(attempt.transaction(), safe));
  }

  /** Sends one request in another speed or format. The port is as before when this returns. */
  public Transaction borrow(Timing other, Request request) {
    awaitSilence();
    return transceiver.borrow(other, request);
  }

  /**
   * How long a gateway goes on waiting for a dead drive, and serves no other; 0 if it does not, or
   * if no request reaches it.
   */
  public long gatewayGiveUpTime() {
    return transceiver.isOpen() ? backlog.giveUpTime() : 0;
  }

  /** Whether the adapter has been seen to return what it sends. */
  public boolean echoes() {
    return transceiver.echo().seen();
  }

  /** Whether anything has ever come that was no request's answer in time. */
  public boolean heardStrays() {
    return transceiver.heardStrays();
  }

  /** Whether replies have come of late that nobody here has asked for. */
  public boolean suspectsSecondMaster() {
    return strays.secondMaster();
  }

  /** Makes the next request try to open a lost port, whatever its back-off says. */
  public void reopenNow() {
    link.skipBackOff();
  }

  @Override
  public void close() {
    link.close();
  }

  private Attempt send(Request request, boolean marker) {
    awaitSilence();
    Attempt attempt = transceiver.send(request, marker);
    Transaction done = attempt.transaction();
    if (timing.transport() == Transport.DIRECT
        || !transceiver.isOpen()
        || done.result() instanceof Result.Barred) {
      return attempt;
    }
    if (timing.transport() == Transport.MODBUS_TCP) {
      backlog.ended(done, attempt.replied());
    }
    if (!attempt.replied()) {
      connection.unanswered(done);
    } else if (!marker || timing.transport() == Transport.MODBUS_TCP) {
      // Without an id, a marker's answer may be that of the same marker before it.
      connection.answered(clock.nanos());
    }
    return attempt;
  }

  /** No longer than one time-out, so that a stop can go between. */
  private Transaction awaitGateway(Request request) {
    long start = clock.nanos();
    Request.Read marker = backlog.nextMarker(start);
    if (marker == null) {
      transceiver.listen(start + millis(timing.timeoutMs()));
    } else {
      send(marker, true);
    }
    Result result =
        !transceiver.isOpen()
            ? new Result.NotSent(Unanswered.PORT_LOST)
            : backlog.searches(clock.nanos())
                ? new Result.NotSent(Unanswered.TIMEOUT)
                : Result.Deferred.GATEWAY_BUSY;
    return new Transaction(request, result, start, clock.nanos(), clock.now());
  }

  /**
   * A device server may pass on another master's reply before any has given it away, so there a new
   * state is always read twice.
   */
  private Result confirmed(Transaction done, Request.Read safe) {
    Request request = done.request();
    Result result = done.result();
    boolean suspect = strays.secondMaster() && timing.transport() != Transport.MODBUS_TCP;
    boolean isPoll = request.equals(safe);
    if (!(request instanceof Request.Read read)) {
      // An exception names no register, and a start that is called refused would go unwatched.
      return suspect && result instanceof Result.Refused ? Unanswered.MISMATCH : result;
    }
    boolean doubtful =
        isPoll
            ? result instanceof Result.Values && (suspect || timing.transport() == Transport.TUNNEL)
            : suspect && (result instanceof Result.Values || result instanceof Result.Refused);
    BooleanSupplier rivalled =
        () -> (suspect || strays.copiesOfLate() || showsFault(result)) && isRivalled(done);
    return doubtful ? confirmation.judge(read, result, isPoll, suspect, rivalled) : result;
  }

  private static boolean showsFault(Result poll) {
    return poll instanceof Result.Values read && read.values().get(0) != 0;
  }

  /** Waits out the time-out, in which the true reply would follow one that was another master's. */
  private boolean isRivalled(Transaction read) {
    long end = read.sentAt() + timing.onWire(read.request()) + millis(timing.timeoutMs());
    while (!strays.rivalled() && transceiver.isOpen() && clock.nanos() < end) {
      transceiver.listen(end);
    }
    return strays.rivalled();
  }

  private static Transaction with(Transaction done, Request request, Result result) {
    return new Transaction(request, result, done.sentAt(), done.endedAt(), done.time());
  }
}
