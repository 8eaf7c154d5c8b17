package drivebridge.app.service;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the bridge ended once a fault of the process has lasted: by systemd if its unit has a
 * watchdog, and otherwise by itself.
 */
public final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  /** As WatchdogSec of the Debian unit. */
  private static final long OWN_PERIOD = millis(30_000);

  /** In each period, so that a feed that is late does no harm. */
  private static final int LOOKS = 4;

  /** After a longer delay the whole process has stood still, as on a suspended computer. */
  private static final long ON_TIME = millis(1000);

  private final Supplier<Optional<String>> fault;
  private final Systemd systemd;
  private final Runnable end;
  private final Clock clock;

  /** Counted and not timed, so that neither a suspension nor a step of a clock adds to them. */
  private int faultyLooks;

  public Watchdog(Supplier<Optional<String>> fault, Systemd systemd, Runnable end, Clock clock) {
    this.fault = fault;
    this.systemd = systemd;
    this.end = end;
    this.clock = clock;
  }

  public void start() {
    Threads.daemon("watchdog", this::run).start();
  }

  void run() {
    OptionalLong ofUnit = systemd.watchdogPeriod();
    long interval = ofUnit.orElse(OWN_PERIOD) / LOOKS;
    long due = clock.nanos();
    while (ofUnit.isPresent() || faultyLooks <= LOOKS) {
      clock.sleepUntil(due);
      try {
        look(clock.nanos() - due);
      } catch (OutOfMemoryError e) {
        // Whoever watches the heap makes room, or ends the bridge.
      }
      due = clock.nanos() + interval;
    }
    try {
      LOG.error("The fault has lasted, so the bridge stops its motors and ends.");
    } finally {
      end.run();
    }
  }

  private void look(long delay) {
    Optional<String> found = fault.get();
    if (found.isEmpty()) {
      faultyLooks = 0;
      systemd.feedWatchdog();
    } else if (delay < ON_TIME && ++faultyLooks == 1) {
      LOG.error(
          "The bridge is not sound: {}. If that lasts, it ends, and a service restarts. Please report it.",
          found.get());
    }
  }
}
