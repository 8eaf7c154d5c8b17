package drivebridge.gateway.parameters;

import drivebridge.gateway.model.Caller;
import java.util.HashMap;
import java.util.Map;

/** Who last wrote each register, so that nothing that was sent before can undo that (rule 4). */
public final class WritePrecedence {
  private final Map<Integer, Caller> writers = new HashMap<>();

  /** Notes a write that the drive has taken, or may have. */
  public void written(int register, Caller writer) {
    writers.merge(register, writer, (old, next) -> old.askedAt() > next.askedAt() ? old : next);
  }

  /** A PLC's words are an image, which is always its newest, and so cannot undo each other. */
  public boolean writtenSince(int register, Caller writer) {
    Caller last = writers.get(register);
    return last != null
        && last.askedAt() > writer.askedAt()
        && !(writer.controller().isPlc() && last.controller().equals(writer.controller()));
  }
}
