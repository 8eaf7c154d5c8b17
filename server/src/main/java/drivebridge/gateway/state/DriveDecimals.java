package drivebridge.gateway.state;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Family;
import drivebridge.drive.Monitor;
import drivebridge.drive.Registers;
import drivebridge.modbus.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiPredicate;

/**
 * A large drive drops a decimal of its current when the word overflows, and says so only in a
 * register that is read once a second. So a leap of a word that is large enough for that makes the
 * decimals unknown until they have been read again.
 */
public final class DriveDecimals {
  /** What an overflow leaves at least. */
  private static final int HIGH = 0xFFFF / 10;

  private static final double LEAP = 1.25;

  private final List<Monitor> watched;
  private final Map<Integer, Integer> before = new HashMap<>();

  DriveDecimals(Family family) {
    watched =
        family.monitors().values().stream()
            .filter(monitor -> monitor.decimalsFrom() != null)
            .toList();
  }

  public void follow(RegisterStore monitors) {
    for (Monitor monitor : watched) {
      int value = monitor.register();
      int decimals = requireNonNull(monitor.decimalsFrom());
      if (changed(monitors, decimals, (last, word) -> last >> 8 != word >> 8)) {
        // The word at hand may be from before the change.
        monitors.forget(register -> register == value);
      } else if (changed(monitors, value, DriveDecimals::leaps)) {
        monitors.forget(register -> register == decimals);
      }
    }
  }

  private boolean changed(RegisterStore monitors, int register, BiPredicate<Integer, Integer> how) {
    OptionalInt word = monitors.value(register);
    Integer last = word.isEmpty() ? null : before.put(register, word.getAsInt());
    return last != null && how.test(last, word.getAsInt());
  }

  private static boolean leaps(int last, int word) {
    return Math.max(word, last) >= HIGH && Math.max(word, last) > LEAP * Math.min(word, last);
  }

  /** Whether the read would bring decimals that a leap has made unknown. */
  public boolean awaits(Request.Read read, RegisterStore monitors) {
    return watched.stream()
        .map(Monitor::decimalsFrom)
        .anyMatch(
            register ->
                before.containsKey(register)
                    && new Registers.Block(read.address(), read.count())
                        .contains(requireNonNull(register))
                    && !monitors.entries().containsKey(register));
  }
}
