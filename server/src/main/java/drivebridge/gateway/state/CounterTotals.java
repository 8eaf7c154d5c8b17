package drivebridge.gateway.state;

import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.snapshot.Counters;

/** The running totals behind a drive's {@link Counters}. */
public final class CounterTotals {
  private long polls;
  private long timeouts;
  private long lateReplies;
  private long crcErrors;
  private long exceptions;
  private long overruns;
  private long parameterWrites;

  public void count(Result result) {
    if (result.garbled()) {
      crcErrors++;
    } else if (result instanceof Result.Unanswered && result != Result.Unanswered.PORT_LOST) {
      timeouts++;
    } else if (result instanceof Result.Refused) {
      exceptions++;
    }
  }

  public void countLateReply() {
    lateReplies++;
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
    return new Counters(
        polls, timeouts, lateReplies, crcErrors, exceptions, overruns, parameterWrites);
  }
}
