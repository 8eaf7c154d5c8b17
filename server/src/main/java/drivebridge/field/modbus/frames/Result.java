package drivebridge.field.modbus.frames;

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
    /** A sound frame came from this unit, with the wrong function, length or address. */
    MISMATCH,
    /** A sound frame came from another unit. */
    WRONG_UNIT,
    /** A fitting frame came with a Modbus TCP transaction id that no request had. */
    WRONG_ID,
    /** Nothing came in time, and the unit's last reply has come after its time-out. */
    LATE,
    /** A gateway has answered with exception 0A: it has no way to the unit. */
    NO_PATH,
    /** Replies came, and none could be told from a second master's. */
    SECOND_MASTER,
    PORT_LOST;

    @Override
    public boolean garbled() {
      return this == DAMAGED || this == MISMATCH || this == WRONG_UNIT || this == WRONG_ID;
    }
  }

  /** The request never went out: the port is closed, or the read that had to come first failed. */
  record NotSent(Result cause) implements Result {}

  /** The request has had no result yet, and if it is a write, it has not gone out. Ask again. */
  enum Deferred implements Result {
    /** A read that clears away late replies went in its place. */
    RESYNCHRONISED,
    /** A gateway may still be waiting for a dead drive. */
    GATEWAY_BUSY,
    /** A reply came that may have been for another master. */
    UNCONFIRMED
  }

  /** The write never went out, since its unit is read-only. */
  record Barred() implements Result {}

  /** Whether what came was wrong, and not merely missing or late. */
  default boolean garbled() {
    return false;
  }

  /** What happened on the wire, whether to the request or to the read before it. */
  default Result onWire() {
    return this instanceof NotSent notSent ? notSent.cause() : this;
  }
}
