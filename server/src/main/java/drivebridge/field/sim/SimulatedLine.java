package drivebridge.field.sim;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Device.Burst;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The wire between a master and simulated drives: framing, pace, an adapter's echo and faults. */
public final class SimulatedLine implements Device {
  /**
   * A request as the line saw it.
   *
   * @param message unit, function and data
   * @param silence how long the line had been quiet before it
   * @param reply the drive's message before any fault; empty if no drive heard the request
   * @param end when the last byte of the exchange has crossed the wire
   * @param heardBy the drives that have carried it out
   * @param spoken null until the master has set its port
   */
  public record Exchange(
      Bytes message,
      long start,
      long silence,
      Bytes reply,
      long end,
      List<SimulatedDrive> heardBy,
      @Nullable SerialSetting spoken) {}

  private static final long FRAME_GAP = millis(100);

  /** Long enough for the master's next request to be on its way. */
  private static final long REPEAT_DELAY = millis(25);

  private static final int LONGEST_REQUEST = 600;

  private final Framing usualFraming;

  /** Of the request that is being served. */
  private Framing framing;

  private long character;

  /** Null until the master sets its port. Until then it speaks what the drives were made for. */
  private @Nullable Wire wire;

  private List<SimulatedDrive> drives;
  private Function<Bytes, LineFault> faults = message -> LineFault.NONE;
  private Consumer<Exchange> observer = exchange -> {};
  private long lateness = millis(150);
  private boolean echo;
  private Bytes pending = Bytes.EMPTY;
  private long requestStart;
  private long receivedAt;
  private long busyUntil = -FRAME_GAP;

  /** {@code character} is the time charged for each byte; 0 where a real wire sets the pace. */
  public SimulatedLine(List<SimulatedDrive> drives, Framing framing, long character) {
    this.drives = List.copyOf(drives);
    usualFraming = framing;
    this.framing = framing;
    this.character = character;
  }

  /** Puts the drive on the line, in the place of any that has its unit. */
  public synchronized void connect(SimulatedDrive drive) {
    drives =
        Stream.concat(
                drives.stream().filter(other -> other.unit() != drive.unit()), Stream.of(drive))
            .toList();
  }

  /** Chooses a fault for each request, given its unit, function and data. */
  public synchronized void inject(Function<Bytes, LineFault> faults) {
    this.faults = faults;
  }

  public synchronized void observe(Consumer<Exchange> observer) {
    this.observer = observer;
  }

  /** Sets the delay of {@link LineFault#LATE}. */
  public synchronized void lateBy(long nanos) {
    lateness = nanos;
  }

  /** Makes the line return what the master sends, as some two-wire adapters do. */
  public synchronized void echo(boolean on) {
    echo = on;
  }

  @Override
  public synchronized void use(Wire next) {
    wire = next;
    character = character == 0 ? 0 : next.nanos(1);
  }

  @Override
  public synchronized List<Burst> receive(Bytes bytes, long now) {
    if (pending.isEmpty() || now - receivedAt > FRAME_GAP || pending.length() > LONGEST_REQUEST) {
      pending = Bytes.EMPTY;
      requestStart = now;
    }
    receivedAt = now;
    pending = pending.plus(bytes);
    List<Burst> bursts = new ArrayList<>();
    if (echo) {
      bursts.add(new Burst(bytes, now, character));
    }
    Framing.Frame frame;
    while ((frame = nextRequest()) != null) {
      pending = pending.from(frame.end());
      bursts.addAll(serve(frame, Math.max(now, requestStart + frame.end() * character)));
    }
    return bursts;
  }

  /** A master that sets its port may change its framing too. */
  private Framing.@Nullable Frame nextRequest() {
    Framing.Frame ascii =
        wire == null ? null : Framing.ASCII.find(pending, Functions::length, any -> true);
    framing = wire == null ? usualFraming : ascii != null ? Framing.ASCII : Framing.RTU;
    return framing.find(pending, Functions::length, any -> true);
  }

  private List<Burst> serve(Framing.Frame request, long requestEnd) {
    int unit = request.message().at(0);
    LineFault fault = faults.apply(request.message());
    long silence = requestStart - busyUntil;
    Bytes reply = Bytes.EMPTY;
    List<Burst> bursts = List.of();
    busyUntil = Math.max(busyUntil, requestEnd);
    SerialSetting spoken = wire == null ? null : new SerialSetting(wire, framing);
    List<SimulatedDrive> heardBy = new ArrayList<>();
    for (SimulatedDrive drive : drives) {
      if (fault != LineFault.LOST_REQUEST
          && drive.takes(spoken)
          && (unit == 0 || unit == drive.unit())) {
        heardBy.add(drive);
        Bytes answer = drive.answer(request.message().from(1));
        if (unit != 0) {
          reply = Bytes.of(unit).plus(answer);
          // Two drives that answer at once garble each other.
          bursts =
              transmit(
                  request.id(),
                  reply,
                  busyUntil + drive.turnaround(),
                  heardBy.size() > 1 ? LineFault.DAMAGED : fault);
        }
      }
    }
    bursts.forEach(burst -> busyUntil = Math.max(busyUntil, burst.end()));
    observer.accept(
        new Exchange(request.message(), requestStart, silence, reply, busyUntil, heardBy, spoken));
    return bursts;
  }

  private List<Burst> transmit(int id, Bytes reply, long start, LineFault fault) {
    Bytes frame = framing.wrap(id, reply);
    int half = frame.length() / 2;
    return switch (fault) {
      case NONE -> send(frame, start);
      case LOST_REQUEST, LOST_REPLY -> List.of();
      case LATE -> send(frame, start + lateness);
      case OTHER_UNIT -> {
        Bytes foreign = flip(reply, reply.length() - 1).from(1);
        yield send(framing.wrap(id, Bytes.of(vacantUnitAfter(reply.at(0))).plus(foreign)), start);
      }
      case SPLIT ->
          List.of(
              new Burst(frame.slice(0, half), start, character),
              new Burst(frame.from(half), start + half * character + millis(16), character));
      case SHORT -> send(frame.slice(0, frame.length() - 3), start);
      case OVERSIZED -> {
        Bytes longer = Bytes.of(reply.at(0), reply.at(1), reply.at(2) + 2, 0x55, 0x55);
        yield send(framing.wrap(id, longer.plus(reply.from(3))), start);
      }
      // Modbus TCP has no checksum: the device server drops the reply, and says so with exception
      // 0B.
      case DAMAGED ->
          send(
              framing == Framing.TCP ? exception(id, reply, 0x0B) : flip(frame, frame.length() - 3),
              start);
      case TWICE -> {
        var first = new Burst(frame, start, character);
        yield List.of(first, new Burst(frame, first.end() + REPEAT_DELAY, character));
      }
      case ACKNOWLEDGE -> send(exception(id, reply, 0x05), start);
      case GATEWAY_TIMEOUT -> send(exception(id, reply, 0x0B), start);
      case LEADING_ZERO -> send(Bytes.of(0).plus(frame), start);
    };
  }

  private Bytes exception(int id, Bytes reply, int code) {
    return framing.wrap(id, Bytes.of(reply.at(0), reply.at(1) | 0x80, code));
  }

  /** No master could tell a sound frame in a neighbour's name from that neighbour's own. */
  private int vacantUnitAfter(int unit) {
    return drives.stream().anyMatch(drive -> drive.unit() == unit + 1)
        ? vacantUnitAfter(unit + 1)
        : unit + 1;
  }

  private List<Burst> send(Bytes frame, long start) {
    return List.of(new Burst(frame, start, character));
  }

  private static Bytes flip(Bytes bytes, int index) {
    return bytes.slice(0, index).plus(Bytes.of(bytes.at(index) ^ 0x01)).plus(bytes.from(index + 1));
  }
}
