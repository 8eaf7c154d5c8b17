package drivebridge.front.profibus.fdl;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.support.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Finds telegrams in the bytes of a bus. A PC cannot see the pause that starts a frame, so frames
 * are cut by their length, and a bad one costs one byte. Tokens and short acknowledgements have no
 * checksum, and are skipped like noise.
 */
public final class TelegramScanner {

  private static final long FORGET = millis(200);
  private static final int UNFINISHED = 0;
  private static final int BAD = -1;

  private final BadFrames badFrames = new BadFrames();
  private Bytes pending = Bytes.EMPTY;
  private long lastByteAt;

  /** Whether the bus has been seen to pause since the first of the pending bytes. */
  private boolean paused;

  private boolean silent = true;

  public void add(Bytes bytes, long now) {
    paused &= !pending.isEmpty();
    silent = false;
    pending = pending.plus(bytes);
    lastByteAt = now;
  }

  /**
   * Notes that the port was empty at that time. Only this shows a pause: a late read may be the
   * process's own.
   */
  public void emptyAt(long time, long pause) {
    if (time - lastByteAt >= FORGET) {
      skip(pending.length());
    }
    if (time - lastByteAt >= pause) {
      paused = true;
      silent = true;
      if (pending.isEmpty()) {
        badFrames.resynchronised();
      }
    }
  }

  public long lastByteAt() {
    return lastByteAt;
  }

  /** When {@link #next} may find something without further bytes. */
  public long lookAgainAt(long pause) {
    return pending.isEmpty() || silent ? Clock.NEVER : lastByteAt + pause;
  }

  /** Whether bytes follow the telegram that was returned last. A stray zero does not count. */
  public boolean hasMore() {
    return !pending.isEmpty() && !pending.equals(Bytes.of(0));
  }

  public long badFrames() {
    return badFrames.count();
  }

  public @Nullable Telegram next() {
    int keep = -1;
    // The data of a frame under way can look like a frame, so it is searched only after a pause.
    for (int start = 0; start < pending.length() && (keep < 0 || paused); start++) {
      int length = length(start);
      if (length == UNFINISHED && keep < 0) {
        keep = start;
      } else if (length > 0) {
        Telegram telegram = Telegram.decode(body(start, length));
        skip(start);
        badFrames.resynchronised();
        pending = pending.from(length);
        paused = false;
        return telegram != null ? telegram : next();
      }
    }
    skip(keep < 0 ? pending.length() : keep);
    return null;
  }

  private void skip(int count) {
    for (int i = 0; i < count; i++) {
      badFrames.skipped(pending.at(i));
    }
    pending = count == 0 ? pending : pending.from(count);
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
