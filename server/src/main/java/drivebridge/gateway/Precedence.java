package drivebridge.gateway;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What was last asked of a drive, so that nothing that was sent before it can undo it (rule 4). */
final class Precedence {
  private final Map<Integer, Caller> writers = new HashMap<>();

  /** The last stops of the last two senders. Whoever starts, one of them is someone else's. */
  private final List<Caller> stops = new ArrayList<>();

  void stopAsked(Caller stop) {
    if (stops.stream().noneMatch(old -> sameSender(old, stop) && old.askedAt() > stop.askedAt())) {
      stops.removeIf(old -> sameSender(old, stop));
      stops.add(stop);
      stops.sort(Comparator.comparingLong(each -> -each.sent().arrivedAt()));
      stops.subList(Math.min(2, stops.size()), stops.size()).clear();
    }
  }

  /** Between two senders' clocks, any doubt goes to the stop. */
  boolean stoppedSince(Caller start) {
    return stops.stream()
        .anyMatch(
            stop ->
                sameSender(stop, start)
                    ? stop.askedAt() > start.askedAt()
                    : stop.sent().arrivedAt() > start.sent().earliest());
  }

  /** Notes a write that the drive has taken, or may have. */
  void written(int register, Caller writer) {
    writers.merge(register, writer, (old, next) -> isNewer(old, next) ? old : next);
  }

  /** A PLC's words are an image, which is always its newest, and so cannot undo each other. */
  boolean writtenSince(int register, Caller writer) {
    Caller last = writers.get(register);
    return last != null
        && isNewer(last, writer)
        && !(writer.controller().isPlc() && sameSender(last, writer));
  }

  /** Between two senders' clocks, any doubt goes to the write that has been done. */
  private static boolean isNewer(Caller done, Caller other) {
    return (sameSender(done, other)
            ? done.askedAt()
            : Math.max(done.askedAt(), done.sent().arrivedAt()))
        > other.askedAt();
  }

  private static boolean sameSender(Caller one, Caller other) {
    return one.controller().equals(other.controller());
  }
}
