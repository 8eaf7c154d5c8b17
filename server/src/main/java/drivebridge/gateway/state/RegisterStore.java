package drivebridge.gateway.state;

import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.RegisterValue;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The latest word on some of a drive's registers: a value, or why there is none. */
public final class RegisterStore {

  private final Map<Integer, RegisterValue> entries = new HashMap<>();
  private final Map<Integer, Integer> failures = new HashMap<>();
  private @Nullable Map<Integer, RegisterValue> copy;

  /** An immutable copy, which stays the same object until something changes. */
  public Map<Integer, RegisterValue> entries() {
    if (copy == null) {
      copy = Map.copyOf(entries);
    }
    return copy;
  }

  /** The register's value, if it is good and was read at or after the given time. */
  public OptionalInt value(int register, long since) {
    RegisterValue entry = entries.get(register);
    Integer value = entry == null || entry.at() < since ? null : entry.reading().value();
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  public OptionalInt value(int register) {
    return value(register, Long.MIN_VALUE);
  }

  /** Takes in how a read ended. One lost or damaged reply changes nothing. */
  public void record(Request.Read read, Transaction done) {
    Status status = Status.of(done);
    for (int i = 0; i < read.count(); i++) {
      int register = read.address() + i;
      if (done.result() instanceof Result.Values values) {
        put(register, Reading.good(values.values().get(i), done.time()), done.endedAt());
      } else if (!status.unanswered()) {
        put(register, Reading.bad(status, done.time()), done.endedAt());
      } else if (failures.merge(register, 1, Integer::sum) >= LinkMonitor.FAILURES_UNTIL_LOST) {
        put(register, Reading.bad(Status.NO_COMMUNICATION, done.time()), done.endedAt());
      }
    }
  }

  public void put(int register, Reading<Integer> reading, long at) {
    entries.put(register, new RegisterValue(reading, at));
    failures.remove(register);
    copy = null;
  }

  public void forget(IntPredicate registers) {
    if (entries.keySet().removeIf(registers::test)) {
      copy = null;
    }
  }
}
