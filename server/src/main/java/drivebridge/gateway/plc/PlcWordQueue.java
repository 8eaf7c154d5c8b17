package drivebridge.gateway.plc;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A PLC's changed words that wait for the line, one being sent at a time. */
final class PlcWordQueue {
  /** {@code edge}: whether it is a run that follows a word without one. */
  record Change(int register, int value, boolean edge, long at) {
    boolean starts() {
      return register == Registers.CONTROL_WORD && new ControlWord(value).starts();
    }
  }

  /** A PLC can change a word far faster than the line can send it. */
  private static final int MOST = 32;

  final Deque<Change> waiting = new ArrayDeque<>();

  /** Null while none is with the line. */
  @Nullable Change sending;

  /** Past the limit, the oldest value of the same word makes room; its newest is never lost. */
  void add(Change change) {
    if (waiting.size() >= MOST) {
      waiting.stream()
          .filter(old -> old.register() == change.register())
          .findFirst()
          .ifPresent(waiting::remove);
    }
    waiting.add(change);
  }
}
