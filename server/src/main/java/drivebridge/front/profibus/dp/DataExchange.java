package drivebridge.front.profibus.dp;

import drivebridge.field.link.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The state of a slave in Data_Exch.
 *
 * @param count how many telegrams of the PLC's program have come
 * @param received the newest outputs, which Sync holds back
 * @param applied the outputs in effect
 * @param frozen the inputs that Freeze sampled
 * @param clear whether the master is in STOP
 */
public record DataExchange(
    DpModule module,
    long count,
    Outputs received,
    Outputs applied,
    boolean sync,
    @Nullable Bytes frozen,
    boolean clear) {

  /** {@code number} counts the telegram that brought them, and is 0 for zeros made by the bus. */
  public record Outputs(Bytes bytes, long number) {}

  static final int RESERVED_COMMANDS = 0xC1;

  private static final int CLEAR_DATA = 0x02;
  private static final int UNFREEZE = 0x04;
  private static final int FREEZE = 0x08;
  private static final int UNSYNC = 0x10;
  private static final int SYNC = 0x20;

  static DataExchange begin(DpModule module, @Nullable DataExchange before, boolean clear) {
    long count = before == null ? 0 : before.count;
    return new DataExchange(module, count, zeros(module), zeros(module), false, null, clear);
  }

  static boolean clears(int command) {
    return (command & CLEAR_DATA) != 0;
  }

  /** Outputs other than zero end Clear, since the broadcast that ends it can be lost. */
  DataExchange take(Bytes outputs) {
    if (clear && outputs.equals(zeros(module).bytes())) {
      return this;
    }
    var taken = new Outputs(outputs, count + 1);
    return new DataExchange(module, count + 1, taken, sync ? applied : taken, sync, frozen, false);
  }

  /** Obeys a Global_Control. Of a pair of bits, the one that ends the mode wins. */
  DataExchange control(int command, Bytes inputs) {
    boolean clears = clears(command);
    Outputs newest = clears ? zeros(module) : received;
    return new DataExchange(
        module,
        count,
        newest,
        (command & (CLEAR_DATA | SYNC | UNSYNC)) != 0 ? newest : applied,
        (command & UNSYNC) == 0 && (sync || (command & SYNC) != 0),
        (command & UNFREEZE) != 0 ? null : (command & FREEZE) != 0 ? inputs : frozen,
        clears);
  }

  Bytes inputs(Bytes live) {
    return frozen == null ? live : frozen;
  }

  private static Outputs zeros(DpModule module) {
    return new Outputs(Bytes.of(new int[module.length()]), 0);
  }
}
