package drivebridge.gateway.state;

import drivebridge.field.modbus.frames.Request.Read;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.Status;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Which reads a drive has answered and which it has refused as unknown. A refused request shows on
 * the keypad and can stop a running motor, so neither is left to be found out twice.
 */
public final class KnownAddresses {
  private final Set<Read> answered = new HashSet<>();
  private final Set<Read> unknown = ConcurrentHashMap.newKeySet();

  void learn(Transaction done) {
    if (done.request() instanceof Read read) {
      if (done.result() instanceof Result.Values) {
        if (answered.add(read)) {
          IntStream.range(0, read.count())
              .forEach(i -> answered.add(new Read(read.unit(), read.address() + i, 1)));
        }
        unknown.remove(read);
      } else if (Status.of(done) == Status.NOT_FOUND) {
        answered.remove(read);
        unknown.add(read);
      }
    }
  }

  public boolean answered(Read read) {
    return answered.contains(read);
  }

  /** On any thread. */
  public boolean unknown(Read read) {
    return unknown.contains(read);
  }

  /** A drive that comes back may be another one, with other firmware. */
  public void forgetUnknown() {
    unknown.clear();
  }

  /** A drive that takes this one's place may lack what this one had. */
  void forgetAnswered() {
    answered.clear();
  }
}
