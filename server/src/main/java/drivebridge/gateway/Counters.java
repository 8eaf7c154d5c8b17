package drivebridge.gateway;

import drivebridge.modbus.Result;
import drivebridge.modbus.Result.Unanswered;

/**
 * What has happened to one drive since the bridge started.
 *
 * @param polls status polls, answered or not
 * @param crcErrors damaged replies, and sound ones that answered something else
 * @param overruns polls that started a whole cycle late
 * @param parameterWrites writes that reached the drive's EEPROM, or may have
 */
public record Counters(
    long polls,
    long timeouts,
    long crcErrors,
    long exceptions,
    long overruns,
    long parameterWrites) {

  /** The running totals, owned by the line. */
  static final class Tally {
    long polls;
    long overruns;
    long parameterWrites;
    private long timeouts;
    private long crcErrors;
    private long exceptions;

    void count(Result result) {
      if (result == Unanswered.TIMEOUT) {
        timeouts++;
      } else if (result == Unanswered.DAMAGED || result == Unanswered.MISMATCH) {
        crcErrors++;
      } else if (result instanceof Result.Refused) {
        exceptions++;
      }
    }

    Counters counters() {
      return new Counters(polls, timeouts, crcErrors, exceptions, overruns, parameterWrites);
    }
  }
}
