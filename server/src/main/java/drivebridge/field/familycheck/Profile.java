package drivebridge.field.familycheck;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Expectation.Weight;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a drive of one family holds, given that it answers at that unit and on that line.
 *
 * @param expectations in the order of reading
 * @param registers those that every drive of the family answers
 */
record Profile(Family family, List<Expectation> expectations, Set<Integer> registers) {
  static Profile of(Family family, int unit, Timing line) {
    List<Expectation> all = new ArrayList<>();
    List<Evidence.Range> ranges = family.evidence().parameters();
    ranges.stream()
        .filter(range -> !range.isAnyWord())
        .forEach(range -> all.add(within(family, range)));
    all.add(baud(family, line));
    all.add(format(family, line));
    all.add(unit(family, unit, line));
    all.add(top(family));
    Integer model = family.backup().modelCode();
    if (model != null) {
      all.add(new Expectation(model, Weight.IF_PRESENT, "the model code", "", any -> true));
    }
    int bus = family.monitor(Quantity.DC_BUS_VOLTAGE).register();
    all.add(
        new Expectation(
            bus,
            Weight.MEASURED,
            "the DC bus voltage in " + Registers.hex(bus),
            "one of 130 to 1100 V",
            family::canBeDcBusVoltage));
    ranges.stream()
        .filter(Evidence.Range::isAnyWord)
        .forEach(range -> all.add(within(family, range)));
    return new Profile(family, List.copyOf(all), registersOf(family));
  }

  private static Set<Integer> registersOf(Family family) {
    return Stream.of(
            family.evidence().parameters().stream().map(Evidence.Range::register),
            family.setup().addresses().values().stream().filter(family::alwaysHas),
            Stream.ofNullable(family.backup().modelCode()),
            family.monitors().values().stream()
                .filter(monitor -> monitor.presence() != Monitor.Presence.OPTIONAL)
                .map(Monitor::register),
            family.abilities().otherMonitors().stream())
        .flatMap(each -> each)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static Expectation within(Family family, Evidence.Range range) {
    return new Expectation(
        range.register(),
        range.isAnyWord() ? Weight.WITNESS : Weight.MAKE,
        family.code(range.register()),
        range.lowest() + " to " + range.highest(),
        range::holds);
  }

  /** Behind a device server, the configured rate need not be the drive's. */
  private static Expectation baud(Family family, Timing line) {
    String rate = String.valueOf(line.wire().baud());
    return choice(
        family.parameter(ParameterPurpose.BAUD),
        "the baud rate",
        label -> line.transport() != Transport.DIRECT || label.equals(rate));
  }

  /** A wrong count of stop bits often works, and a device server may change the rest. */
  private static Expectation format(Family family, Timing line) {
    return choice(
        family.parameter(ParameterPurpose.FORMAT),
        "the serial format",
        label ->
            line.transport() == Transport.MODBUS_TCP || label.startsWith(line.framing().name()));
  }

  /** If the row has no label for what the line is set to, any of its choices will do. */
  private static Expectation choice(Parameter row, String name, Predicate<String> suits) {
    List<Integer> suiting =
        row.choices().entrySet().stream()
            .filter(choice -> suits.test(choice.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    List<Integer> words = suiting.isEmpty() ? List.copyOf(row.choices().keySet()) : suiting;
    return new Expectation(
        row.address(),
        Weight.MAKE,
        name + " " + row.code(),
        (words.size() > 1 ? "one of " : "")
            + words.stream().map(String::valueOf).collect(joining(", ")),
        word -> words.isEmpty() || words.contains(word));
  }

  /** A Modbus gateway may give its drives other units than their own. */
  private static Expectation unit(Family family, int unit, Timing line) {
    Parameter row = family.parameter(ParameterPurpose.UNIT);
    boolean mapped = line.transport() == Transport.MODBUS_TCP;
    return new Expectation(
        row.address(),
        Weight.MAKE,
        "the unit " + row.code(),
        mapped ? "1 to 255" : String.valueOf(unit),
        word -> mapped ? word >= 1 && word <= 255 : word == unit);
  }

  private static Expectation top(Family family) {
    Parameter row = family.parameter(ParameterPurpose.TOP_FREQUENCY);
    int least = row.scale().clamp(requireNonNullElse(row.min(), 0.0));
    int most = row.scale().clamp(requireNonNullElse(row.max(), Double.MAX_VALUE));
    String name = "the top frequency " + row.code();
    IntPredicate allowed = word -> family.allows(row, word, 0);
    return new Expectation(row.address(), Weight.NEEDED, name, least + " to " + most, allowed);
  }
}
