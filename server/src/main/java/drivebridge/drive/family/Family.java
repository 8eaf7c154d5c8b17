package drivebridge.drive.family;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Registers.Block;
import drivebridge.drive.words.Scale;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the registers of one drive family mean. Everything else derives from this.
 *
 * @param setpointScale of register 0x2001, in Hz
 * @param slowBlocks the monitor registers that are read about once a second
 * @param groups the name of each parameter group
 */
public record Family(
    String name,
    String manufacturer,
    Addressing addressing,
    Abilities abilities,
    Scale setpointScale,
    Map<Quantity, Monitor> monitors,
    List<Block> slowBlocks,
    Faults faults,
    Catalogue catalogue,
    List<String> groups,
    SetupParameters setup,
    BackupRules backup,
    Evidence evidence,
    FamilySource source) {

  /**
   * What a master can ask of it.
   *
   * @param functions the Modbus functions that it serves
   * @param mostRegisters in one request
   * @param otherMonitors registers that it lets a master read, and that the bridge does not use
   * @param otherWrites registers that may be written, beside the parameters and the commands
   */
  public record Abilities(
      List<Integer> functions,
      int mostRegisters,
      Set<ExtraBit> bits,
      List<Integer> otherMonitors,
      List<Integer> otherWrites) {
    public boolean hasWriteMultiple() {
      return functions.contains(0x10);
    }
  }

  /**
   * Only runs of registers that are needed, since a drive may refuse a block that reaches a gap.
   */
  public static List<Block> slowBlocksOf(Collection<Monitor> monitors, int mostRegisters) {
    Deque<Block> blocks = new ArrayDeque<>();
    for (int register :
        monitors.stream()
            .flatMap(Monitor::registers)
            .filter(each -> !Registers.STATUS_BLOCK.contains(each))
            .distinct()
            .sorted()
            .toList()) {
      boolean joins =
          !blocks.isEmpty()
              && blocks.getLast().contains(register - 1)
              && blocks.getLast().count() < mostRegisters;
      Block before = joins ? blocks.removeLast() : new Block(register, 0);
      blocks.add(new Block(before.address(), before.count() + 1));
    }
    return List.copyOf(blocks);
  }

  /** This family as a user's catalogue corrects it. */
  public Family with(Catalogue corrected, Map<Quantity, Monitor> rescaled) {
    return new Family(
        name,
        manufacturer,
        addressing,
        abilities,
        setpointScale,
        Map.copyOf(rescaled),
        slowBlocksOf(rescaled.values(), abilities.mostRegisters()),
        faults,
        corrected,
        groups,
        setup,
        backup,
        evidence,
        source);
  }

  public boolean has(ExtraBit bit) {
    return abilities.bits().contains(bit);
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
   * Whatever its firmware and cards: the status block, certain monitors, confirmed rows, and most
   * of those with a purpose.
   */
  public boolean alwaysHas(int register) {
    return Registers.STATUS_BLOCK.contains(register)
        || hasMonitorForCertain(register)
        || setup.addresses().entrySet().stream()
            .anyMatch(each -> each.getValue() == register && !each.getKey().mayBeMissing())
        || catalogue.at(register).filter(Parameter::confirmed).isPresent();
  }

  public boolean hasMonitorForCertain(int register) {
    Evidence.UserUnit userUnit = evidence.userUnit();
    return (userUnit != null
            && userUnit.register() == register
            && userUnit.presence() == Monitor.Presence.CERTAIN)
        || monitors.values().stream()
            .anyMatch(
                each ->
                    each.presence() == Monitor.Presence.CERTAIN
                        && each.registers().anyMatch(own -> own == register));
  }

  /**
   * Whether the word can be the DC bus voltage of a drive that has power: from a 115 V drive's to a
   * 690 V drive's.
   */
  public boolean canBeDcBusVoltage(int raw) {
    Monitor bus = monitor(Quantity.DC_BUS_VOLTAGE);
    return bus.assumed() || (bus.scale().toValue(raw) >= 130 && bus.scale().toValue(raw) <= 1100);
  }

  /** Any other register may be a command of which the rules of control know nothing. */
  public boolean mayBeWritten(int register) {
    return addressing.holds(register)
        || Registers.isCommand(register)
        || abilities.otherWrites().contains(register);
  }

  /** Whether no source gives the step of its frequencies. */
  public boolean assumesHertz() {
    return monitor(Quantity.FREQUENCY_COMMAND).assumed()
        || monitor(Quantity.OUTPUT_FREQUENCY).assumed();
  }

  /** Whether the bridge reads the register of its own accord, though some drives may refuse it. */
  public boolean mayLack(int register) {
    Evidence.UserUnit userUnit = evidence.userUnit();
    return (readsSlowly(register) || (userUnit != null && userUnit.register() == register))
        && !hasMonitorForCertain(register);
  }

  public boolean readsSlowly(int register) {
    return slowBlocks.stream().anyMatch(block -> block.contains(register));
  }

  /** The row for a purpose that the family has. */
  public Parameter parameter(ParameterPurpose purpose) {
    return catalogue.at(setup.address(purpose)).orElseThrow();
  }

  /** The rows in which the drive keeps its last faults, the newest first; none if not known. */
  public List<Parameter> faultHistory() {
    Integer newest = setup.addresses().get(ParameterPurpose.FAULT_HISTORY);
    return newest == null
        ? List.of()
        : IntStream.range(newest, newest + SetupParameters.FAULTS_KEPT)
            .mapToObj(catalogue::at)
            .flatMap(Optional::stream)
            .toList();
  }

  /** A row's steps. {@code added}: the decimals that its step switch, if it has one, adds. */
  public Scale scale(Parameter row, int added) {
    return added != 0
            && !row.isRaw()
            && row.choices().isEmpty()
            && setup.stepSwitches().containsKey(row.address())
        ? row.scale().withDecimals(row.scale().decimals() + added)
        : row.scale();
  }

  /** Whether the row's register can hold the value under some setting of its step switch. */
  public boolean canHold(Parameter row, double value) {
    return setup.switchAddsDecimals().stream()
        .anyMatch(added -> scale(row, added).toRaw(value).isPresent());
  }

  /** Whether the value needs no rounding under some setting of the row's step switch. */
  public boolean hasStepFor(Parameter row, double value) {
    return setup.switchAddsDecimals().stream()
        .anyMatch(added -> scale(row, added).hasStepFor(value));
  }

  /** The value of the row's step switch under which it holds the value exactly; else the usual. */
  public int switchValueFor(Parameter row, double value) {
    List<Integer> added = setup.switchAddsDecimals();
    return IntStream.range(0, added.size())
        .filter(each -> scale(row, added.get(each)).holdsExactly(value))
        .findFirst()
        .orElse(added.indexOf(0));
  }

  /**
   * The catalogue gives the limits for the usual steps. In the other steps, the same words are
   * allowed too.
   */
  public boolean withinLimits(Parameter row, double value, int added) {
    OptionalInt raw = scale(row, added).toRaw(value);
    return row.withinLimits(value)
        || (raw.isPresent() && row.withinLimits(row.scale().toValue(raw.getAsInt())));
  }

  /** Whether the row's limits and choices allow the word. */
  public boolean allows(Parameter row, int word, int added) {
    return withinLimits(row, scale(row, added).toValue(word), added)
        && (row.choices().isEmpty() || row.choices().containsKey(word));
  }

  /** Whether a drive that holds this word shows that the row is wrong, and so may its step be. */
  public boolean belies(Parameter row, int word, int added) {
    return !row.confirmed() && !setup.triggersAction(row.address()) && !allows(row, word, added);
  }

  /** The keypad's name for a parameter, or the address of any other register. */
  public String code(int address) {
    return addressing.holds(address) ? addressing.code(address) : Registers.hex(address);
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
    return faults.text(word);
  }

  /** Whether a refused request can trip a drive of the family that is at rest. */
  public boolean tripsOnRefusal() {
    return faults.numbers().containsKey(Faults.Cause.REFUSAL);
  }

  /** Whether its bus time-out is a fault that needs a reset, and no mere warning. */
  public boolean tripsOnSilence() {
    return faults.numbers().containsKey(Faults.Cause.TIMEOUT);
  }

  @Override
  public String toString() {
    return name;
  }
}
