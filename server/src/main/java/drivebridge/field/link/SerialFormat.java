package drivebridge.field.link;

/** Data bits, parity and stop bits, named as in the manuals: 8N2. */
public enum SerialFormat {
  // spotless:off
  F8N1, F8N2, F8E1, F8E2, F8O1, F8O2,
  F7N1, F7N2, F7E1, F7E2, F7O1, F7O2;
  // spotless:on

  public int dataBits() {
    return name().charAt(1) - '0';
  }

  /** N, E or O. */
  public char parity() {
    return name().charAt(2);
  }

  public int stopBits() {
    return name().charAt(3) - '0';
  }

  @Override
  public String toString() {
    return name().substring(1);
  }
}
