package drivebridge.drive.family;

/** What a drive measures. Its {@link Family} says where, and in what steps. */
public enum Quantity {
  FREQUENCY_COMMAND("FrequencyCommand", "Hz", 600),
  OUTPUT_FREQUENCY("OutputFrequency", "Hz", 600),
  OUTPUT_CURRENT("OutputCurrent", "A", 100),
  DC_BUS_VOLTAGE("DcBusVoltage", "V", 1000),
  OUTPUT_VOLTAGE("OutputVoltage", "V", 510),
  TEMPERATURE("Temperature", "°C", 150),
  SPEED("Speed", "r/min", 3600),
  TORQUE("Torque", "%", 200),
  OUTPUT_POWER("OutputPower", "kW", 630),
  ENERGY("Energy", "kWh", 6553.5);

  private final String label;
  private final String unit;

  private final double usualHighest;

  Quantity(String label, String unit, double usualHighest) {
    this.usualHighest = usualHighest;
    this.label = label;
    this.unit = unit;
  }

  /** Whether every family has it. */
  public boolean required() {
    return compareTo(OUTPUT_VOLTAGE) <= 0;
  }

  /** The name of its variable. */
  public String label() {
    return label;
  }

  /** The name in a sentence. */
  public String words() {
    return RegisterText.words(this).replace("dc ", "DC ");
  }

  /** A braking motor's torque is negative. */
  public double usualLowest() {
    return this == TORQUE ? -usualHighest : 0;
  }

  /** The top of its usual range, which is the EURange of the nodeset, and no limit. */
  public double usualHighest() {
    return usualHighest;
  }

  public String unit() {
    return unit;
  }
}
