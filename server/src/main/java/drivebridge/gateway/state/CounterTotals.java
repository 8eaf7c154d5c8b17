package drivebridge.gateway.state;

import drivebridge.gateway.snapshot.Counters;
import drivebridge.modbus.Result;

/** The running totals behind a drive's {@link Counters}. */
public final class CounterTotals {
  private long polls;
  private long timeouts;
  private long crcErrors;
  private long exceptions;
  private long overruns;
  private long parameterWrites;

  public void count(Result result) {
    if (result == Result.Unanswered.TIMEOUT) {
      timeouts++;
    } else if (result == Result.Unanswered.DAMAGED || result == Result.Unanswered.MISMATCH) {
      crcErrors++;
    } else if (result instanceof Result.Refused) {
      exceptions++;
    }
  }

  public void countPoll() {
    polls++;
  }

  public void countOverrun() {
    overruns++;
  }

  public void countParameterWrite() {
    parameterWrites++;
  }

  public long polls() {
    return polls;
  }

  public Counters now() {
    return new Counters(polls, timeouts, crcErrors, exceptions, overruns, parameterWrites);
  }
}
