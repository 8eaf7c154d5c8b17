package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.front.profibus.dp.DpSlave;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.front.profibus.fdl.TelegramScanner;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.plc.Arrival;
import drivebridge.support.posix.NativeCalls;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves every station on one port. Whoever calls {@link #step()} owns it. */
public final class Bus {
  /** Opens the port at a rate. A read that brings nothing must have found the port itself empty. */
  public interface Opener {
    Link open(BusRate rate) throws IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);

  /** The stations look at their drives at most this often. */
  private static final long TICK = millis(10);

  /** For this long after a sound frame, the bus counts as alive. */
  private static final long TRAFFIC_LASTS = millis(2000);

  private final List<Station> stations = new CopyOnWriteArrayList<>();
  private final Queue<Station> dropped = new ConcurrentLinkedQueue<>();
  private final TelegramScanner scanner = new TelegramScanner();
  private final BusPort port;
  private final Clock clock;
  private final Thread thread = Threads.daemon("profibus", this::run);
  private final DriveRegistry drives;
  private final DriveRegistry.Follower follower;
  private long tickAt;
  private long trafficUntil;

  /** When the port was last seen empty, and the same as it was before the last bytes came. */
  private long emptyAt;

  private long lastBytesAfter;
  private boolean broughtBytes;
  private long badFrames;
  private volatile boolean stopping;

  /** Drives without a valid station address stay off the bus. */
  public Bus(BusSettings settings, DriveRegistry drives, Opener opener, Clock clock) {
    this.clock = clock;
    port = new BusPort(settings, opener, clock);
    this.drives = drives;
    follower =
        new DriveRegistry.Follower() {
          @Override
          public void arrived(ServedDrive drive) {
            if (drive.settings().onBus()) {
              stations.add(new Station(drive, millis(settings.controlTimeoutMs())));
            }
          }

          @Override
          public void left(ServedDrive drive) {
            List<Station> own = stations.stream().filter(each -> each.serves(drive)).toList();
            stations.removeAll(own);
            dropped.addAll(own);
          }
        };
    drives.follow(follower);
  }

  /** Returns once the port has been tried, so that a master's first request finds it open. */
  public void start() {
    WarmUp.run();
    step();
    thread.start();
  }

  /** Whether an error has ended its thread. */
  public boolean died() {
    return thread.getState() == Thread.State.TERMINATED && !stopping;
  }

  /** Stops for good, while the drives go on. */
  public void close() {
    drives.unfollow(follower);
    stop();
  }

  /** Does not wait long for a port that hangs, since the stops come after it. */
  public void stop() {
    stopping = true;
    Threads.join(thread, 200);
    if (!thread.isAlive()) {
      stations.forEach(Station::drop);
    }
  }

  /** Serves what has come, or waits until it is time to look again. */
  void step() {
    while (!dropped.isEmpty()) {
      dropped.remove().drop();
    }
    try {
      look(nextLookAt());
      for (Telegram next = scanner.next(); next != null; next = scanner.next()) {
        serve(next);
      }
    } catch (IOException e) {
      leaveAll("the PROFIBUS port is gone");
      clock.sleepUntil(clock.nanos() + SlotTime.IDLE_LOOK);
    }
    long now = clock.nanos();
    if (now >= tickAt) {
      tickAt = now + TICK;
      long newlyBad = scanner.badFrames() - badFrames;
      badFrames += newlyBad;
      for (Station station : stations) {
        station.margin.follow(port.slot(), port.searches() ? 0 : newlyBad);
        station.tick(emptyAt, now, now < trafficUntil);
      }
    }
  }

  /** Bytes wake the thread by themselves. A look without them only keeps a request's age known. */
  private long nextLookAt() {
    if (broughtBytes) {
      return clock.nanos();
    }
    SlotTime slot = port.slot();
    long at =
        Math.min(
            emptyAt + (emptyAt < trafficUntil ? slot.lookInterval() : SlotTime.IDLE_LOOK),
            scanner.lookAgainAt(slot.framePause()));
    for (Station station : stations) {
      at = Math.min(at, Math.max(tickAt, station.watchdogExpiresAt()));
    }
    return at;
  }

  /** Returns whether bytes have come by the deadline. */
  private boolean look(long deadline) throws IOException {
    long begunAt = clock.nanos();
    Chunk chunk = port.read(deadline);
    broughtBytes = chunk != null;
    if (chunk == null) {
      // Not the time now: the process may have stood still since the port answered.
      emptyAt = Math.max(begunAt, Math.min(deadline, clock.nanos()));
      scanner.emptyAt(emptyAt, port.slot().framePause());
    } else {
      lastBytesAfter = Math.max(emptyAt, port.openedAfter());
      scanner.add(chunk.bytes(), chunk.arrivedAt());
    }
    return broughtBytes;
  }

  private void serve(Telegram telegram) throws IOException {
    long arrivedAt = scanner.lastByteAt();
    var arrival = new Arrival(lastBytesAfter, arrivedAt);
    trafficUntil = arrivedAt + TRAFFIC_LASTS;
    port.confirm(arrivedAt);
    for (Station station : stations) {
      if (telegram.destination() == station.address()
          || telegram.destination() == Telegram.BROADCAST) {
        DpSlave.Reaction reaction = station.react(telegram, arrival);
        try {
          if (!reaction.answer().isEmpty()) {
            answer(reaction, arrival, station.margin);
          }
        } finally {
          station.commit(telegram, reaction, arrival, clock.timeOf(arrivedAt));
        }
      }
    }
  }

  // An answer that is withheld is not lost: the master asks again, and the retry rule repeats it.
  private void answer(DpSlave.Reaction reaction, Arrival request, MarginMeter margin)
      throws IOException {
    SlotTime slot = port.slot();
    long earliest = request.notAfter() + slot.rate().nanos(reaction.slave().minTsdrBits());
    // Bytes after the request mean that the master has moved on, and we would talk over it.
    while (!scanner.hasMore()) {
      if (!look(earliest)) {
        if (clock.nanos() > request.notBefore() + slot.timeToAnswer()) {
          break;
        }
        port.write(reaction.answer());
        margin.answered(clock.nanos() - request.notBefore());
        return;
      }
    }
    margin.withheld();
  }

  private void leaveAll(String why) {
    trafficUntil = 0;
    stations.forEach(station -> station.leave(why, clock.nanos()));
  }

  private void run() {
    NativeCalls.favourThisThread();
    boolean reported = false;
    while (!stopping) {
      try {
        step();
      } catch (RuntimeException e) {
        if (!reported) {
          reported = true;
          LOG.error("Internal error on PROFIBUS. Please report it.", e);
        }
        leaveAll("the bridge has had an internal error");
        clock.sleepUntil(clock.nanos() + TICK);
      }
    }
    port.close();
  }
}
