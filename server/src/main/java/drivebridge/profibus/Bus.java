package drivebridge.profibus;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveRegistry;
import drivebridge.link.Link;
import drivebridge.link.Link.Chunk;
import drivebridge.time.Clock;
import drivebridge.time.Threads;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves every station on one port. Whoever calls {@link #step()} owns it. */
public final class Bus {
  /** Opens the port at a rate. */
  public interface Opener {
    Link open(BusRate rate) throws IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);

  /** How often watchdogs are checked, which is also their unit. */
  private static final long TICK = millis(10);

  /** For this long after a sound frame, the bus counts as alive. */
  private static final long TRAFFIC_LASTS = millis(2000);

  private final List<Station> stations = new CopyOnWriteArrayList<>();
  private final TelegramScanner scanner = new TelegramScanner();
  private final BusPort port;
  private final Clock clock;
  private final Thread thread = Threads.daemon("profibus", this::run);
  private final DriveRegistry drives;
  private final DriveRegistry.Follower follower;
  private long tickAt;
  private long trafficUntil;
  private volatile boolean stopping;

  /** Drives without a valid station address stay off the bus. */
  public Bus(BusSettings settings, DriveRegistry drives, Opener opener, Clock clock) {
    this.clock = clock;
    port = new BusPort(settings, opener, clock);
    this.drives = drives;
    follower =
        new DriveRegistry.Follower() {
          @Override
          public void arrived(Drive drive) {
            if (drive.settings().onBus()) {
              stations.add(new Station(drive, millis(settings.controlTimeoutMs())));
            }
          }

          @Override
          public void left(Drive drive) {
            stations.removeIf(station -> station.serves(drive));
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
    try {
      thread.join(200);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Serves what has come, or waits for up to a tick. */
  public void step() {
    try {
      take(port.read(Math.min(tickAt, scanner.lookAgainAt(clock.nanos()))));
      for (Telegram next = scanner.next(clock.nanos());
          next != null;
          next = scanner.next(clock.nanos())) {
        serve(next);
      }
    } catch (IOException e) {
      leaveAll("the PROFIBUS port is gone");
      clock.sleepUntil(tickAt);
    }
    long now = clock.nanos();
    if (now >= tickAt) {
      tickAt = now + TICK;
      stations.forEach(station -> station.tick(now, now < trafficUntil));
    }
  }

  private void serve(Telegram telegram) throws IOException {
    long arrivedAt = scanner.lastByteAt();
    trafficUntil = arrivedAt + TRAFFIC_LASTS;
    port.confirm(arrivedAt);
    for (Station station : stations) {
      if (telegram.destination() == station.address()
          || telegram.destination() == Telegram.BROADCAST) {
        DpSlave.Reaction reaction = station.react(telegram, arrivedAt);
        try {
          answer(reaction, arrivedAt);
        } finally {
          station.commit(telegram, reaction, arrivedAt, clock.timeOf(arrivedAt));
        }
      }
    }
  }

  // An answer that is left out is not lost: the master asks again, and the retry rule repeats it.
  private void answer(DpSlave.Reaction reaction, long requestEnd) throws IOException {
    if (reaction.answer().isEmpty()) {
      return;
    }
    long earliest = requestEnd + port.rate().nanos(reaction.slave().minTsdrBits());
    // Bytes after the request mean that the master has moved on, and we would talk over it.
    while (!scanner.hasMore()) {
      if (!take(port.read(earliest))) {
        if (clock.nanos() <= requestEnd + port.rate().nanos(port.rate().slotTimeBits())) {
          port.write(reaction.answer());
        }
        return;
      }
    }
  }

  private boolean take(@Nullable Chunk chunk) {
    if (chunk != null) {
      scanner.add(chunk.bytes(), chunk.arrivedAt());
    }
    return chunk != null;
  }

  private void leaveAll(String why) {
    trafficUntil = 0;
    stations.forEach(station -> station.leave(why, clock.nanos()));
  }

  private void run() {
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
