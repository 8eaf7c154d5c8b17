package drivebridge.field.modbus.frames;

/** What lies between the bridge and the serial line. */
public enum Transport {
  /** Nothing: the bridge has the port. */
  DIRECT,
  /** A device server that passes the line's own frames through TCP. */
  TUNNEL,
  /** A device server that turns Modbus TCP into the line's frames. */
  MODBUS_TCP
}
