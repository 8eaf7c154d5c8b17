package drivebridge.field.link.serial;

/** What to do about the kernel's RS-485 mode, which switches the transmitter of built-in ports. */
public enum Rs485Mode {
  LEAVE,
  ON,
  OFF
}
