package drivebridge.drive.family;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a family that mean something to the bridge. Values are raw.
 *
 * @param frequencyFromBus the frequency sources that are the bus, the usual one first
 * @param stoppingReactions the reactions to a bus error that stop the motor
 * @param rtu8N2 the value for each address that selects the module's format
 * @param stepSwitches for each parameter whose steps can change, the one that changes them
 * @param switchAddsDecimals how many decimals they gain at each value of the switch, from 0 on;
 *     negative if they lose them
 * @param baudKeypadDecimals with which the keypad shows the word of the baud rate
 */
public record SetupParameters(
    Map<ParameterPurpose, Integer> addresses,
    List<Integer> frequencyFromBus,
    List<Integer> runFromBus,
    List<Integer> stoppingReactions,
    Map<Integer, Integer> rtu8N2,
    Map<Integer, Integer> stepSwitches,
    List<Integer> switchAddsDecimals,
    int baudKeypadDecimals) {
  /** What one of the {@link #locks()} reads while no parameter can be written. */
  public static final int LOCKED = 1;

  /** How many parameters the fault history has at least. */
  public static final int FAULTS_KEPT = 5;

  /** The parameters that say whether the others are locked, by a setting or by a password. */
  public List<Integer> locks() {
    return Stream.of(ParameterPurpose.LOCK, ParameterPurpose.PASSWORD)
        .filter(addresses::containsKey)
        .map(this::address)
        .toList();
  }

  /** The decimals that a step switch adds at this value. One that is not known adds none. */
  public int addedDecimals(@Nullable Number stepSwitch) {
    int value = stepSwitch == null ? -1 : stepSwitch.intValue();
    return value >= 0 && value < switchAddsDecimals.size() ? switchAddsDecimals.get(value) : 0;
  }

  /** For a purpose that the family has. */
  public int address(ParameterPurpose purpose) {
    return requireNonNull(addresses.get(purpose), purpose.name());
  }

  public int topFrequency() {
    return address(ParameterPurpose.TOP_FREQUENCY);
  }

  /** What the drive does about a silent master or a refused request. */
  public int onBusError() {
    return address(ParameterPurpose.ON_BUS_ERROR);
  }

  public int busTimeout() {
    return address(ParameterPurpose.BUS_TIMEOUT);
  }

  /** Whether a bus error stops the motor, given the value at {@link #onBusError()}. */
  public boolean stopsOnError(int reaction) {
    return stoppingReactions.contains(reaction);
  }

  /** Whether a silent master does, given the value at {@link #busTimeout()} too. */
  public boolean watchdogArmed(int reaction, int timeout) {
    return stopsOnError(reaction) && timeout > 0;
  }

  /** A write to it may change every other parameter. */
  public int factoryReset() {
    return address(ParameterPurpose.LOCK);
  }

  /** What is written to these is secret, and is not what they read back. */
  public boolean isPassword(int address) {
    return is(address, ParameterPurpose.PASSWORD_ENTRY, ParameterPurpose.PASSWORD);
  }

  /** Whether writing the parameter does something, beyond storing the value. */
  public boolean triggersAction(int address) {
    return address == factoryReset() || isPassword(address);
  }

  /** Whether writing the same value once more would do something once more. */
  public boolean unsafeToRepeat(int address) {
    return triggersAction(address) || tunes(address);
  }

  /** Whether a write can leave the drive deaf to the line, or too slow for it. */
  public boolean cutsLink(int address) {
    return is(
        address,
        ParameterPurpose.UNIT,
        ParameterPurpose.BAUD,
        ParameterPurpose.FORMAT,
        ParameterPurpose.PARITY,
        ParameterPurpose.REPLY_DELAY,
        ParameterPurpose.DECODING,
        ParameterPurpose.LOCK);
  }

  /** Whether the drive counts it up by itself. */
  public boolean isCounter(int address) {
    return is(address, ParameterPurpose.RUN_MINUTES, ParameterPurpose.RUN_DAYS);
  }

  /** Whether it changes in ordinary use: a setpoint, a counter, or the fault history. */
  public boolean changesByUse(int address) {
    Integer newestFault = addresses.get(ParameterPurpose.FAULT_HISTORY);
    return isCounter(address)
        || is(address, ParameterPurpose.KEYPAD_SETPOINT, ParameterPurpose.BUS_SETPOINT)
        || (newestFault != null && address >= newestFault && address < newestFault + FAULTS_KEPT);
  }

  /** Whether a write can make the motor turn by itself at the next start. */
  public boolean tunes(int address) {
    return is(address, ParameterPurpose.AUTO_TUNE);
  }

  public boolean is(int address, ParameterPurpose... purposes) {
    return Stream.of(purposes).anyMatch(purpose -> addresses.getOrDefault(purpose, -1) == address);
  }
}
