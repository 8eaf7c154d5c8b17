package drivebridge.sim;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.ExceptionCode;
import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.Scale;
import drivebridge.drive.VfdE;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters of a 0.75 kW, 230 V drive, with their limits, the lock and the password. */
final class ParameterMemory {
  private static final Family FAMILY = VfdE.FAMILY;
  private static final Map<Integer, Integer> RATINGS =
      Map.of(
          Pr.MODEL, 4,
          Pr.RATED_CURRENT, 42,
          Pr.POWER_FIRMWARE, 102,
          Pr.CONTROL_FIRMWARE, 202,
          Pr.MOTOR_CURRENT, 42,
          Pr.NO_LOAD_CURRENT, 17);
  private static final int READ_ONLY = 1;
  private static final int RESET_TO_50_HZ = 9;
  private static final int RESET_TO_60_HZ = 10;
  private static final int PASSWORD_TRIES = 3;

  private final Map<Integer, Integer> values = new HashMap<>();
  private int password;

  ParameterMemory() {
    restoreFactoryValues();
  }

  int get(int address) {
    return requireNonNull(values.get(address));
  }

  /** The value in engineering units. */
  double value(int address) {
    int decimals = FAMILY.catalogue().at(address).orElseThrow().scale().decimals();
    return new Scale(decimals + (fineStep(address) ? 1 : 0)).toValue(get(address));
  }

  /** Sets a value as the drive itself does, without any check. */
  void set(int address, int raw) {
    values.put(address, raw);
  }

  /** Makes the drive lack a parameter, as older firmware does. */
  void remove(int address) {
    values.remove(address);
  }

  int read(int address) throws Refusal {
    Integer value = values.get(address);
    if (value == null) {
      throw new Refusal(ExceptionCode.ADDRESS);
    }
    return value;
  }

  void write(int address, int raw, boolean running) throws Refusal {
    read(address);
    Parameter parameter = FAMILY.catalogue().at(address).orElseThrow();
    if (!parameter.writable()
        || (running && parameter.access() == Parameter.Access.WHILE_STOPPED)
        || locked(address)) {
      throw new Refusal(ExceptionCode.CANNOT);
    }
    if (!allows(parameter, raw)) {
      throw new Refusal(ExceptionCode.VALUE);
    }
    if (address == Pr.PASSWORD_ENTRY) {
      enterPassword(raw);
    } else if (address == Pr.PASSWORD) {
      password = raw;
      set(Pr.PASSWORD, raw == 0 ? 0 : 1);
    } else if (address == Pr.LOCK && (raw == RESET_TO_50_HZ || raw == RESET_TO_60_HZ)) {
      restoreFactoryValues();
      set(Pr.TOP_FREQUENCY, raw == RESET_TO_50_HZ ? 5000 : 6000);
      set(Pr.BASE_FREQUENCY, get(Pr.TOP_FREQUENCY));
    } else {
      set(address, raw);
    }
  }

  /** Whether too many wrong passwords were tried since power came on. */
  boolean lockedOut() {
    return get(Pr.PASSWORD_ENTRY) >= PASSWORD_TRIES;
  }

  void powerCycle() {
    set(Pr.PASSWORD_ENTRY, 0);
    set(Pr.PASSWORD, password == 0 ? 0 : 1);
  }

  void recordFault(int number) {
    for (int age = 4; age > 0; age--) {
      set(Pr.FAULT_HISTORY + age, get(Pr.FAULT_HISTORY + age - 1));
    }
    set(Pr.FAULT_HISTORY, number);
  }

  private boolean locked(int address) {
    if (address == Pr.PASSWORD_ENTRY) {
      return lockedOut();
    }
    return get(Pr.PASSWORD) == 1 || (get(Pr.LOCK) == READ_ONLY && address != Pr.LOCK);
  }

  private void enterPassword(int attempt) {
    if (attempt == password) {
      set(Pr.PASSWORD, 0);
      set(Pr.PASSWORD_ENTRY, 0);
    } else if (get(Pr.PASSWORD) == 1) {
      set(Pr.PASSWORD_ENTRY, get(Pr.PASSWORD_ENTRY) + 1);
    }
  }

  private boolean allows(Parameter parameter, int raw) {
    int max = raw(parameter, parameter.max(), 0xFFFF) * (fineStep(parameter.address()) ? 10 : 1);
    return raw >= raw(parameter, parameter.min(), 0)
        && raw <= max
        && (parameter.choices().isEmpty() || parameter.choices().containsKey(raw));
  }

  private boolean fineStep(int address) {
    Integer stepSwitch = FAMILY.setup().fineStepSwitches().get(address);
    return stepSwitch != null && values.getOrDefault(stepSwitch, 0) == 1;
  }

  private void restoreFactoryValues() {
    for (Parameter parameter : FAMILY.catalogue().all()) {
      int lowest = raw(parameter, parameter.min(), 0);
      set(parameter.address(), raw(parameter, parameter.factoryValue(), lowest));
    }
    values.putAll(RATINGS);
  }

  private static int raw(Parameter parameter, @Nullable Double value, int otherwise) {
    return value == null ? otherwise : parameter.scale().toRaw(value).orElseThrow();
  }
}
