package drivebridge.tools.tags;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Quantity;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.counters.OperationCounter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a drive, as OPC UA serves it.
 *
 * @param path below the drive, such as Status.State
 * @param unit empty if it has none
 * @param range null unless the drive measures it
 */
public record DriveTag(
    String drive,
    String path,
    Type type,
    String unit,
    Quantity.@Nullable Range range,
    String description) {
  /** The drives' namespace, whose index never changes. */
  static final int NAMESPACE = 4;

  /** What a historian wants besides the measured values. */
  private static final Set<String> USUAL =
      Set.of(
          "Status.State",
          "Status.Direction",
          "Status.FaultCode",
          "Status.WarningCode",
          OperationCounter.OPERATION.path,
          OperationCounter.STARTS.path);

  /** The type of a value on the wire, by its names in OPC UA, Kepware and Ignition. */
  public enum Type {
    BOOLEAN("Boolean", "Boolean", "Boolean"),
    // Ignition has no unsigned types.
    UINT16("UInt16", "Word", "Int4"),
    INT32("Int32", "Long", "Int4"),
    UINT64("UInt64", "QWord", "Int8"),
    DOUBLE("Double", "Double", "Float8"),
    STRING("String", "String", "String");

    final String inOpcUa;
    final String inKepware;
    final String inIgnition;

    Type(String inOpcUa, String inKepware, String inIgnition) {
      this.inOpcUa = inOpcUa;
      this.inKepware = inKepware;
      this.inIgnition = inIgnition;
    }
  }

  /** Without parameters, each of which would have to be read from the drive again and again. */
  public static List<DriveTag> allOf(DriveSettings drive) {
    return Stream.concat(
            Variables.ALL.stream().filter(row -> row.isOn(drive)).map(row -> of(drive, row)),
            Stream.of(OperationCounter.values()).map(counter -> of(drive, counter)))
        .toList();
  }

  public boolean isUsual() {
    return range != null || USUAL.contains(path);
  }

  String identifier() {
    return drive + "." + path;
  }

  String nodeId() {
    return "ns=%d;s=%s".formatted(NAMESPACE, identifier());
  }

  /** Such as "0 to 600 Hz", for a format that has no place for a range. */
  String scale() {
    return range == null
        ? unit
        : "%s to %s %s".formatted(number(range.low()), number(range.high()), unit);
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static DriveTag of(DriveSettings drive, Variable row) {
    List<String> choices = row.choices();
    String numbers =
        IntStream.range(0, choices.size())
            .mapToObj(value -> value + " " + choices.get(value))
            .collect(joining(", "));
    return new DriveTag(
        drive.name(),
        row.path(),
        typeOf(row),
        row.type() == Variable.Plain.MILLISECONDS ? "ms" : row.unit(),
        row.type() instanceof Variable.Analog analog
            ? drive.family().monitor(analog.quantity()).range()
            : null,
        row.description() + (numbers.isEmpty() ? "" : " " + numbers + "."));
  }

  private static DriveTag of(DriveSettings drive, OperationCounter counter) {
    return new DriveTag(
        drive.name(),
        counter.path,
        counter.isDuration() ? Type.DOUBLE : Type.UINT64,
        counter.isDuration() ? "ms" : "",
        null,
        counter.description);
  }

  private static Type typeOf(Variable row) {
    if (!(row.type() instanceof Variable.Plain plain)) {
      return row.type() instanceof Variable.Analog ? Type.DOUBLE : Type.INT32;
    }
    return switch (plain) {
      case WORD -> Type.UINT16;
      case FLAG -> Type.BOOLEAN;
      case COUNT -> Type.UINT64;
      case MILLISECONDS -> Type.DOUBLE;
      case FAULT_TEXT, WARNING_TEXT -> Type.STRING;
    };
  }
}
