package drivebridge.gateway.traffic;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * One drive's latest frames, for a monitor. Adding one only stores it: its text is made when
 * someone looks. Thread-safe.
 */
public final class TrafficLog {
  /** In place of a password. */
  public static final String MASK = "****";

  /** A request and what came of it, in words. */
  public record Text(String request, String result, boolean failed) {}

  /** {@code routine}: a poll or a telegram like the one before it. */
  public record Frame(
      long number, Instant time, String bus, boolean routine, Supplier<Text> text) {}

  private static final int KEPT = 50;

  // Apart, or the polls would push a command out within seconds.
  private final Deque<Frame> routine = new ArrayDeque<>();
  private final Deque<Frame> notable = new ArrayDeque<>();
  private long count;

  public synchronized void add(Instant time, String bus, boolean isRoutine, Supplier<Text> text) {
    Deque<Frame> frames = isRoutine ? routine : notable;
    if (frames.size() == KEPT) {
      frames.removeFirst();
    }
    frames.add(new Frame(++count, time, bus, isRoutine, text));
  }

  /** Newest first. */
  public List<Frame> frames(boolean routineToo) {
    List<Frame> frames;
    synchronized (this) {
      frames = new ArrayList<>(notable);
      frames.addAll(routineToo ? routine : List.of());
    }
    return frames.stream()
        .sorted(Comparator.comparingLong(Frame::number).reversed())
        .limit(KEPT)
        .toList();
  }
}
