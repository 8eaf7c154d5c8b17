package drivebridge.gateway.state;

import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.Counters;

/** The running totals behind a drive's {@link Counters}. */
public final class CounterTotals {
  private final long[] totals = new long[Counter.values().length];

  public void count(Result result) {
    if (result.garbled()) {
      count(Counter.CRC_ERRORS);
    } else if (result instanceof Result.Unanswered && result != Result.Unanswered.PORT_LOST) {
      count(Counter.TIMEOUTS);
    } else if (result instanceof Result.Refused) {
      count(Counter.EXCEPTIONS);
    }
  }

  public void count(Counter counter) {
    totals[counter.ordinal()]++;
  }

  public long polls() {
    return totals[Counter.POLLS.ordinal()];
  }

  public Counters now() {
    return new Counters(totals);
  }
}
