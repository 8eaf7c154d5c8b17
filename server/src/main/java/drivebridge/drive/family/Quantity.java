package drivebridge.drive.family;

/** What a drive measures. Its {@link Family} says where, and in what steps. */
public enum Quantity {
  FREQUENCY_COMMAND(
      "FrequencyCommand",
      "Hz",
      "hertz",
      600,
      "The frequency that the drive is asked for, from whichever source."),
  OUTPUT_FREQUENCY("OutputFrequency", "Hz", "hertz", 600, "The frequency at the motor."),
  OUTPUT_CURRENT("OutputCurrent", "A", "amperes", 100, "The motor current."),
  DC_BUS_VOLTAGE("DcBusVoltage", "V", "volts", 1000, "The DC bus voltage."),
  OUTPUT_VOLTAGE("OutputVoltage", "V", "volts", 510, "The motor voltage."),
  TEMPERATURE("Temperature", "°C", "celsius", 150, "The temperature of the power stage."),
  SPEED("Speed", "r/min", "rpm", 3600, "The motor's speed, as the drive reports it."),
  TORQUE(
      "Torque",
      "%",
      "percent",
      200,
      "The drive's estimate of the torque, as a share of the rated one."),
  OUTPUT_POWER("OutputPower", "kW", "kilowatts", 630, "The power that the drive delivers."),
  ENERGY(
      "Energy",
      "kWh",
      "kilowatt_hours",
      6553.5,
      "The drive's own count of the energy that it has delivered.");

  /** What a value normally stays within. It scales plots and deadbands, and limits nothing. */
  public record Range(double low, double high) {}

  private final String label;
  private final String unit;
  private final String unitInWords;
  private final double usualHighest;
  private final String description;

  Quantity(String label, String unit, String unitInWords, double usualHighest, String description) {
    this.label = label;
    this.unit = unit;
    this.unitInWords = unitInWords;
    this.usualHighest = usualHighest;
    this.description = description;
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

  /** The range of a family that states none. */
  public Range usualRange() {
    return upTo(usualHighest);
  }

  /** A braking motor's torque is negative. */
  public Range upTo(double highest) {
    return new Range(this == TORQUE ? -highest : 0, highest);
  }

  public String description() {
    return compareTo(OUTPUT_CURRENT) <= 0
        ? description
        : description + " Read about once a second.";
  }

  /** As the name of a Prometheus metric ends. */
  public String unitInWords() {
    return unitInWords;
  }

  public String unit() {
    return unit;
  }
}
