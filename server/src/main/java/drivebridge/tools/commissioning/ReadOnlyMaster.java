package drivebridge.tools.commissioning;

import drivebridge.drive.words.Registers;
import drivebridge.field.link.Link;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.modbus.ModbusMaster;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A master that can only read, on a port that it has open. */
final class ReadOnlyMaster implements AutoCloseable {
  private final ModbusMaster master;
  private final Timing timing;
  private final Consumer<Transaction> observer;
  private @Nullable Link unused;

  ReadOnlyMaster(PortOpener portOpener, Timing timing, Clock clock) throws IOException {
    this(portOpener, timing, done -> {}, clock);
  }

  /** {@code observer} is told of each transaction. */
  ReadOnlyMaster(PortOpener portOpener, Timing timing, Consumer<Transaction> observer, Clock clock)
      throws IOException {
    this.observer = observer;
    this.timing = timing;
    // Opened here, so that a failure is an error and not a log line.
    unused = portOpener.open(timing.wire());
    Link.Opener opener =
        () -> {
          Link first = unused;
          unused = null;
          return first != null ? first : portOpener.open(timing.wire());
        };
    master =
        new ModbusMaster(
            new ReopeningLink("The port", "Nothing is read", opener, clock), timing, clock);
  }

  Timing timing() {
    return timing;
  }

  Transaction poll(int unit) throws IOException {
    return read(unit, Registers.STATUS_BLOCK);
  }

  /** Empty if the drive refuses the read, or leaves it unanswered three times. */
  OptionalInt value(int unit, int register) throws IOException {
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
    return Math.max(0, answered.endedAt() - answered.sentAt() - timing.onWire(answered.request()))
        / 1e6;
  }

  /** Whether anything has come that answered no request in time. */
  boolean heardStrays() {
    return master.heardStrays();
  }

  boolean suspectsSecondMaster() {
    return master.suspectsSecondMaster();
  }

  boolean echoes() {
    return master.echoes();
  }

  @Override
  public void close() {
    master.close();
    if (unused != null) {
      unused.close();
    }
  }

  private Transaction read(int unit, Registers.Block block) throws IOException {
    var safe =
        new Request.Read(unit, Registers.STATUS_BLOCK.address(), Registers.STATUS_BLOCK.count());
    Transaction done;
    do {
      done = master.execute(new Request.Read(unit, block.address(), block.count()), safe);
      observer.accept(done);
    } while (done.result() instanceof Result.Deferred);
    if (done.result().onWire() == Result.Unanswered.PORT_LOST) {
      throw new IOException("it has gone. Check the adapter or the network");
    }
    return done;
  }
}
