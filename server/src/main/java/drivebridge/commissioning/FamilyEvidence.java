package drivebridge.commissioning;

import drivebridge.drive.Family;
import drivebridge.drive.Monitor;
import drivebridge.drive.Parameter;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.family.Families;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.modbus.Transport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Tells which families a drive's values fit. Some of its reads are bound to be refused, which can
 * stop a motor, so it is for a drive at rest.
 */
final class FamilyEvidence {

  private final Map<Integer, OptionalInt> values = new HashMap<>();
  private final ReadOnlyMaster reader;
  private final int unit;

  FamilyEvidence(ReadOnlyMaster reader, int unit) {
    this.reader = reader;
    this.unit = unit;
  }

  /** The likeliest first. There is none if the drive is of a kind that we do not know. */
  List<Family> candidates() throws IOException {
    List<Family> fitting = new ArrayList<>();
    List<Family> all = Families.NAMES.stream().map(Families::named).toList();
    // Those that a refusal may trip come first, and such a drive is asked nothing that it would
    // refuse.
    for (Family family :
        Stream.concat(
                all.stream().filter(Family::tripsOnRefusal),
                all.stream().filter(each -> !each.tripsOnRefusal()))
            .toList()) {
      boolean settled =
          fitting.stream().anyMatch(Family::tripsOnRefusal) && !family.tripsOnRefusal();
      if (!settled && objection(family).isEmpty() && hasLastRow(family) && speaksAsSet(family)) {
        fitting.add(family);
      }
    }
    // A drive that has what a larger family has is hardly of the smaller one.
    fitting.sort(Comparator.comparingInt(family -> -size(family)));
    // Families that share their faults are of one generation, and differ only in how much we know
    // of them.
    return fitting.stream()
        .filter(
            family ->
                size(family) == size(fitting.get(0))
                    || family.faults().equals(fitting.get(0).faults()))
        .toList();
  }

  private static int size(Family family) {
    return family.catalogue().all().size() + family.monitors().size();
  }

  /** Why the drive seems not to be of the family. */
  Optional<String> objection(Family family) throws IOException {
    Monitor bus = family.monitor(Quantity.DC_BUS_VOLTAGE);
    Parameter top = family.parameter(ParameterPurpose.TOP_FREQUENCY);
    Parameter address = family.parameter(ParameterPurpose.UNIT);
    if (!family.canBeDcBusVoltage(value(bus.register()).orElse(0))) {
      return Optional.of("its DC bus voltage is not at " + Registers.hex(bus.register()));
    }
    for (Monitor monitor : new TreeMap<>(family.monitors()).values()) {
      if (!Registers.STATUS_BLOCK.contains(monitor.register())
          && monitor.presence() != Monitor.Presence.OPTIONAL
          && value(monitor.register()).isEmpty()) {
        return Optional.of("it has no register " + Registers.hex(monitor.register()));
      }
    }
    double hertz = top.scale().toValue(value(top.address()).orElse(0));
    if (!top.withinLimits(hertz)) {
      return Optional.of("its top frequency %s would be %s Hz".formatted(top.code(), hertz));
    }
    if (unit != DriveSettings.ONLY_UNIT && value(address.address()).orElse(-1) != unit) {
      return Optional.of("its unit number is not in " + address.code());
    }
    Parameter baud = family.parameter(ParameterPurpose.BAUD);
    return baud.choices().isEmpty() || baud.choices().containsKey(value(baud.address()).orElse(-1))
        ? Optional.empty()
        : Optional.of("its baud rate is not in " + baud.code());
  }

  private boolean hasLastRow(Family family) throws IOException {
    List<Parameter> rows =
        family.catalogue().all().stream()
            .filter(row -> !family.setup().is(row.address(), ParameterPurpose.DECODING))
            .toList();
    return value(rows.get(rows.size() - 1).address()).isPresent();
  }

  private boolean speaksAsSet(Family family) throws IOException {
    Parameter format = family.parameter(ParameterPurpose.FORMAT);
    String label = format.choices().getOrDefault(value(format.address()).orElse(-1), "");
    return reader.timing().transport() == Transport.MODBUS_TCP
        ? !label.isEmpty()
        : label.startsWith(reader.timing().framing().name());
  }

  private OptionalInt value(int register) throws IOException {
    OptionalInt value = values.get(register);
    if (value == null) {
      value = reader.value(unit, register);
      values.put(register, value);
    }
    return value;
  }
}
