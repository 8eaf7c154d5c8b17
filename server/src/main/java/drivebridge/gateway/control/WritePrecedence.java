package drivebridge.gateway.control;

import drivebridge.drive.Registers;
import drivebridge.gateway.model.Caller;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What was last asked of a drive, so that nothing that was sent before it can undo it (rule 4). */
public final class WritePrecedence {
  private final Map<Integer, Caller> writers = new HashMap<>();

  /** The last stops of the last two senders. Whoever starts, one of them is someone else's. */
  private final List<Caller> stops = new ArrayList<>();

  private final long inServiceSince;
  private long commands;

  public WritePrecedence(long now) {
    inServiceSince = now;
  }

  /** Counts the stops, starts and directions. */
  long commands() {
    return commands;
  }

  void stopAsked(Caller stop) {
    commands++;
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

  /** The stops from before a reload are not known, so no start from then counts. */
  boolean precedesService(Caller start) {
    return start.sent().earliest() < inServiceSince;
  }

  /** Notes a write that the drive has taken, or may have. */
  void written(int register, Caller writer) {
    commands += register == Registers.CONTROL_WORD ? 1 : 0;
    writers.merge(register, writer, (old, next) -> old.askedAt() > next.askedAt() ? old : next);
  }

  /** A PLC's words are an image, which is always its newest, and so cannot undo each other. */
  boolean writtenSince(int register, Caller writer) {
    Caller last = writers.get(register);
    return last != null
        && last.askedAt() > writer.askedAt()
        && !(writer.controller().isPlc() && sameSender(last, writer));
  }

  private static boolean sameSender(Caller one, Caller other) {
    return one.controller().equals(other.controller());
  }
}
