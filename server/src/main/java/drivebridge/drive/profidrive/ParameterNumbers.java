package drivebridge.drive.profidrive;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Scale;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the numbers of the parameter channel name. They are Delta's parameters, and Vacon's
 * monitors.
 */
public final class ParameterNumbers {
  /** A quantity, and the steps in which the bus carries it. */
  public record Monitor(Quantity quantity, Scale scale) {}

  public static final int FAULT = 99;
  public static final int PD_SELECTION = 916;
  public static final int STATION_ADDRESS = 918;

  /** What PD1-PD4 show at the start. */
  public static final List<Integer> FIRST_SELECTION = List.of(1, 3, 7, FAULT);

  private static final int LAST_MONITOR = 29;
  private static final int GROUP_ZERO = 14;

  // Number 5 is the power in percent, which no family reports.
  private static final Map<Integer, Monitor> MONITORS =
      Map.of(
          1, new Monitor(Quantity.OUTPUT_FREQUENCY, new Scale(2)),
          2, new Monitor(Quantity.SPEED, new Scale(0)),
          3, new Monitor(Quantity.OUTPUT_CURRENT, new Scale(1)),
          4, new Monitor(Quantity.TORQUE, new Scale(0, true)),
          6, new Monitor(Quantity.OUTPUT_VOLTAGE, new Scale(0)),
          7, new Monitor(Quantity.DC_BUS_VOLTAGE, new Scale(0)),
          8, new Monitor(Quantity.TEMPERATURE, new Scale(0, true)));

  private ParameterNumbers() {}

  /** Whether PROFIdrive itself gives it its meaning, which is then the same for every make. */
  public static boolean isOfProfile(int number) {
    return number == PD_SELECTION || number == STATION_ADDRESS;
  }

  /** Whether process data can show it, if only as 0. */
  public static boolean selectable(int number) {
    return number == FAULT || (number >= 1 && number <= LAST_MONITOR);
  }

  public static Optional<Monitor> monitor(int number, Family family) {
    return Optional.ofNullable(MONITORS.get(number))
        .filter(monitor -> family.measures(monitor.quantity()));
  }

  /** The drive parameter's register. No number reaches the commands. */
  public static OptionalInt register(int number, Addressing addressing) {
    int group = number / 100;
    if (group == 0 || (addressing == Addressing.GROUPED && group > GROUP_ZERO)) {
      return OptionalInt.empty();
    }
    int address =
        addressing == Addressing.FLAT ? number - 100 : (group % GROUP_ZERO) << 8 | number % 100;
    return addressing.holds(address) ? OptionalInt.of(address) : OptionalInt.empty();
  }
}
