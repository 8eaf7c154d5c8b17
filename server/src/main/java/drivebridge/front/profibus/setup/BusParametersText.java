package drivebridge.front.profibus.setup;

import static java.util.stream.Collectors.joining;

import drivebridge.gateway.model.DriveSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Says what to type into the master. The lines are short enough for a GSD file's comments. */
public final class BusParametersText {
  /** The bridge cannot know the rest of the bus, so it shows these sizes. */
  private static final List<Integer> OTHER_SLAVES = List.of(0, 5, 20, 50, 100);

  private BusParametersText() {}

  /** Empty if no drive is on the bus. */
  public static List<String> of(BusSettings bus, List<DriveSettings> drives) {
    int stations = (int) drives.stream().filter(DriveSettings::onBus).count();
    if (stations == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "PROFIBUS: for %d %s of the bridge, give the master a user-defined"
            .formatted(stations, stations == 1 ? "station" : "stations"));
    lines.add("bus profile with these values. They have not been tried on hardware.");
    lines.add("  Highest station address (HSA): that of the highest master");
    lines.add("  GAP factor: 100");
    lines.add("  Min Tsdr: 11 bits");
    bus.slotTimes().forEach(slot -> lines.addAll(forRate(new BusParameters(slot, stations))));
    lines.add("The watchdog is for every slave on the bus. Times are for modules like PPO 1.");
    lines.add("Then have the token rotation time recalculated.");
    return lines;
  }

  private static List<String> forRate(BusParameters bus) {
    SlotTime slot = bus.slot();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "At %s bit/s%s:"
                    .formatted(
                        slot.rate(), slot.rate().experimental() ? ", which is experimental" : ""),
                "  Slot time: %d bits (%s ms)".formatted(slot.bits(), ms(slot.nanos())),
                "  Max Tsdr: %d bits".formatted(bus.maxTsdrBits()),
                "  Retries: %d, which the master spends in %s ms"
                    .formatted(bus.retries(), ms(bus.allAttempts())),
                row("Other slaves", String::valueOf),
                row("Watchdog, ms", others -> String.valueOf(bus.watchdogMs(others))),
                row("Bus cycle, ms", others -> ms(bus.cycle(others))),
                "  A GAP poll or an absent station adds a slot time to the cycle."));
    if (slot.bits() < slot.rate().slotTimeBits()) {
      lines.add(
          "  We recommend a slot time of %d bits, here and in the master."
              .formatted(slot.rate().slotTimeBits()));
    }
    return lines;
  }

  private static String row(String title, IntFunction<String> cell) {
    return OTHER_SLAVES.stream()
        .map(others -> "%8s".formatted(cell.apply(others)))
        .collect(joining("", "  %-14s".formatted(title), ""));
  }

  private static String ms(long nanos) {
    return String.format(Locale.ROOT, nanos < 99.95e6 ? "%.1f" : "%.0f", nanos / 1e6);
  }
}
