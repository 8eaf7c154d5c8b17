package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.posix.NativeCalls;
import java.io.IOException;
import java.util.Map;
import java.util.OptionalLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd how the bridge is doing, as sd_notify(3) describes. Without systemd it does
 * nothing.
 */
public final class Systemd {
  private static final Logger LOG = LoggerFactory.getLogger(Systemd.class);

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

  /** In nanoseconds. Empty unless the unit has a watchdog for this process. */
  OptionalLong watchdogPeriod() {
    String micros = environment.getOrDefault("WATCHDOG_USEC", "");
    String own = String.valueOf(ProcessHandle.current().pid());
    return micros.matches("[1-9]\\d{0,14}")
            && environment.getOrDefault("WATCHDOG_PID", own).equals(own)
        ? OptionalLong.of(Long.parseLong(micros) * 1000)
        : OptionalLong.empty();
  }

  void feedWatchdog() {
    if (watchdogPeriod().isPresent()) {
      send("WATCHDOG=1");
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
