package drivebridge.gateway.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.RegisterValue;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A large drive drops a decimal of its current when the word overflows, and says so only in another
 * register. A word that is large enough for that counts only between two reads of its decimals that
 * agree, so they are then read with every poll.
 */
public final class DriveDecimals {
  /** What an overflow leaves at least. */
  private static final int HIGH = 0xFFFF / 10;

  private final List<Pairing> pairings;

  /** One monitor, and what has been seen of its two registers. */
  private static final class Pairing {
    final Monitor monitor;
    final int decimalsFrom;
    @Nullable RegisterValue word;
    @Nullable RegisterValue decimals;

    /** Whether the decimals at hand may be those of an overflow. */
    boolean wasHigh;

    boolean awaited;

    Pairing(Monitor monitor) {
      this.monitor = monitor;
      decimalsFrom = requireNonNull(monitor.decimalsFrom());
    }
  }

  DriveDecimals(Family family) {
    pairings =
        family.monitors().values().stream()
            .filter(monitor -> monitor.decimalsFrom() != null)
            .map(Pairing::new)
            .toList();
  }

  /** Keeps each value with its decimals, under {@link Monitor#pairedRegister()}. */
  public void follow(RegisterStore monitors) {
    for (Pairing each : pairings) {
      RegisterValue word = monitors.entries().get(each.monitor.register());
      RegisterValue decimals = monitors.entries().get(each.decimalsFrom);
      boolean high = word != null && requireNonNullElse(word.reading().value(), 0) >= HIGH;
      if (!Objects.equals(decimals, each.decimals)) {
        boolean same =
            decimals != null
                && each.decimals != null
                && decimals.reading().showsSameAs(each.decimals.reading());
        // After a change, the word at hand may be from before it.
        pair(monitors, each.monitor, same ? word : null, decimals);
        each.wasHigh = high;
        each.awaited = false;
      } else if (!Objects.equals(word, each.word)) {
        each.awaited = high || each.wasHigh;
        if (!each.awaited) {
          pair(monitors, each.monitor, word, decimals);
        }
      }
      each.word = word;
      each.decimals = decimals;
    }
  }

  /** The registers that have to be read before the latest words count. */
  public List<Registers.Block> awaited() {
    return pairings.stream()
        .filter(each -> each.awaited)
        .map(each -> new Registers.Block(each.decimalsFrom, 1))
        .toList();
  }

  private static void pair(
      RegisterStore monitors,
      Monitor monitor,
      @Nullable RegisterValue word,
      @Nullable RegisterValue decimals) {
    if (word == null || decimals == null) {
      monitors.forget(register -> register == monitor.pairedRegister());
      return;
    }
    Integer given = decimals.reading().value();
    monitors.put(
        monitor.pairedRegister(),
        given == null
            ? Reading.bad(decimals.reading().status(), word.reading().time())
            : word.reading().map(raw -> Monitor.paired(raw, given)),
        word.at());
  }
}
