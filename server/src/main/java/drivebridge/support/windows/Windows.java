package drivebridge.support.windows;

import com.sun.jna.win32.StdCallLibrary;
import drivebridge.support.natives.SystemLibrary;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/** This process, as Windows sees it. */
public final class Windows {
  public static final boolean IS_HOST = File.separatorChar == '\\';

  private static final int POWER_THROTTLING = 4;
  private static final int THROTTLING_VERSION = 1;
  private static final int SPEED_AND_TIMER = 0x1 | 0x4;

  private static final AtomicBoolean TIMER_ASKED_FOR = new AtomicBoolean();

  private Windows() {}

  interface Winmm extends StdCallLibrary {
    int timeBeginPeriod(int milliseconds);
  }

  interface Shell32 extends StdCallLibrary {
    boolean IsUserAnAdmin();
  }

  /**
   * Otherwise each wait lasts to the next tick of 15.6 ms, which is longer than a PROFIBUS master
   * waits, and slows each Modbus exchange. It holds until the process ends.
   */
  public static void askForFineTimer() {
    if (!IS_HOST || TIMER_ASKED_FOR.getAndSet(true)) {
      return;
    }
    try {
      // Windows 11 ignores the wish of a process without a visible window unless it is told not to.
      // Earlier versions refuse this call, and need none.
      Kernel32 kernel = Kernel32.load();
      int[] never = {THROTTLING_VERSION, SPEED_AND_TIMER, 0};
      kernel.SetProcessInformation(
          kernel.GetCurrentProcess(), POWER_THROTTLING, never, never.length * Integer.BYTES);
      if (SystemLibrary.of("winmm", Winmm.class).timeBeginPeriod(1) != 0) {
        throw new IOException("Windows has refused it");
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Windows.class)
          .warn("Without a timer of 1 ms, polls are slow and PROFIBUS fails: {}.", e.getMessage());
    }
  }

  /** Whether its prompt was run as administrator. */
  public static boolean isElevated() throws IOException {
    return SystemLibrary.of("shell32", Shell32.class).IsUserAnAdmin();
  }
}
