package drivebridge.tools.commissioning;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A master that can only read, on a port that it has open. */
public final class ReadOnlyMaster implements AutoCloseable {
  private final OpenLine line;

  ReadOnlyMaster(PortOpener portOpener, Timing timing, Clock clock) throws IOException {
    this(portOpener, timing, done -> {}, clock);
  }

  /** {@code observer} is told of each transaction. */
  ReadOnlyMaster(PortOpener portOpener, Timing timing, Consumer<Transaction> observer, Clock clock)
      throws IOException {
    this(new OpenLine(portOpener, timing, observer, clock));
  }

  public ReadOnlyMaster(OpenLine line) {
    this.line = line;
  }

  Timing timing() {
    return line.timing();
  }

  public Transaction poll(int unit) throws IOException {
    return read(unit, Registers.STATUS_BLOCK);
  }

  /** Empty if the drive refuses the read, or leaves it unanswered three times. */
  public OptionalInt value(int unit, int register) throws IOException {
    for (int tries = 0; tries < 3; tries++) {
      Result result = read(unit, new Registers.Block(register, 1)).result();
      if (result instanceof Result.Values values) {
        return OptionalInt.of(values.values().get(0));
      } else if (result instanceof Result.Refused) {
        break;
      }
    }
    return OptionalInt.empty();
  }

  /** From the end of the request to the start of its reply, with the adapter's delay. */
  double turnaroundMs(Transaction answered) {
    return Math.max(0, answered.endedAt() - answered.sentAt() - timing().onWire(answered.request()))
        / 1e6;
  }

  boolean heardStrays() {
    return line.heardStrays();
  }

  public boolean suspectsSecondMaster() {
    return line.suspectsSecondMaster();
  }

  boolean echoes() {
    return line.echoes();
  }

  @Override
  public void close() {
    line.close();
  }

  private Transaction read(int unit, Registers.Block block) throws IOException {
    Transaction done;
    do {
      done = line.execute(new Request.Read(unit, block.address(), block.count()));
    } while (done.result() instanceof Result.Deferred);
    return done;
  }
}
