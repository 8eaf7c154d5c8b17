package drivebridge.drive;

/** What a drive measures. Its {@link Family} says where, and in what steps. */
public enum Quantity {
  FREQUENCY_COMMAND("FrequencyCommand"),
  OUTPUT_FREQUENCY("OutputFrequency"),
  OUTPUT_CURRENT("OutputCurrent"),
  DC_BUS_VOLTAGE("DcBusVoltage"),
  OUTPUT_VOLTAGE("OutputVoltage"),
  TEMPERATURE("Temperature"),
  SPEED("Speed"),
  TORQUE("Torque");

  private final String label;

  Quantity(String label) {
    this.label = label;
  }

  /** The name that users see. */
  public String label() {
    return label;
  }
}
