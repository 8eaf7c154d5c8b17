package drivebridge.drive.profidrive;

/** PROFIdrive's control word. 047E stops and 047F runs. */
public record Cw(int bits) {
  public static final Cw NONE = new Cw(0);

  /** Bit 0; without it, OFF1. */
  boolean on() {
    return has(0x0001);
  }

  boolean noOff2() {
    return has(0x0002);
  }

  boolean noOff3() {
    return has(0x0004);
  }

  boolean enablesOperation() {
    return has(0x0008);
  }

  /** Bits 0-6, which must all be set for the motor to run. */
  public boolean runs() {
    return has(0x007F);
  }

  /** Whether any of bits 0-6 has fallen. */
  public boolean turnsOffAfter(Cw before) {
    return (before.bits & ~bits & 0x007F) != 0;
  }

  /** Bit 7, which acts when it rises. */
  public boolean resets() {
    return has(0x0080);
  }

  /** Bit 10, without which the rest means nothing. */
  public boolean controls() {
    return has(0x0400);
  }

  /** Bits 11-15: what ACT shows. */
  public int selection() {
    return bits >> 11;
  }

  private boolean has(int mask) {
    return (bits & mask) == mask;
  }
}
