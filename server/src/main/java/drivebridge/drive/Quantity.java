package drivebridge.drive;

/** What a drive measures. Its {@link Family} says where, and in what steps. */
public enum Quantity {
  FREQUENCY_COMMAND("FrequencyCommand", "Hz"),
  OUTPUT_FREQUENCY("OutputFrequency", "Hz"),
  OUTPUT_CURRENT("OutputCurrent", "A"),
  DC_BUS_VOLTAGE("DcBusVoltage", "V"),
  OUTPUT_VOLTAGE("OutputVoltage", "V"),
  TEMPERATURE("Temperature", "°C"),
  SPEED("Speed", "r/min"),
  TORQUE("Torque", "%"),
  OUTPUT_POWER("OutputPower", "kW"),
  ENERGY("Energy", "kWh");

  private final String label;
  private final String unit;

  Quantity(String label, String unit) {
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

  public String unit() {
    return unit;
  }
}
