package drivebridge.gateway;

import drivebridge.modbus.Result;

/** The running totals behind a drive's {@link Counters}. */
final class CounterTotals {
  private long polls;
  private long timeouts;
  private long crcErrors;
  private long exceptions;
  private long overruns;
  private long parameterWrites;

  void count(Result result) {
    if (result == Result.Unanswered.TIMEOUT) {
      timeouts++;
    } else if (result == Result.Unanswered.DAMAGED || result == Result.Unanswered.MISMATCH) {
      crcErrors++;
    } else if (result instanceof Result.Refused) {
      exceptions++;
    }
  }

  void countPoll() {
    polls++;
  }

  void countOverrun() {
    overruns++;
  }

  void countParameterWrite() {
    parameterWrites++;
  }

  long polls() {
    return polls;
  }

  Counters now() {
    return new Counters(polls, timeouts, crcErrors, exceptions, overruns, parameterWrites);
  }
}
