package drivebridge.front.mqtt.publish;

import drivebridge.front.mqtt.format.Metric;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * How much a message of the replay holds. A broker hangs up on a packet past its limit, so this
 * halves after a loss that a size not yet passed may have caused. Thread-safe.
 */
public final class ReplaySize {
  public static final int FIRST_BYTES = 24_000;

  /** Less than any birth, which has passed. */
  private static final int LEAST_BYTES = 2500;

  /** Beside its name and its text, in the longer of the formats. */
  private static final int BYTES_IN_A_METRIC = 95;

  private int most = FIRST_BYTES;
  private int passed;
  private int inDoubt;

  /** At least one, if any is left. */
  synchronized List<Metric> take(Deque<Metric> left) {
    List<Metric> part = new ArrayList<>();
    inDoubt = 0;
    while (!left.isEmpty() && (part.isEmpty() || inDoubt + bytes(left.element()) <= most)) {
      inDoubt += bytes(left.element());
      part.add(left.remove());
    }
    return part;
  }

  /** The broker has read the last part. */
  synchronized void confirmed() {
    passed = Math.max(passed, inDoubt);
  }

  public synchronized void connectionEnded() {

    most = inDoubt > passed ? Math.max(LEAST_BYTES, Math.max(passed, inDoubt / 2)) : most;
    inDoubt = 0;
  }

  private static int bytes(Metric metric) {
    return BYTES_IN_A_METRIC
        + metric.info().name().length()
        + (metric.value() instanceof String text ? text.length() : 0);
  }
}
