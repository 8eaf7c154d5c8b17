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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A port that a tool has open, with its master. */
public final class OpenLine implements AutoCloseable {
  private final ModbusMaster master;
  private final Timing timing;
  private final Consumer<Transaction> observer;
  private @Nullable Link unused;

  /** {@code observer} is told of each transaction. */
  public OpenLine(PortOpener portOpener, Timing timing, Consumer<Transaction> observer, Clock clock)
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

  /** One try, which the master may defer. */
  public Transaction execute(Request request) throws IOException {
    Registers.Block status = Registers.STATUS_BLOCK;
    Transaction done =
        master.execute(request, new Request.Read(request.unit(), status.address(), status.count()));
    observer.accept(done);
    if (done.result().onWire() == Result.Unanswered.PORT_LOST) {
      throw new IOException("it has gone. Check the adapter or the network");
    }
    return done;
  }

  Timing timing() {
    return timing;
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
}
