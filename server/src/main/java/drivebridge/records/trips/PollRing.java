package drivebridge.records.trips;

import drivebridge.drive.family.Quantity;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A drive's polls of the last 30 s, in one array that grows to what its cycle needs. */
final class PollRing {
  private static final int SPAN_MS = 30_000;
  private static final int MOST_POLLS = 4096;
  private static final List<Quantity> QUANTITIES =
      Stream.of(Quantity.values()).filter(Quantity::required).toList();

  /** A poll is its time, its status and fault words, and its quantities as floats. */
  private static final int WIDTH = 2 + QUANTITIES.size();

  private int[] cells = new int[32 * WIDTH];
  private int first;
  private int count;

  /** In ms. It may overflow, since only differences count, and it never steps back. */
  private int elapsed;

  private long lastTime;

  /** Marks the quantities whose steps are a guess. */
  static List<String> columns(DriveSnapshot now) {
    return QUANTITIES.stream()
        .map(
            each ->
                "%s (%s%s)"
                    .formatted(
                        each.label(),
                        each.unit(),
                        now.quantity(each).status() == Status.UNCONFIRMED ? ", unconfirmed" : ""))
        .toList();
  }

  void add(Instant time, int status, int fault, DriveSnapshot snapshot) {
    long now = time.toEpochMilli();
    elapsed += (int) Math.min(Math.max(0, now - lastTime), SPAN_MS + 1);
    lastTime = now;
    while (count == MOST_POLLS || (count > 0 && elapsed - cells[start(0)] > SPAN_MS)) {
      first = start(1);
      count--;
    }
    if (count * WIDTH == cells.length) {
      grow();
    }
    int at = start(count++);
    cells[at++] = elapsed;
    cells[at++] = (status << 16) | fault;
    for (Quantity quantity : QUANTITIES) {
      Double value = snapshot.quantity(quantity).value();
      cells[at++] = Float.floatToIntBits(value == null ? Float.NaN : value.floatValue());
    }
  }

  /**
   * A copy that is cheap to make and to hold, and is put into words only when that is asked for.
   */
  Supplier<List<TripRecord.Poll>> freeze() {
    int[] frozen = inOrder(count * WIDTH);
    int end = elapsed;
    return () ->
        IntStream.range(0, frozen.length / WIDTH)
            .mapToObj(i -> poll(frozen, i * WIDTH, end))
            .toList();
  }

  private static TripRecord.Poll poll(int[] cells, int at, int end) {
    List<String> values =
        IntStream.range(at + 2, at + WIDTH)
            .mapToObj(i -> Float.intBitsToFloat(cells[i]))
            .map(value -> value.isNaN() ? "" : value.toString())
            .toList();
    return new TripRecord.Poll(
        end - cells[at], cells[at + 1] >>> 16, cells[at + 1] & 0xFFFF, values);
  }

  private int start(int poll) {
    return (first + poll * WIDTH) % cells.length;
  }

  private void grow() {
    cells = inOrder(2 * cells.length);
    first = 0;
  }

  private int[] inOrder(int length) {
    var copy = new int[length];
    for (int i = 0; i < count; i++) {
      System.arraycopy(cells, start(i), copy, i * WIDTH, WIDTH);
    }
    return copy;
  }
}
