package drivebridge.drive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.Registers.Block;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What the registers of one drive family mean. Everything else derives from this.
 *
 * @param slowBlock the monitor registers that are read about once a second
 * @param faults the text for each fault number
 * @param groups the name of each parameter group
 */
public record Family(
    String name,
    Map<Quantity, Monitor> monitors,
    Block slowBlock,
    Map<Integer, String> faults,
    Catalogue catalogue,
    List<String> groups,
    Setup setup) {

  /** Where a quantity is read. */
  public record Monitor(int register, Scale scale) {}

  /** A parameter and the raw value that it needs. */
  public record Setting(int address, int value) {}

  /**
   * The parameters that mean something to the bridge, by address.
   *
   * @param onBusError what the drive does about a silent master or a refused request
   * @param stoppingReactions the values of {@code onBusError} that stop the motor
   * @param factoryReset a write to it may change every other parameter
   * @param passwords what is written to them is secret, and is not what they read back
   * @param fineStepSwitches for each parameter that gains a decimal, the one that says so with a 1
   */
  public record Setup(
      int topFrequency,
      Setting frequencyFromBus,
      Setting runFromBus,
      int onBusError,
      Set<Integer> stoppingReactions,
      int busTimeout,
      int factoryReset,
      Set<Integer> passwords,
      Map<Integer, Integer> fineStepSwitches) {

    /** Whether writing the parameter does something, beyond storing the value. */
    public boolean acts(int address) {
      return address == factoryReset || passwords.contains(address);
    }
  }

  public static List<Family> all() {
    return List.of(VfdE.FAMILY);
  }

  public Monitor monitor(Quantity quantity) {
    return requireNonNull(monitors.get(quantity), quantity.label());
  }

  /** The keypad's name for a parameter, or its address if the catalogue lacks it. */
  public String code(int address) {
    return catalogue.at(address).map(Parameter::code).orElse(Registers.hex(address));
  }

  /** Completes "Set …". */
  public String cure(Setting setting) {
    return code(setting.address()) + " to " + setting.value();
  }

  /** Completes "Set …", for a drive that is to stop when its master falls silent. */
  public String watchdogCure() {
    return "%s above 0 and %s to %s"
        .formatted(
            code(setup.busTimeout()),
            code(setup.onBusError()),
            setup.stoppingReactions().stream()
                .sorted()
                .map(String::valueOf)
                .collect(joining(" or ")));
  }

  /** Describes a word read from the fault register; empty when there is nothing to say. */
  public String faultText(int word) {
    int fault = Registers.faultNumber(word);
    int warning = word >> 8;
    StringJoiner text = new StringJoiner("; ");
    if (fault != 0) {
      text.add(faults.getOrDefault(fault, "fault " + fault));
    }
    if (warning != 0) {
      text.add("warning " + warning);
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return name;
  }
}
