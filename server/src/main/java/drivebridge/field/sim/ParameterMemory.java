package drivebridge.field.sim;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a 0.75 kW, 230 V drive, with their limits, the lock and the password. Where a
 * family's catalogue has no row for a purpose, the VFD-E's row serves, out of a master's reach.
 */
final class ParameterMemory {
  private static final List<ParameterPurpose> SERIAL =
      List.of(ParameterPurpose.BAUD, ParameterPurpose.FORMAT, ParameterPurpose.PARITY);

  private static final Map<ParameterPurpose, Double> RATINGS =
      Map.of(
          ParameterPurpose.RATED_CURRENT,
          4.2,
          ParameterPurpose.MOTOR_CURRENT,
          4.2,
          ParameterPurpose.NO_LOAD_CURRENT,
          1.7);
  private static final Map<ParameterPurpose, Integer> FIRMWARE =
      Map.of(ParameterPurpose.POWER_FIRMWARE, 102, ParameterPurpose.CONTROL_FIRMWARE, 202);
  private static final List<SerialSetting> SETTINGS = SerialSetting.all();
  private static final int MODEL_CODE = 4;
  private static final int READ_ONLY = 1;
  private static final int RESET_TO_50_HZ = 9;
  private static final int RESET_TO_60_HZ = 10;
  private static final int PASSWORD_TRIES = 3;

  /** Added to the address of a borrowed row. */
  private static final int OUT_OF_REACH = 0x10000;

  /** In a smaller table, the same number of each group would share one bucket. */
  private final Map<Integer, Integer> values = new HashMap<>(4096);

  private final Map<ParameterPurpose, Integer> addresses = new EnumMap<>(ParameterPurpose.class);

  /** The factory values of those that the drive has, and its catalogue lacks. */
  private final Map<Integer, Integer> unlisted = new HashMap<>();

  private final Map<ParameterPurpose, Parameter> rows = new EnumMap<>(ParameterPurpose.class);
  private final Family family;
  private int password;

  ParameterMemory(Family family) {
    this.family = family;
    Families.VFD_E
        .setup()
        .addresses()
        .forEach((purpose, address) -> addresses.put(purpose, OUT_OF_REACH + address));
    addresses.putAll(family.setup().addresses());
    addresses.forEach((purpose, address) -> rows.put(purpose, row(address)));
    restoreFactoryValues();
  }

  int get(int address) {
    return requireNonNull(values.get(address));
  }

  int get(ParameterPurpose purpose) {
    return get(address(purpose));
  }

  /** The value in engineering units. */
  double value(ParameterPurpose purpose) {
    int address = address(purpose);
    return family.scale(row(purpose), addedDecimals(address)).toValue(get(address));
  }

  /** A limit of the frequency in Hz, which some families give in percent of the top frequency. */
  double hertz(ParameterPurpose limit) {
    return row(limit).unit().equals("%")
        ? value(ParameterPurpose.TOP_FREQUENCY) * value(limit) / 100
        : value(limit);
  }

  /** Sets it in engineering units, as the drive itself does. */
  void setValue(ParameterPurpose purpose, double value) {
    set(purpose, row(purpose).scale().clamp(value));
  }

  /** Gives the drive a parameter that its catalogue lacks. It takes any word. */
  void addUnlisted(int address, int factoryValue) {
    unlisted.put(address, factoryValue);
    set(address, factoryValue);
  }

  /** Those that a master can read. */
  SortedMap<Integer, Integer> all() {
    return new TreeMap<>(values).headMap(OUT_OF_REACH);
  }

  /** Sets a value as the drive itself does, without any check. */
  void set(int address, int raw) {
    values.put(address, raw);
  }

  void set(ParameterPurpose purpose, int raw) {
    set(address(purpose), raw);
  }

  /** Sets the unit, and the wire as far as the family has numbers for it. */
  void setLink(int unit, Wire wire, Framing framing) {
    set(ParameterPurpose.UNIT, unit);
    family.setup().rtu8N2().forEach(this::set);
    choose(ParameterPurpose.BAUD, String.valueOf(wire.baud()));
    // Behind a Modbus gateway it speaks what its format allows.
    String spoken = framing == Framing.ASCII || wire.format().dataBits() < 8 ? "ASCII" : "RTU";
    Parameter format = family.parameter(ParameterPurpose.FORMAT);
    format
        .valueFor(spoken + " " + wire.format())
        .or(
            () ->
                format.choices().keySet().stream()
                    .filter(word -> requireNonNull(format.choices().get(word)).startsWith(spoken))
                    .findFirst())
        .ifPresent(word -> set(ParameterPurpose.FORMAT, word));
  }

  /** What has been added to the factory's reply delay. Its unit is "ms" or "2 ms". */
  long extraDelayMs() {
    Parameter row = row(ParameterPurpose.REPLY_DELAY);
    return Math.round(
        (value(ParameterPurpose.REPLY_DELAY) - requireNonNullElse(row.factoryValue(), 0.0))
            * (row.unit().equals("2 ms") ? 2 : 1));
  }

  /** What decides whether the drive understands the line. */
  List<Integer> serialSettings() {
    // Without a stream, since each drive of a line asks at every frame.
    List<Integer> words = new ArrayList<>();
    for (ParameterPurpose each : SERIAL) {
      if (addresses.containsKey(each)) {
        words.add(get(each));
      }
    }
    return words;
  }

  /** What its words select; nothing if the catalogue does not say. */
  Optional<SerialSetting> serialSetting() {
    Parameter format = row(ParameterPurpose.FORMAT);
    boolean asShipped = get(format.address()) == raw(format, format.factoryValue(), -1);
    return SETTINGS.stream()
        .filter(each -> each.baudWord(family).equals(Optional.of(get(ParameterPurpose.BAUD))))
        .filter(
            each ->
                asShipped
                    ? each.format().equals(SerialSetting.FACTORY.format())
                    : Objects.equals(
                        each.formatWords(family).get(format.address()), get(format.address())))
        .findFirst();
  }

  void unbox() {
    password = 0;
    restoreFactoryValues();
  }

  /** Makes the drive lack a parameter, as older firmware does. */
  void remove(int address) {
    values.remove(address);
  }

  int read(int address) throws Refusal {
    Integer value = address < OUT_OF_REACH ? values.get(address) : null;
    if (value == null) {
      throw new Refusal(ExceptionCode.ADDRESS);
    }
    return value;
  }

  void write(int address, int raw, boolean running) throws Refusal {
    read(address);
    Parameter parameter = row(address);
    if (Objects.equals(family.backup().modelCode(), address)
        || !parameter.writable()
        || (running && parameter.access() == Parameter.Access.WHILE_STOPPED)
        || locked(address)) {
      throw new Refusal(ExceptionCode.CANNOT);
    }
    if (!family.allows(parameter, raw, addedDecimals(address))) {
      throw new Refusal(ExceptionCode.VALUE);
    }
    if (address == address(ParameterPurpose.PASSWORD_ENTRY)) {
      enterPassword(raw);
    } else if (address == address(ParameterPurpose.PASSWORD)) {
      password = raw;
      set(ParameterPurpose.PASSWORD, raw == 0 ? 0 : 1);
    } else if (address == address(ParameterPurpose.LOCK)
        && (raw == RESET_TO_50_HZ || raw == RESET_TO_60_HZ)) {
      restoreFactoryValues();
      for (ParameterPurpose frequency :
          List.of(ParameterPurpose.TOP_FREQUENCY, ParameterPurpose.BASE_FREQUENCY)) {
        setValue(frequency, raw == RESET_TO_50_HZ ? 50 : 60);
      }
    } else {
      set(address, raw);
    }
  }

  /** Whether too many wrong passwords were tried since power came on. */
  boolean lockedOut() {
    return get(ParameterPurpose.PASSWORD_ENTRY) >= PASSWORD_TRIES;
  }

  void powerCycle() {
    set(ParameterPurpose.PASSWORD_ENTRY, 0);
    set(ParameterPurpose.PASSWORD, password == 0 ? 0 : 1);
  }

  void recordFault(int number) {
    int newest = address(ParameterPurpose.FAULT_HISTORY);
    for (int age = SetupParameters.FAULTS_KEPT - 1; age > 0; age--) {
      set(newest + age, values.getOrDefault(newest + age - 1, 0));
    }
    set(newest, number);
  }

  private int address(ParameterPurpose purpose) {
    return requireNonNull(addresses.get(purpose));
  }

  private Parameter row(ParameterPurpose purpose) {
    return requireNonNull(rows.get(purpose));
  }

  private Parameter row(int address) {
    return (address < OUT_OF_REACH ? family : Families.VFD_E)
        .catalogue()
        .at(address % OUT_OF_REACH)
        .orElseGet(() -> CatalogueRow.raw(family.addressing(), address));
  }

  private void choose(ParameterPurpose purpose, String label) {
    family.parameter(purpose).valueFor(label).ifPresent(value -> set(purpose, value));
  }

  boolean locked() {
    return get(ParameterPurpose.PASSWORD) == 1 || get(ParameterPurpose.LOCK) == READ_ONLY;
  }

  private boolean locked(int address) {
    if (address == address(ParameterPurpose.PASSWORD_ENTRY)) {
      return lockedOut();
    }
    return get(ParameterPurpose.PASSWORD) == 1
        || (get(ParameterPurpose.LOCK) == READ_ONLY && address != address(ParameterPurpose.LOCK));
  }

  private void enterPassword(int attempt) {
    if (attempt == password) {
      set(ParameterPurpose.PASSWORD, 0);
      set(ParameterPurpose.PASSWORD_ENTRY, 0);
    } else if (get(ParameterPurpose.PASSWORD) == 1) {
      set(ParameterPurpose.PASSWORD_ENTRY, get(ParameterPurpose.PASSWORD_ENTRY) + 1);
    }
  }

  private int addedDecimals(int address) {
    Integer stepSwitch = family.setup().stepSwitches().get(address);
    return stepSwitch == null ? 0 : family.setup().addedDecimals(values.get(stepSwitch));
  }

  private void restoreFactoryValues() {
    Stream.concat(
            family.catalogue().all().stream().map(Parameter::address), addresses.values().stream())
        .forEach(
            address -> {
              Parameter parameter = row(address);
              set(
                  address,
                  raw(parameter, parameter.factoryValue(), raw(parameter, parameter.min(), 0)));
            });
    values.putAll(unlisted);
    // Where no factory value is known, the drive is taken to speak Modbus.
    family
        .setup()
        .rtu8N2()
        .forEach(
            (address, word) -> set(address, raw(row(address), row(address).factoryValue(), word)));
    family
        .evidence()
        .parameters()
        .forEach(range -> values.putIfAbsent(range.register(), range.lowest()));
    // Some catalogues leave out what depends on the model or the mains.
    Families.VFD_E
        .setup()
        .addresses()
        .forEach(
            (purpose, address) -> {
              Double usual = row(OUT_OF_REACH + address).factoryValue();
              if (usual != null
                  && row(purpose).factoryValue() == null
                  && row(purpose).unit().equals(row(OUT_OF_REACH + address).unit())) {
                setValue(purpose, usual);
              }
            });
    RATINGS.forEach(this::setValue);
    FIRMWARE.forEach(this::set);
    Optional.ofNullable(family.backup().modelCode()).ifPresent(address -> set(address, MODEL_CODE));
  }

  private static int raw(Parameter parameter, @Nullable Double value, int otherwise) {
    return value == null ? otherwise : parameter.scale().toRaw(value).orElse(otherwise);
  }
}
