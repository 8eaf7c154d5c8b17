package drivebridge.app.cli;

import static drivebridge.support.time.Clock.millis;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.service.Systemd;
import drivebridge.app.service.WindowsService;
import drivebridge.field.link.serial.SerialLibrary;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.concurrent.atomic.AtomicReference;

/** Ends the process of a bridge, with the stops first, and a status that tells a service why. */
final class Ending {
  /** A service is restarted only after a failure. */
  private enum Cause {
    NONE,
    SIGNAL,
    FAILURE
  }

  private final Bridge bridge;
  private final Systemd systemd;

  /** The first one stands. */
  private final AtomicReference<Cause> cause = new AtomicReference<>(Cause.NONE);

  Ending(Bridge bridge, Systemd systemd) {
    this.bridge = bridge;
    this.systemd = systemd;
  }

  /** {@code System.exit} counts as a signal too, since procrun stops the service with it. */
  void onSignal() {
    Runnable hook = () -> end(Cause.SIGNAL);
    SerialLibrary.beforePortsClose(hook);
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "shutdown"));
  }

  boolean hasBegun() {
    return cause.get() != Cause.NONE;
  }

  /** For a failure that goes on to {@code System.exit}. */
  void noteFailure() {
    cause.compareAndSet(Cause.NONE, Cause.FAILURE);
  }

  /** Does not return. */
  void fail() {
    try {
      // The fault may hold the shutdown up, and nobody outside knows that it has begun.
      Threads.daemon("last resort", Ending::haltLater).start();
    } finally {
      end(Cause.FAILURE);
    }
  }

  private static void haltLater() {
    Clock clock = Clock.system();
    clock.sleepUntil(clock.nanos() + millis(1000L * WindowsService.STOP_SECONDS));
    Runtime.getRuntime().halt(1);
  }

  /** The first to call it ends the process. */
  private synchronized void end(Cause why) {
    cause.compareAndSet(Cause.NONE, why);
    boolean clean = false;
    try {
      // Beside the stops, which nothing may hold up.
      Threads.daemon("notify", systemd::stopping).start();
      clean = bridge.shutDown();
      Logs.flush();
    } finally {
      // Otherwise the status would be the signal's, whether or not the motors were stopped.
      Runtime.getRuntime().halt((clean && cause.get() == Cause.SIGNAL) ? 0 : 1);
    }
  }
}
