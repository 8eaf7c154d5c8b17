package drivebridge.benchmark;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A master's side of a bus with a real slot time and retries. Each responder has a pseudo-terminal
 * that carries all the traffic, at the pace of the wire. Their adapters hand bytes over each
 * millisecond, and take 1 ms in and 0.5 ms out.
 */
final class SharedBus {
  /** One process on the bus, and how it has done. */
  static final class Responder {
    final Link port;
    long requests;
    long answeredAtOnce;
    long late;
    int mostAttempts;

    /**
     * While it is held still, an answer to a retry may be the late one to the attempt before, and
     * counts as that.
     */
    volatile boolean suspected;

    Responder(Link port) {
      this.port = port;
    }

    void forget() {
      requests = 0;
      answeredAtOnce = 0;
      late = 0;
      mostAttempts = 0;
    }
  }

  private static final Clock CLOCK = Clock.system();
  private static final long IN = millis(1);
  private static final long OUT = millis(1) / 2;

  /** A character, and its share of the pauses between frames. */
  private static final int BITS_PER_BYTE = 12;

  private final SlotTime slot;
  private final int retries;
  private final List<Responder> responders;
  private Bytes ahead = Bytes.EMPTY;

  SharedBus(SlotTime slot, int retries, List<Responder> responders) {
    this.slot = slot;
    this.retries = retries;
    this.responders = responders;
  }

  /** Others' traffic, which goes ahead of the next request. */
  void carry(Bytes bytes) {
    ahead = ahead.plus(bytes);
  }

  /** The answer, or no bytes if the station has failed. */
  Bytes ask(Responder asked, Bytes request) {
    try {
      asked.requests++;
      for (int attempt = 1; attempt <= retries + 1; attempt++) {
        long endedAt = send(ahead.plus(request));
        ahead = Bytes.EMPTY;
        boolean doubtful = attempt > 1 && asked.suspected;
        long deadline = endedAt + nanos(slot.bits()) - OUT;
        Link.Chunk answer = asked.port.read(deadline);
        if (answer != null && (doubtful || answer.arrivedAt() > deadline)) {
          asked.late++;
        } else if (answer != null) {
          asked.answeredAtOnce += attempt == 1 ? 1 : 0;
          asked.mostAttempts = Math.max(asked.mostAttempts, attempt);
          CLOCK.sleepUntil(
              answer.arrivedAt() + OUT + nanos(BITS_PER_BYTE * answer.bytes().length()));
          return answer.bytes();
        }
        CLOCK.sleepUntil(deadline + OUT);
      }
      return Bytes.EMPTY;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns when the last byte ended on the wire. Whatever a responder sends meanwhile is a
   * collision.
   */
  private long send(Bytes bytes) throws IOException {
    long start = CLOCK.nanos();
    long handedOverAt = start;
    int batch = (int) Math.max(1, Math.round(IN / (double) nanos(BITS_PER_BYTE)));
    for (int from = 0; from < bytes.length(); from += batch) {
      int to = Math.min(from + batch, bytes.length());
      CLOCK.sleepUntil(start + nanos(BITS_PER_BYTE * to) + IN);
      handedOverAt = CLOCK.nanos();
      for (Responder responder : responders) {
        responder.late += responder.port.read(0) == null ? 0 : 1;
        responder.port.write(bytes.slice(from, to));
      }
    }
    return handedOverAt - IN;
  }

  private long nanos(int bits) {
    return 1_000_000_000L * bits / slot.rate().baud();
  }
}
