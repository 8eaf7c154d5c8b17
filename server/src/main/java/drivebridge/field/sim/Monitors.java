package drivebridge.field.sim;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a simulated drive measures, and the registers in which its family shows that. */
final class Monitors {
  /** The VFD-E's and -EL's value of the keypad's display. The next register has its format. */
  private static final int DISPLAY = 0x2116;

  /** That of a motor with four poles. */
  private static final double RPM_PER_HERTZ = 29;

  private static final double AMBIENT = 30;

  private final Family family;
  private final Motor motor;
  private final Map<Integer, Integer> forced = new HashMap<>();
  private final Map<Integer, Map.Entry<Quantity, Monitor>> quantities = new HashMap<>();

  /** By the register that says how many decimals a monitor has. */
  private final Map<Integer, Integer> decimals = new HashMap<>();

  private double temperature = AMBIENT;
  private double energy;
  boolean reservedReadZero;

  Monitors(Family family, Motor motor) {
    this.family = family;
    this.motor = motor;
    // Today's families differ in which registers the bridge reads, and not in what those hold.
    Stream<Family> siblings =
        Families.all().stream().filter(other -> other.tripsOnRefusal() && family.tripsOnRefusal());
    siblings.forEach(other -> add(other, family.abilities().otherMonitors()::contains));
    add(family, any -> true);
  }

  private void add(Family source, Predicate<Integer> wanted) {
    source
        .monitors()
        .forEach(
            (quantity, monitor) -> {
              if (wanted.test(monitor.register())) {
                quantities.put(monitor.register(), Map.entry(quantity, monitor));
              }
              Optional.ofNullable(monitor.decimalsFrom())
                  .filter(wanted)
                  .ifPresent(register -> decimals.put(register, monitor.scale().decimals()));
            });
  }

  void force(int register, int word) {
    forced.put(register, word);
  }

  OptionalInt forced(int register) {
    Integer word = forced.get(register);
    return word == null ? OptionalInt.empty() : OptionalInt.of(word);
  }

  void advance(double seconds, double load) {
    temperature +=
        (AMBIENT + 8 * motor.current(load) - temperature) * (1 - Math.exp(-seconds / 60));
    energy += motor.power(load) * seconds / 3600;
  }

  /** Empty if it is no monitor register. */
  OptionalInt read(int register, double setpoint, double load) {
    Map.Entry<Quantity, Monitor> quantity = quantities.get(register);
    Integer places = decimals.get(register);
    boolean listed =
        family.abilities().otherMonitors().contains(register)
            || Registers.STATUS_BLOCK.contains(register);
    if (quantity != null) {
      return OptionalInt.of(
          quantity.getValue().scale().clamp(measure(quantity.getKey(), setpoint, load)));
    } else if (places != null) {
      return OptionalInt.of(places << 8);
    } else if (listed && register == DISPLAY) {
      return OptionalInt.of((int) Math.round(motor.frequency() * 100));
    } else if (listed && register == DISPLAY + 1) {
      return OptionalInt.of(2 << 8 | 'U');
    }
    boolean reserved = register > Registers.FAULT && register < DISPLAY;
    return listed || (reserved && reservedReadZero) ? OptionalInt.of(0) : OptionalInt.empty();
  }

  private double measure(Quantity quantity, double setpoint, double load) {
    return switch (quantity) {
      case FREQUENCY_COMMAND -> setpoint;
      case OUTPUT_FREQUENCY -> motor.frequency();
      case OUTPUT_CURRENT -> motor.current(load);
      case DC_BUS_VOLTAGE -> 325 - 2.5 * motor.current(load);
      case OUTPUT_VOLTAGE -> motor.voltage();
      case TEMPERATURE -> temperature;
      case SPEED -> RPM_PER_HERTZ * motor.frequency();
      case TORQUE -> 100 * motor.torque(load);
      case OUTPUT_POWER -> motor.power(load);
      case ENERGY -> energy;
    };
  }
}
