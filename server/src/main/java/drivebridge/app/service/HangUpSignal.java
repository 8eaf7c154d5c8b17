package drivebridge.app.service;

import drivebridge.support.posix.NativeCalls;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** SIGHUP, which would otherwise end the process. */
public final class HangUpSignal {
  private static final Logger LOG = LoggerFactory.getLogger(HangUpSignal.class);
  private static final int NUMBER = 1;

  private HangUpSignal() {}

  /**
   * Runs the task on each signal, also under nohup. To be called again after a library has had the
   * signal ignored.
   */
  public static synchronized void handle(Runnable task) {
    if (Windows.IS_HOST) {
      return;
    }
    try {
      if (wasIgnoredWhenGiven(task)) {
        NativeCalls.stopIgnoring(NUMBER);
        var unused = wasIgnoredWhenGiven(task);
      }
    } catch (IOException | ReflectiveOperationException e) {
      LOG.warn(
          "SIGHUP will not reload the configuration ({}). Use 'drivebridge reload'.",
          e.getMessage());
    }
  }

  /**
   * By reflection, since the compiler's warning about sun.misc.Signal cannot be suppressed. Java
   * has no other way.
   */
  private static boolean wasIgnoredWhenGiven(Runnable task) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Class<?> handler = Class.forName("sun.misc.SignalHandler");
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
            .bindTo(task);
    Object hangUp = signal.getConstructor(String.class).newInstance("HUP");
    MethodHandle onSignal = MethodHandles.dropArguments(run, 0, signal);
    Object own = MethodHandleProxies.asInterfaceInstance(handler, onSignal);
    Object before = signal.getMethod("handle", signal, handler).invoke(null, hangUp, own);
    return handler.getField("SIG_IGN").get(null).equals(before);
  }
}
