package drivebridge.front.profibus.setup;

/**
 * The bus rates that a PC can serve, fastest first, with the times that it needs in bits. Those are
 * starting values, and have not been tried on hardware.
 */
public enum BusRate {
  M1_5(1_500_000, "1.5M", 1000, 16_383),
  K500(500_000, "500", 1000, 8000),
  K187_5(187_500, "187.5", 1000, 6000),
  K93_75(93_750, "93.75", 1000, 3000),
  K45_45(45_450, "45.45", 1000, 1900),
  K19_2(19_200, "19.2", 500, 800),
  K9_6(9600, "9.6", 250, 400);

  private final int baud;
  private final String gsdName;
  private final int maxTsdrBits;
  private final int slotTimeBits;

  BusRate(int baud, String gsdName, int maxTsdrBits, int slotTimeBits) {
    this.baud = baud;
    this.gsdName = gsdName;
    this.maxTsdrBits = maxTsdrBits;
    this.slotTimeBits = slotTimeBits;
  }

  public int baud() {
    return baud;
  }

  /** Above 19.2 kbit/s a USB adapter's latency alone exceeds a master's default slot time. */
  public boolean experimental() {
    return baud > K19_2.baud;
  }

  /** Whether the slot time that we recommend is too far from any master's own to be assumed. */
  public boolean needsSlotTime() {
    return baud > K187_5.baud;
  }

  String gsdName() {
    return gsdName;
  }

  int maxTsdrBits() {
    return maxTsdrBits;
  }

  /** The one that we recommend. */
  public int slotTimeBits() {
    return slotTimeBits;
  }

  public long nanos(int bits) {
    return 1_000_000_000L * bits / baud;
  }

  @Override
  public String toString() {
    return String.valueOf(baud);
  }
}
