package drivebridge.gateway.variables;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.List;
import java.util.function.Function;

/**
 * A row of {@link Variables}.
 *
 * @param path below the drive, such as Status.State. The history knows the variable by it
 * @param recorded whether it goes into the history, and so into CSV and the MQTT feed
 * @param metric its name for Prometheus, or empty
 * @param caption its name among the status page's facts, or empty
 */
public record Variable(
    String path,
    Type type,
    String description,
    Function<DriveSnapshot, Reading<? extends Number>> read,
    Presence presence,
    boolean recorded,
    String metric,
    String caption) {

  /** What the number stands for. */
  public sealed interface Type {}

  /** The types that need no more said. */
  public enum Plain implements Type {
    WORD,
    /** 0 or 1. */
    FLAG,
    COUNT,
    MILLISECONDS,
    /** A fault's number, which is shown as the family's text for it. */
    FAULT_TEXT,
    /** A warning's number, likewise. */
    WARNING_TEXT
  }

  /** {@code name} is its data type in the nodeset, and {@code choices} are its values in words. */
  public record Enumeration(String name, List<String> choices) implements Type {}

  /** A value that the drive measures. */
  public record Analog(Quantity quantity) implements Type {}

  /** Which drives have the variable. */
  public interface Presence {
    Presence ALWAYS = (family, onBus) -> true;

    boolean on(Family family, boolean onBus);
  }

  Variable(
      String path,
      Type type,
      Function<DriveSnapshot, Reading<? extends Number>> read,
      String description) {
    this(path, type, description, read, Presence.ALWAYS, true, "", "");
  }

  Variable onlyIf(Presence condition) {
    return new Variable(path, type, description, read, condition, recorded, metric, caption);
  }

  Variable unrecorded() {
    return new Variable(path, type, description, read, presence, false, metric, caption);
  }

  Variable metric(String name) {
    return new Variable(path, type, description, read, presence, recorded, name, caption);
  }

  Variable caption(String text) {
    return new Variable(path, type, description, read, presence, recorded, metric, text);
  }

  public boolean isOn(DriveSettings drive) {
    return presence.on(drive.family(), drive.onBus());
  }

  public boolean isText() {
    return type == Plain.FAULT_TEXT || type == Plain.WARNING_TEXT;
  }

  /** Whether it may change with each poll. A process word may carry a measured value. */
  public boolean fluctuates() {
    return type instanceof Analog || path.startsWith(Variables.PROCESS_DATA);
  }

  /** Of an analog value; otherwise empty. */
  public String unit() {
    return type instanceof Analog analog ? analog.quantity().unit() : "";
  }

  /** Of an enumeration; otherwise empty. */
  public List<String> choices() {
    return type instanceof Enumeration enumeration ? enumeration.choices() : List.of();
  }

  /** What the number stands for: an Integer, a Long, a Boolean, a Double or a String. */
  public Object value(double number, Family family) {
    if (!(type instanceof Plain plain)) {
      return type instanceof Analog ? (Object) number : (Object) (int) number;
    }
    return switch (plain) {
      case WORD -> Integer.valueOf((int) number);
      case FLAG -> Boolean.valueOf(number != 0);
      case COUNT -> Long.valueOf((long) number);
      case MILLISECONDS -> Double.valueOf(number);
      case WARNING_TEXT -> family.faults().warningText((int) number);
      case FAULT_TEXT -> family.faultText((int) number);
    };
  }
}
