package drivebridge.modbus;

import java.util.List;

/** How a request ended. */
public sealed interface Result {
  /** A read's registers. */
  record Values(List<Integer> values) implements Result {}

  /** The unit acknowledged the write. */
  record Written() implements Result {}

  /** The unit answered with an exception. */
  record Refused(int code) implements Result {
    /**
     * Whether the request was not carried out: 01 to 04, and 06, which is "busy". 05 means "under
     * way", and a gateway's 0B that it heard no reply (Modbus Application Protocol 1.1b3, section
     * 7).
     */
    public boolean meansNotDone() {
      return (code >= 1 && code <= 4) || code == 6;
    }
  }

  /** The request went out, and no valid answer came: a write may or may not have been done. */
  enum Unanswered implements Result {
    /** Nothing came, or only an echo. */
    TIMEOUT,
    /** Bytes came, but cut short or with a wrong checksum. */
    DAMAGED,
    /** A sound frame came from another unit, or with the wrong function, length or address. */
    MISMATCH,
    PORT_LOST
  }

  /** The request never went out: the port is closed, or the read that had to come first failed. */
  record NotSent(Result cause) implements Result {}

  /** A read that clears away late replies went in the request's place. Ask again. */
  record Resynchronised() implements Result {}

  /** What happened on the wire, whether to the request or to the read before it. */
  default Result onWire() {
    return this instanceof NotSent notSent ? notSent.cause() : this;
  }
}
