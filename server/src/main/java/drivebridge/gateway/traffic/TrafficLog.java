package drivebridge.gateway.traffic;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One drive's latest frames, for a monitor. Adding one only stores it: its text is made when
 * someone looks. Thread-safe.
 */
public final class TrafficLog {
  /** In place of a password. */
  public static final String MASK = "****";

  /** A request and what came of it, in words. */
  public record Text(String request, String result, boolean failed) {}

  /** Each kind is kept apart, so that none pushes another out. */
  public enum Kind {
    /**
     * A read that has been answered, a telegram like the one before it, or a failure that goes on.
     */
    ROUTINE,
    COMMAND,
    /** A failure, or the end of one. */
    FAILURE
  }

  /** Its text is made only when someone looks at it. */
  public record Frame(long number, Instant time, String bus, Function<Wording, Text> text) {}

  private static final int KEPT = 50;

  private final Map<Kind, Deque<Frame>> kept = new EnumMap<>(Kind.class);
  private long count;

  public synchronized void add(Instant time, String bus, Kind kind, Function<Wording, Text> text) {
    Deque<Frame> frames = kept.computeIfAbsent(kind, any -> new ArrayDeque<>());
    if (frames.size() == KEPT) {
      frames.removeFirst();
    }
    frames.add(new Frame(++count, time, bus, text));
  }

  /** Newest first. */
  public synchronized List<Frame> frames(boolean routineToo) {
    return kept.entrySet().stream()
        .filter(each -> routineToo || each.getKey() != Kind.ROUTINE)
        .flatMap(each -> each.getValue().stream())
        .sorted(Comparator.comparingLong(Frame::number).reversed())
        .limit(routineToo ? KEPT : 2 * KEPT)
        .toList();
  }
}
