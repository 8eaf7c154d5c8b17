package drivebridge.drive;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers.Block;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What the registers of one drive family mean. Everything else derives from this.
 *
 * @param slowBlocks the monitor registers that are read about once a second
 * @param faults the text for each fault number
 * @param groups the name of each parameter group
 */
public record Family(
    String name,
    Addressing addressing,
    Abilities abilities,
    Map<Quantity, Monitor> monitors,
    List<Block> slowBlocks,
    Map<Integer, String> faults,
    Catalogue catalogue,
    List<String> groups,
    SetupParameters setup) {
  /** Where a quantity is read. {@code assumed}: no source gives its steps. */
  public record Monitor(int register, Scale scale, boolean assumed) {}

  /**
   * What a master can ask of it.
   *
   * @param functions the Modbus functions that it serves
   * @param mostRegisters in one request
   * @param extraBits whether it has the PD-01's further control and status bits
   * @param otherMonitors registers that it lets a master read, and that the bridge does not use
   */
  public record Abilities(
      List<Integer> functions, int mostRegisters, boolean extraBits, List<Integer> otherMonitors) {
    public boolean hasWriteMultiple() {
      return functions.contains(0x10);
    }
  }

  public static final List<String> NAMES =
      List.of("VFD-E", "VFD-EL", "VFD-B", "VFD-F", "VFD-L", "VFD-M", "VFD-S");

  private static final Map<String, Family> LOADED = new ConcurrentHashMap<>();

  public static final Family VFD_E = named("VFD-E");

  /** One of {@link #NAMES}. */
  public static Family named(String name) {
    return LOADED.computeIfAbsent(name, FamilyFile::read);
  }

  /** This family as a user's catalogue corrects it. */
  public Family with(Catalogue corrected, Map<Quantity, Monitor> rescaled) {
    return new Family(
        name,
        addressing,
        abilities,
        Map.copyOf(rescaled),
        slowBlocks,
        faults,
        corrected,
        groups,
        setup);
  }

  public Optional<Quantity> quantityAt(int register) {
    return monitors.keySet().stream()
        .filter(each -> monitor(each).register() == register)
        .findAny();
  }

  public boolean measures(Quantity quantity) {
    return monitors.containsKey(quantity);
  }

  public Monitor monitor(Quantity quantity) {
    return requireNonNull(monitors.get(quantity), quantity.label());
  }

  /**
   * Whatever its firmware and cards: the status block, confirmed rows, and those with a purpose.
   */
  public boolean alwaysHas(int register) {
    return Registers.STATUS_BLOCK.contains(register)
        || setup.addresses().containsValue(register)
        || catalogue.at(register).filter(Parameter::confirmed).isPresent();
  }

  /**
   * Whether the word can be the DC bus voltage of a drive that has power: from a 115 V drive's to a
   * 575 V drive's.
   */
  public boolean canBeDcBusVoltage(int raw) {
    Monitor bus = monitor(Quantity.DC_BUS_VOLTAGE);
    return bus.assumed() || (bus.scale().toValue(raw) >= 130 && bus.scale().toValue(raw) <= 1100);
  }

  public boolean readsSlowly(int register) {
    return slowBlocks.stream().anyMatch(block -> block.contains(register));
  }

  /** The row for a purpose that the family has. */
  public Parameter parameter(ParameterPurpose purpose) {
    return catalogue.at(setup.address(purpose)).orElseThrow();
  }

  /** The keypad's name for a parameter, or its address if the catalogue lacks it. */
  public String code(int address) {
    return catalogue.at(address).map(Parameter::code).orElse(Registers.hex(address));
  }

  /** The baud rates that the drive can be set to. */
  public List<Integer> baudRates() {
    return parameter(ParameterPurpose.BAUD).choices().values().stream()
        .filter(label -> label.matches("\\d{4,6}"))
        .map(Integer::valueOf)
        .toList();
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
