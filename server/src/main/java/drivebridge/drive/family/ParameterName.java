package drivebridge.drive.family;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A name that means one quantity in one unit, in every family that has it. The jog's ramps have
 * none, since it is not known whether all families count them up to the same frequency.
 */
public enum ParameterName {
  RAMP_UP_TIME("RampUpTime", ParameterPurpose.RAMP_UP_1, "s"),
  RAMP_DOWN_TIME("RampDownTime", ParameterPurpose.RAMP_DOWN_1, "s"),
  RAMP_UP_TIME_2("RampUpTime2", ParameterPurpose.RAMP_UP_2, "s"),
  RAMP_DOWN_TIME_2("RampDownTime2", ParameterPurpose.RAMP_DOWN_2, "s"),
  TOP_FREQUENCY("TopFrequency", ParameterPurpose.TOP_FREQUENCY, "Hz"),
  BASE_FREQUENCY("BaseFrequency", ParameterPurpose.BASE_FREQUENCY, "Hz"),
  TOP_VOLTAGE("TopVoltage", ParameterPurpose.TOP_VOLTAGE, "V"),
  FREQUENCY_CEILING("FrequencyCeiling", ParameterPurpose.CEILING, "Hz"),
  FREQUENCY_FLOOR("FrequencyFloor", ParameterPurpose.FLOOR, "Hz"),
  FREQUENCY_CEILING_PERCENT("FrequencyCeilingPercent", ParameterPurpose.CEILING, "%"),
  FREQUENCY_FLOOR_PERCENT("FrequencyFloorPercent", ParameterPurpose.FLOOR, "%"),
  JOG_FREQUENCY("JogFrequency", ParameterPurpose.JOG_FREQUENCY, "Hz"),
  MOTOR_CURRENT("MotorCurrent", ParameterPurpose.MOTOR_CURRENT, "A"),
  NO_LOAD_CURRENT("NoLoadCurrent", ParameterPurpose.NO_LOAD_CURRENT, "A"),
  MOTOR_POWER("MotorPower", ParameterPurpose.MOTOR_POWER, "kW"),
  MOTOR_SPEED("MotorSpeed", ParameterPurpose.MOTOR_SPEED, "r/min"),
  MOTOR_POLES("MotorPoles", ParameterPurpose.MOTOR_POLES, ""),
  BUS_TIMEOUT("BusTimeout", ParameterPurpose.BUS_TIMEOUT, "s");

  private final String label;
  private final ParameterPurpose purpose;
  private final String unit;

  ParameterName(String label, ParameterPurpose purpose, String unit) {
    this.label = label;
    this.purpose = purpose;
    this.unit = unit;
  }

  /** In any letter case. */
  public static Optional<ParameterName> find(String text) {
    return Stream.of(values()).filter(name -> name.label.equalsIgnoreCase(text)).findAny();
  }

  /** Those that the family has. */
  public static List<ParameterName> allIn(Family family) {
    return Stream.of(values()).filter(name -> name.in(family).isPresent()).toList();
  }

  /** Nothing if the family has no row for the purpose, or has it in another unit. */
  public Optional<Parameter> in(Family family) {
    return Optional.ofNullable(family.setup().addresses().get(purpose))
        .flatMap(family.catalogue()::at)
        .filter(row -> row.unit().equals(unit));
  }

  public ParameterPurpose purpose() {
    return purpose;
  }

  @Override
  public String toString() {
    return label;
  }
}
