package drivebridge.field.link;

import java.util.List;

/** The speed and character format of a serial line. */
public record Wire(int baud, SerialFormat format) {
  /** The rates that a Modbus line may be set to. */
  public static final List<Integer> BAUD_RATES =
      List.of(1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200);

  /** How long that many characters take. */
  public long nanos(int characters) {
    int bits = 1 + format.dataBits() + (format.parity() == 'N' ? 0 : 1) + format.stopBits();
    return 1_000_000_000L * bits * characters / baud;
  }

  @Override
  public String toString() {
    return baud + " " + format;
  }
}
