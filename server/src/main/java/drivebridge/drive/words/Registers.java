package drivebridge.drive.words;

import java.util.OptionalInt;
import java.util.regex.Pattern;

/** The registers that all of Delta's families share (CME-PD01 manual, process data). */
public final class Registers {
  public static final int CONTROL_WORD = 0x2000;
  public static final int SETPOINT = 0x2001;
  public static final int FAULT_CONTROL = 0x2002;
  public static final int FAULT = 0x2100;
  public static final int STATUS_WORD = 0x2101;

  /** Bit 0 of {@link #FAULT_CONTROL}. */
  public static final int EXTERNAL_FAULT = 0x0001;

  /** Bit 1 of {@link #FAULT_CONTROL}. */
  public static final int RESET = 0x0002;

  /**
   * Bit 2 of {@link #FAULT_CONTROL}, in families that have it. It cuts the output, and clearing it
   * lets the motor run on.
   */
  public static final int BASE_BLOCK = 0x0004;

  /**
   * Bit 5 of {@link #FAULT_CONTROL}, in families that have it. The drive then ignores stops and its
   * own protections.
   */
  public static final int FIRE_MODE = 0x0020;

  /** Fault, status word, frequency command, output frequency and current. */
  public static final Block STATUS_BLOCK = new Block(FAULT, 5);

  private static final Pattern HEX = Pattern.compile("(?i)0x\\p{XDigit}{1,4}|\\p{XDigit}{1,4}H");

  /** Consecutive registers that are read in one request. */
  public record Block(int address, int count) {
    public boolean contains(int register) {
      return register >= address && register < address + count;
    }
  }

  private Registers() {}

  public static boolean isCommand(int register) {
    return register >= CONTROL_WORD && register <= FAULT_CONTROL;
  }

  /** The fault in a word read from {@link #FAULT}. Newer drives put a warning in the high byte. */
  public static int faultNumber(int word) {
    return word & 0xFF;
  }

  public static int warningNumber(int word) {
    return word >> 8;
  }

  /** Reads 0x010A, and the manuals' 010AH. */
  public static OptionalInt fromHex(String text) {
    return HEX.matcher(text).matches()
        ? OptionalInt.of(Integer.parseInt(text.replaceAll("(?i)0x|H", ""), 16))
        : OptionalInt.empty();
  }

  public static String hex(int register) {
    return "0x%04X".formatted(register);
  }
}
