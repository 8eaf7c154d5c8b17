package drivebridge.testing;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Device.Burst;
import drivebridge.field.modbus.frames.Framing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What cheap device servers are reported to do, and what must come of it for the drive at unit 1.
 * Unit 2 is its neighbour.
 */
public enum ServerHabit {
  /** Each reply comes with the next request, until the connection is remade. */
  ONE_REPLY_BEHIND(Expect.RECOVERS, "fallen behind", "come too late"),
  /** The connection stays open, and brings nothing. */
  GOES_DEAF(Expect.RECOVERS, "fallen silent", "does not answer"),
  /** The same, but for its heartbeat packets. */
  ONLY_HEARTBEATS(Expect.RECOVERS, "heartbeat", "damaged"),
  HANGS_UP(Expect.RECOVERS, "is gone"),
  /** A registration packet opens each connection, and heartbeats come between the replies. */
  GREETS_AND_BEATS(Expect.STAYS_GOOD, ""),
  SENDS_BYTE_BY_BYTE(Expect.STAYS_GOOD, ""),
  REPEATS_REPLIES(Expect.STAYS_GOOD, ""),
  SOMETIMES_BUSY(Expect.STAYS_GOOD, ""),
  /** Another master reads five other registers of unit 1, about once a second. */
  PASSES_ON_ANOTHER_MASTERS_REPLIES(Expect.STAYS_GOOD, "second master"),
  /**
   * Unit 2 is dead. A gateway waits a second for it, queues what comes meanwhile, and sends
   * exception 0B.
   */
  SLOW_TO_GIVE_UP(Expect.STAYS_GOOD, "(unit 2) is lost: it does not answer"),
  /** The same without the exception. */
  GIVES_UP_SILENTLY(Expect.STAYS_GOOD, "(unit 2) is lost: it does not answer"),
  /** The same, and what comes meanwhile is dropped. */
  DEAF_WHILE_WAITING(Expect.STAYS_GOOD, "(unit 2) is lost: it does not answer"),
  ALWAYS_BUSY(Expect.LOST, "exception 06"),
  HAS_NO_PATH(Expect.LOST, "exception 0A"),
  CHANGES_THE_UNIT(Expect.LOST, "another unit id"),
  /** A serial frame has none, so there it does no harm. */
  CHANGES_THE_TRANSACTION_ID(Expect.LOST, "wrong transaction id", ""),
  /** It is set to pass frames through where Modbus TCP is expected, or the other way round. */
  IN_THE_OTHER_MODE(Expect.LOST, "use rtu+tcp://", "use tcp://");

  /** What becomes of the drive. */
  public enum Expect {
    STAYS_GOOD,
    RECOVERS,
    LOST
  }

  private static final Bytes HEARTBEAT =
      Bytes.copyOf("www.example.com".getBytes(StandardCharsets.US_ASCII));
  private static final long GIVE_UP = millis(1000);

  private final Expect expect;
  private final String onGateway;
  private final String onTunnel;

  ServerHabit(Expect expect, String logged) {
    this(expect, logged, logged);
  }

  ServerHabit(Expect expect, String onGateway, String onTunnel) {
    this.expect = expect;
    this.onGateway = onGateway;
    this.onTunnel = onTunnel;
  }

  public Expect expect(Framing framing) {
    return logged(framing).isEmpty() ? Expect.STAYS_GOOD : expect;
  }

  /** A part of the warning that names the cause; empty if there is to be no warning. */
  public String logged(Framing framing) {
    return framing == Framing.TCP ? onGateway : onTunnel;
  }

  public boolean killsNeighbour() {
    return this == SLOW_TO_GIVE_UP || this == GIVES_UP_SILENTLY || this == DEAF_WHILE_WAITING;
  }

  /**
   * One connection to the server, which shows the habit once {@code on} holds. It hangs up by an
   * {@link UncheckedIOException}.
   */
  public Device connect(Device line, Framing framing, BooleanSupplier on, long seed) {
    // What a new connection cures happens only to one that was made before.
    boolean cured = expect == Expect.RECOVERS && on.getAsBoolean();
    var connection = new Connection(Device.inWholeFrames(line), framing, new Random(seed));
    return (bytes, now) ->
        cured || !on.getAsBoolean()
            ? connection.line.receive(bytes, now)
            : connection.serve(this, bytes, now);
  }

  private static final class Connection {
    final Device line;
    final Framing framing;
    final Random random;
    List<Burst> held = List.of();
    long busyUntil;
    long foreignAt;
    boolean busy;
    int requests;

    Connection(Device line, Framing framing, Random random) {
      this.line = line;
      this.framing = framing;
      this.random = random;
    }

    List<Burst> serve(ServerHabit habit, Bytes request, long now) {
      boolean sometimes = requests++ % 11 == 0;
      return switch (habit) {
        case ONE_REPLY_BEHIND -> {
          List<Burst> older =
              held.stream().map(burst -> at(burst.bytes(), now + millis(2))).toList();
          held = line.receive(request, now);
          yield older;
        }
        case GOES_DEAF, IN_THE_OTHER_MODE -> List.of();
        case ONLY_HEARTBEATS -> List.of(at(HEARTBEAT, now + millis(20)));
        case HANGS_UP ->
            throw new UncheckedIOException(new IOException("it was unplugged or closed"));
        case GREETS_AND_BEATS ->
            plus(
                line.receive(request, now),
                sometimes,
                at(HEARTBEAT, now + millis(random.nextInt(70))));
        case SENDS_BYTE_BY_BYTE ->
            line.receive(request, now).stream()
                .flatMap(
                    reply ->
                        IntStream.range(0, reply.bytes().length())
                            .mapToObj(
                                i ->
                                    at(
                                        reply.bytes().slice(i, i + 1),
                                        reply.start() + millis(3L * i))))
                .toList();
        case REPEATS_REPLIES ->
            line.receive(request, now).stream()
                .flatMap(
                    reply ->
                        plus(
                            List.of(reply),
                            sometimes,
                            at(reply.bytes(), reply.start() + millis(random.nextInt(25))))
                            .stream())
                .toList();
        case SOMETIMES_BUSY ->
            sometimes ? exception(request, 0x06, now + millis(5)) : line.receive(request, now);
        case PASSES_ON_ANOTHER_MASTERS_REPLIES -> {
          boolean due = now >= foreignAt;
          foreignAt = due ? now + millis(1000) : foreignAt;
          Bytes foreign =
              Bytes.of(1, 3, 10).plus(Bytes.ofWords(List.of(5, 600, 1, 2, random.nextInt(3))));
          yield plus(
              line.receive(request, now),
              due,
              at(framing.wrap(0x8000 + requests, foreign), now + millis(random.nextInt(70))));
        }
        case SLOW_TO_GIVE_UP, GIVES_UP_SILENTLY, DEAF_WHILE_WAITING ->
            waitForDead(habit, request, now);
        case ALWAYS_BUSY -> {
          // It begins with a poll, since the log names only why polls fail.
          busy |= Traffic.isPoll(framing == Framing.TCP ? request.from(6) : request);
          yield busy ? exception(request, 0x06, now + millis(30)) : line.receive(request, now);
        }
        case HAS_NO_PATH -> exception(request, 0x0A, now + millis(30));
        case CHANGES_THE_UNIT -> reframed(request, now, 0, 100);
        case CHANGES_THE_TRANSACTION_ID -> reframed(request, now, 1, 0);
      };
    }

    private List<Burst> waitForDead(ServerHabit habit, Bytes request, long now) {
      if (habit == DEAF_WHILE_WAITING && now < busyUntil) {
        return List.of();
      }
      long start = Math.max(now, busyUntil);
      List<Burst> reply = line.receive(request, start);
      if (!reply.isEmpty() || framing != Framing.TCP) {
        return reply;
      }
      busyUntil = start + GIVE_UP;
      return habit == SLOW_TO_GIVE_UP ? exception(request, 0x0B, busyUntil) : List.of();
    }

    private List<Burst> reframed(Bytes request, long now, int addedToId, int addedToUnit) {
      return line.receive(request, now).stream()
          .map(
              reply -> {
                Bytes message = message(reply.bytes());
                return at(
                    framing.wrap(
                        request.wordAt(0) + addedToId,
                        Bytes.of(message.at(0) + addedToUnit).plus(message.from(1))),
                    reply.start());
              })
          .toList();
    }

    private List<Burst> exception(Bytes request, int code, long time) {
      Bytes message = message(request);
      return List.of(
          at(
              framing.wrap(request.wordAt(0), Bytes.of(message.at(0), message.at(1) | 0x80, code)),
              time));
    }

    private Bytes message(Bytes frame) {
      return framing == Framing.TCP ? frame.from(6) : frame.slice(0, frame.length() - 2);
    }

    private static List<Burst> plus(List<Burst> bursts, boolean wanted, Burst more) {
      return wanted ? Stream.concat(bursts.stream(), Stream.of(more)).toList() : bursts;
    }

    private static Burst at(Bytes bytes, long time) {
      return new Burst(bytes, time, 0);
    }
  }
}
