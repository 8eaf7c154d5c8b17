package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.posix.NativeCalls;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd how the bridge is doing, as sd_notify(3) describes. Without systemd it does
 * nothing.
 */
public final class Systemd {
  private static final Logger LOG = LoggerFactory.getLogger(Systemd.class);

  /** In each of the watchdog's periods, so that one that is late does no harm. */
  private static final int FEEDS = 4;

  private final Map<String, String> environment;
  private volatile boolean failed;

  public Systemd(Map<String, String> environment) {
    this.environment = environment;
  }

  public void ready(String status) {
    send("READY=1\nSTATUS=" + status);
  }

  public void stopping() {
    send("STOPPING=1\nSTATUS=Stopping the motors");
  }

  /** Feeds the watchdog, if the unit has one, for as long as {@code fault} is empty. */
  public void feedWatchdog(Supplier<Optional<String>> fault, Clock clock) {
    String micros = environment.getOrDefault("WATCHDOG_USEC", "");
    String own = String.valueOf(ProcessHandle.current().pid());
    if (micros.matches("[1-9]\\d{0,14}")
        && environment.getOrDefault("WATCHDOG_PID", own).equals(own)) {
      Threads.daemon(
              "systemd watchdog", () -> feed(Long.parseLong(micros) * 1000 / FEEDS, fault, clock))
          .start();
    }
  }

  private void feed(long interval, Supplier<Optional<String>> fault, Clock clock) {
    boolean reported = false;
    while (true) {
      try {
        Optional<String> found = fault.get();
        if (found.isEmpty()) {
          send("WATCHDOG=1");
        } else if (!reported) {
          LOG.error(
              "The bridge is not sound: {}. If that lasts, systemd restarts it. Please report it.",
              found.get());
        }
        reported = found.isPresent();
      } catch (OutOfMemoryError e) {
        // Whoever watches the heap makes room, or ends the bridge.
      }
      clock.sleepUntil(clock.nanos() + interval);
    }
  }

  private void send(String state) {
    String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
    if (socket.isEmpty()) {
      return;
    }
    try {
      NativeCalls.sendDatagram(socket, state.getBytes(UTF_8));
      failed = false;
    } catch (IOException e) {
      if (!failed) {
        LOG.error(
            "systemd cannot be notified: {}. It will end the bridge, unless the unit has Type=simple and WatchdogSec=0.",
            e.getMessage());
      }
      failed = true;
    }
  }
}
