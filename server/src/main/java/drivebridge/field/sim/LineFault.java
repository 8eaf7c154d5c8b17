package drivebridge.field.sim;

/** What can go wrong with one exchange on a simulated line. */
public enum LineFault {
  NONE,
  /** The drive never hears the request. */
  LOST_REQUEST,
  /** The drive carries the request out, and its reply is lost. */
  LOST_REPLY,
  /** The reply comes after the master's time-out, and holds later ones up. */
  LATE,
  /** A sound reply with other values comes from the next vacant unit instead. */
  OTHER_UNIT,
  /** The reply pauses for 16 ms, as behind a USB adapter. */
  SPLIT,
  /** The reply's end is missing. */
  SHORT,
  /** The reply has a register too many, and a sound checksum. */
  OVERSIZED,
  /** One bit of the reply is flipped. */
  DAMAGED,
  /** A zero byte comes before the reply. */
  LEADING_ZERO,
  /** The reply comes again, as from a faulty device server, and holds later ones up. */
  TWICE,
  /** A gateway answers with exception 05, "acknowledge", though the drive has acted. */
  ACKNOWLEDGE,
  /** A gateway answers with exception 0B, "no reply", though the drive has acted. */
  GATEWAY_TIMEOUT
}
