package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.PacedBytes;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings.WriteMode;
import drivebridge.gateway.module.StationStatus;
import drivebridge.testing.DpMaster;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A PLC, the bus, the gateway and simulated drives in virtual time. The line's clock leads, and the
 * bus is stepped on a clock of its own, which is brought level with it every 10 ms.
 */
public final class BusRig {
  public final Rig rig;
  public final DpMaster plc = new DpMaster(8, this::send);
  public final VirtualClock clock = new VirtualClock();
  public final List<Chunk> answers = new ArrayList<>();
  boolean plugged = true;
  boolean echo;

  /**
   * For how long the process stands still the next time that the port has bytes, before it reads
   * them or just after.
   */
  public long freezeBeforeRead;

  public long freezeAfterRead;
  BusRate masterRate;
  String inputs;
  public int reads;

  private final BusRate rate;
  private Bus bus;
  private DriveRegistry registry;
  private final PacedBytes incoming = new PacedBytes();
  private BusRate portRate;
  private long horizon;

  BusRig() {
    this(WriteMode.ON_CHANGE, BusRate.K19_2, 8);
  }

  public BusRig(WriteMode mode, BusRate rate, Integer... stations) {
    this(new Rig(DriveSettings.OnLoss.STOP, 70, mode, stations), rate);
  }

  public BusRig(Rig rig, BusRate rate) {
    this.rig = rig.settled();
    this.rate = rate;
    masterRate = requireNonNullElse(rate, BusRate.K19_2);
    restart();
  }

  public void stop() {
    bus.stop();
  }

  /** Puts a new bus on the rig's present drives. */
  public void restart() {
    registry = Rig.registry(rig.drives);
    clock.sleepUntil(rig.clock.nanos());
    bus =
        new Bus(
            new BusSettings("bus", rate, null, SerialFormat.F8E1, Rs485Mode.LEAVE, 3000),
            registry,
            this::open,
            clock);
  }

  /** Has the bus follow a change of the rig's drives. */
  public void followDrives() {
    Rig.change(registry, rig.drives);
  }

  /** Starts up with PPO 3 and a watchdog of 1 s. */
  public BusRig started() {
    plc.startUp("00 F1", DpMaster.DEFAULTS, 10);
    return this;
  }

  /** As {@link #started()}, with the motor running at 50 Hz and the traffic so far forgotten. */
  public BusRig running() {
    started().hold("0001 1388", 200).hold("0012 1388", 300);
    assertThat(rig.sim.running()).isTrue();
    rig.traffic.clear();
    return this;
  }

  /** The PLC sends these outputs every 10 ms. */
  public BusRig hold(String outputs, long milliseconds) {
    return every10Ms(milliseconds, () -> inputs = plc.exchange(outputs));
  }

  public BusRig idle(long milliseconds) {
    return every10Ms(milliseconds, () -> {});
  }

  BusRig every10Ms(long milliseconds, Runnable action) {
    AtomicLong left = new AtomicLong(milliseconds / 10);
    for (long i = 1; i <= left.get(); i++) {
      rig.clock.after(
          millis(10 * i),
          () -> {
            catchUp();
            action.run();
            left.decrementAndGet();
          });
    }
    rig.runUntil(() -> left.get() == 0);
    return this;
  }

  /** Puts bytes on the bus, and returns whatever is answered within 2 ms. */
  public Bytes send(Bytes bytes) {
    return send(bytes, millis(2));
  }

  public Bytes send(Bytes bytes, long wait) {
    answers.clear();
    incoming.add(List.of(new Device.Burst(bytes, clock.nanos(), 0)));
    stepUntil(clock.nanos() + wait);
    return answers.stream().map(Chunk::bytes).reduce(Bytes.EMPTY, Bytes::plus);
  }

  public void catchUp() {
    stepUntil(rig.clock.nanos());
  }

  public StationStatus station() {
    return rig.now().module().station();
  }

  private void stepUntil(long time) {
    horizon = time;
    while (clock.nanos() < time) {
      bus.step();
    }
  }

  private Link open(BusRate rate) throws IOException {
    if (!plugged || rate == BusRate.K187_5) {
      throw new IOException("it cannot");
    }
    portRate = rate;
    return new Link() {
      @Override
      public void write(Bytes bytes) {
        answers.add(new Chunk(bytes, clock.nanos()));
        if (echo) {
          incoming.add(List.of(new Device.Burst(bytes, clock.nanos(), 0)));
        }
      }

      @Override
      public Chunk read(long deadline) throws IOException {
        if (!plugged) {
          throw new IOException("it is unplugged");
        }
        long until = clock.nanos() < horizon ? Math.min(deadline, horizon) : deadline;
        clock.sleepUntil(Math.min(until, incoming.nextByteAt()));
        Chunk chunk = incoming.take(clock.nanos());
        if (chunk != null) {
          clock.sleepUntil(clock.nanos() + freezeBeforeRead);
          chunk = new Chunk(chunk.bytes(), clock.nanos());
          clock.sleepUntil(clock.nanos() + freezeAfterRead);
          freezeBeforeRead = 0;
          freezeAfterRead = 0;
        }
        reads++;
        // At the wrong rate a frame is garbage.
        return chunk == null || portRate == masterRate
            ? chunk
            : new Chunk(Bytes.of(0xF8, 0x80), chunk.arrivedAt());
      }

      @Override
      public void close() {}
    };
  }

  /** A PROFIdrive station that exchanges PKW and two words. */
  static BusRig inPpo1(String yaml) {
    var bus = new BusRig(Rig.of(yaml), BusRate.K19_2);
    bus.plc.diagnosis();
    bus.plc.service(61, "88 0A 0A 00 0DB1 01");
    bus.plc.service(62, "F3 71");
    return bus;
  }

  /** Holds a PKW request beside two zero words, and returns its response. */
  String ask(String request) {
    return hold(request + " 0000 0000", 600).inputs.substring(4, 23);
  }
}
