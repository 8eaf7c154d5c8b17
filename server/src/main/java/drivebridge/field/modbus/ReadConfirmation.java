package drivebridge.field.modbus;

import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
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

  /** After so many unconfirmed tries the read fails, so that an old value does not stay Good. */
  private static final int MOST_TRIES = 5;

  private final Map<Request.Read, Integer> tries = new HashMap<>();

  private final Map<Request.Read, Result> accepted = new HashMap<>();

  /** The last two results that were not accepted. */
  private final Map<Request.Read, List<Result>> doubted = new HashMap<>();

  /**
   * Returns the result if it counts, or else why it does not.
   *
   * @param closely whether measured values are compared too, and not only a poll's states
   * @param rivalled whether another reply has fitted the request too, which may take a while to
   *     tell
   */
  Result judge(
      Request.Read read, Result result, boolean isPoll, boolean closely, BooleanSupplier rivalled) {
    Result last = accepted.get(read);
    boolean asBefore =
        last != null
            && distance(result, last, isPoll) <= (!closely ? UNLIKE - 1 : isPoll ? POLL_DRIFT : 0);
    if ((asBefore || !rivalled.getAsBoolean()) && confirms(read, result, isPoll, closely)) {
      tries.remove(read);
      return result;
    }
    return tries.merge(read, 1, (before, one) -> Math.min(before + 1, MOST_TRIES)) < MOST_TRIES
        ? Result.Deferred.UNCONFIRMED
        : Result.Unanswered.SECOND_MASTER;
  }

  private boolean confirms(Request.Read read, Result result, boolean isPoll, boolean closely) {
    if (accepted.size() + tries.size() > MOST_READS) {
      tries.clear();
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
