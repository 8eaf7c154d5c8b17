package drivebridge.modbus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A serial frame does not say which registers it holds, so a reply to another master can pass for
 * ours. Here a read's result counts once it agrees with the one before it.
 */
final class ReadConfirmation {
  /** How far a poll's frequencies and current may move in all, in their steps, and still agree. */
  private static final long POLL_DRIFT = 300;

  /** The fault word and the status word, which must be equal. */
  private static final int POLL_STATES = 2;

  private static final long UNLIKE = Long.MAX_VALUE;
  private static final int MOST_READS = 512;

  private final Map<Request.Read, Result> accepted = new HashMap<>();

  /** The last two results that were not accepted. */
  private final Map<Request.Read, List<Result>> doubted = new HashMap<>();

  /**
   * @param closely whether measured values are compared too, and not only a poll's states
   */
  boolean confirms(Request.Read read, Result result, boolean isPoll, boolean closely) {
    if (accepted.size() + doubted.size() > MOST_READS) {
      accepted.clear();
      doubted.clear();
    }
    List<Result> earlier = doubted.getOrDefault(read, List.of());
    long nearest =
        Stream.concat(Stream.ofNullable(accepted.get(read)), earlier.stream())
            .mapToLong(other -> distance(result, other, isPoll))
            .min()
            .orElse(UNLIKE);
    // A value that moves never repeats. Of three replies, the two that lie closest are the drive's.
    long allowed =
        !closely
            ? UNLIKE
            : Math.max(
                isPoll ? POLL_DRIFT : 0,
                earlier.size() < 2 ? 0 : distance(earlier.get(0), earlier.get(1), isPoll));
    boolean confirmed = nearest < UNLIKE && nearest <= allowed;
    if (confirmed) {
      accepted.put(read, result);
      doubted.remove(read);
    } else {
      doubted.put(
          read,
          earlier.isEmpty() ? List.of(result) : List.of(earlier.get(earlier.size() - 1), result));
    }
    return confirmed;
  }

  private static long distance(Result one, Result other, boolean isPoll) {
    if (!(one instanceof Result.Values first && other instanceof Result.Values second)) {
      return one.equals(other) ? 0 : UNLIKE;
    }
    long sum = 0;
    for (int i = 0; i < first.values().size(); i++) {
      int difference = Math.abs(first.values().get(i) - second.values().get(i));
      if (isPoll && i < POLL_STATES && difference != 0) {
        return UNLIKE;
      }
      sum += difference;
    }
    return sum;
  }
}
