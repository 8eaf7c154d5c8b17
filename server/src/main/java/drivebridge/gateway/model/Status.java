package drivebridge.gateway.model;

import drivebridge.drive.words.ExceptionCode;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;

/** The quality of a value, or how a request ended. */
public enum Status {
  GOOD,
  /** The last value read, in the quiet second after a reset, or when a newer one was asked for. */
  UNCERTAIN,
  /** A value whose step is a guess, or that its own row in the catalogue calls impossible. */
  UNCONFIRMED,
  /** Not read yet. */
  WAITING,
  /** A word whose source the bridge does not read, or anything of a drive in test mode. */
  OUT_OF_SERVICE,
  /** The drive is lost; a request was not sent. */
  NO_COMMUNICATION,
  /** The request was sent, and no answer says how it ended, so it may have been carried out. */
  TIMEOUT,
  NOT_FOUND,
  OUT_OF_RANGE,
  /** A recipe names a parameter twice, or its lists do not match. */
  INVALID_ARGUMENT,
  INVALID_STATE,
  NOT_WRITABLE,
  /** The queue is full, or held a command for too long. */
  BUSY,
  ACCESS_DENIED,
  /** Someone else has the drive to itself. */
  LOCKED,
  /** A stop or a newer write overtook it, a write that it follows failed, or its sender is gone. */
  CANCELLED,
  /** The drive sent an exception other than 02, 03 and 04. */
  DRIVE_ERROR,
  /** The drive is doubted, or is not set up for what is asked. */
  CONFIGURATION_ERROR,
  /** A variable of an alarm that is disabled. */
  DISABLED,
  SHUTTING_DOWN;

  public static Status of(Transaction done) {
    Result result = done.result();
    if (result instanceof Result.Refused refused) {
      if (done.request() instanceof Request.Write && !refused.meansNotDone()) {
        return TIMEOUT;
      }
      return switch (refused.code()) {
        case ExceptionCode.ADDRESS -> NOT_FOUND;
        case ExceptionCode.VALUE -> OUT_OF_RANGE;
        case ExceptionCode.CANNOT -> INVALID_STATE;
        default -> DRIVE_ERROR;
      };
    }
    if (result instanceof Result.Values || result instanceof Result.Written) {
      return GOOD;
    }
    return result instanceof Result.Barred
        ? NOT_WRITABLE
        : result instanceof Result.Unanswered ? TIMEOUT : NO_COMMUNICATION;
  }

  /** Whether it goes with a value that may be wrong. */
  public boolean uncertain() {
    return this == UNCERTAIN || this == UNCONFIRMED;
  }

  /** Whether the drive gave no answer at all, good or bad. */
  public boolean unanswered() {
    return this == TIMEOUT || this == NO_COMMUNICATION;
  }
}
