package drivebridge.profibus;

import static drivebridge.time.Clock.millis;

import drivebridge.link.Bytes;
import drivebridge.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Finds telegrams in the bytes of a bus. A PC cannot see the pause that starts a frame, so frames
 * are cut by their length, and a bad one costs one byte. Tokens and short acknowledgements have no
 * checksum, and are skipped like noise.
 */
final class TelegramScanner {
  /** Longer than a USB adapter holds bytes back. A frame that pauses so long may be cut off. */
  private static final long PAUSE = millis(20);

  private static final long FORGET = millis(200);
  private static final int UNFINISHED = 0;
  private static final int BAD = -1;

  private Bytes pending = Bytes.EMPTY;
  private long lastByteAt;
  private boolean paused;

  void add(Bytes bytes, long now) {
    if (now - lastByteAt >= FORGET) {
      pending = Bytes.EMPTY;
    }
    paused = !pending.isEmpty() && (paused || now - lastByteAt >= PAUSE);
    pending = pending.plus(bytes);
    lastByteAt = now;
  }

  long lastByteAt() {
    return lastByteAt;
  }

  /** When {@link #next} may find something without further bytes. */
  long lookAgainAt(long now) {
    return pending.isEmpty() || now >= lastByteAt + PAUSE ? Clock.NEVER : lastByteAt + PAUSE;
  }

  /** Whether bytes follow the telegram that was returned last. A stray zero does not count. */
  boolean hasMore() {
    return !pending.isEmpty() && !pending.equals(Bytes.of(0));
  }

  @Nullable Telegram next(long now) {
    // The data of a frame under way can look like a frame, so it is searched only after a pause.
    boolean lookInside = paused || now - lastByteAt >= PAUSE;
    int keep = -1;
    for (int start = 0; start < pending.length() && (keep < 0 || lookInside); start++) {
      int length = length(start);
      if (length == UNFINISHED && keep < 0) {
        keep = start;
      } else if (length > 0) {
        Telegram telegram = Telegram.decode(body(start, length));
        pending = pending.from(start + length);
        paused = false;
        return telegram != null ? telegram : next(now);
      }
    }
    pending = keep < 0 ? Bytes.EMPTY : pending.from(keep);
    return null;
  }

  /** The length of the sound frame that starts there. */
  private int length(int start) {
    int available = pending.length() - start;
    int length =
        switch (pending.at(start)) {
          case Telegram.SD1 -> 6;
          case Telegram.SD3 -> 14;
          case Telegram.SD2 -> available < 4 ? 4 : variableLength(start);
          default -> BAD;
        };
    if (length == BAD || length > available) {
      return length == BAD ? BAD : UNFINISHED;
    }
    int end = start + length;
    return pending.at(end - 1) == Telegram.END
            && pending.at(end - 2) == Telegram.checksum(body(start, length))
        ? length
        : BAD;
  }

  private int variableLength(int start) {
    int le = pending.at(start + 1);
    return le >= 4
            && le <= 249
            && pending.at(start + 2) == le
            && pending.at(start + 3) == Telegram.SD2
        ? le + 6
        : BAD;
  }

  private Bytes body(int start, int length) {
    return pending.slice(start + (pending.at(start) == Telegram.SD2 ? 4 : 1), start + length - 2);
  }
}
