package drivebridge.app.config;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterName;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.gateway.module.StationSettings;
import drivebridge.support.input.CsvFile;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UniqueValues;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the table of {@code profibus.parameterMap} for one family. */
final class ParameterMapReader {
  private static final List<String> COLUMNS = List.of("number", "code", "scale");
  private static final String FAULT = "Fault";
  private static final double FINEST = 0.0001;
  private static final double COARSEST = 10_000;

  /** A scale such as 0,01 must not be taken for two cells. */
  private static final int USUAL_DECIMALS = 2;

  private ParameterMapReader() {}

  /** Throws an {@link InputException} only if the file is no such table. */
  static ParameterMap read(
      Path path, Family family, StationSettings.Profile profile, Findings findings) {
    TextFile file =
        TextFile.read(path, "Check the path, or start from a copy of config/vacon-cx.csv");
    List<CsvRow> rows = CsvFile.parse(file, List.of("number"), COLUMNS, findings).rows();
    if (rows.isEmpty()) {
      findings.note(
          new FileLine(file.name(), 0), "it has no rows, so every parameter number is refused.");
    }
    var numbers = new UniqueValues("number", "Keep one of the two rows");
    Map<Integer, ParameterMap.Target> targets = new HashMap<>();
    for (CsvRow row : rows) {
      findings.attempt(
          () -> {
            int number = profile == StationSettings.Profile.DELTA ? register(row) : number(row);
            numbers.claim(number, number, row.place());
            target(row, family).ifPresent(target -> targets.put(number, target));
          });
    }
    return new ParameterMap(Map.copyOf(targets));
  }

  /**
   * A code means something else in another family, so a table that serves two must be right for
   * both.
   */
  static void requireSameMeaning(
      Path file, ParameterMap one, Family ofOne, ParameterMap other, Family ofOther) {
    for (int number : new TreeSet<>(one.targets().keySet())) {
      if (one.targets().get(number) instanceof ParameterMap.Setting a
          && other.targets().get(number) instanceof ParameterMap.Setting b
          && !(a.parameter().name().equalsIgnoreCase(b.parameter().name())
              && a.parameter().unit().equals(b.parameter().unit()))
          && Stream.of(ParameterPurpose.values())
              .noneMatch(
                  purpose ->
                      ofOne.setup().is(a.parameter().address(), purpose)
                          && ofOther.setup().is(b.parameter().address(), purpose))) {
        throw new FileLine(file.toString(), 0)
            .error(
                "number %d would be %s in %s, but %s in %s"
                    .formatted(
                        number, b.parameter().title(), ofOther, a.parameter().title(), ofOne),
                "Give each family a file of its own, with 'parameterMap' under each drive's 'profibus'");
      }
    }
  }

  /** The module's channel names a parameter by the register that it has in a VFD-E. */
  private static int register(CsvRow row) {
    String why = "is not a parameter of the drive that the PLC's program was written for";
    String fix = "Write it like " + Addressing.GROUPED.example();
    return Addressing.GROUPED.address(row.text("number")).stream()
        .filter(Addressing.GROUPED::holds)
        .findAny()
        .orElseThrow(() -> row.invalid("number", why, fix));
  }

  private static int number(CsvRow row) {
    Double number = row.number("number", 0, "");
    if (number == null
        || number < 0
        || number > ParameterMap.LAST_NUMBER
        || number != Math.rint(number)) {
      throw row.invalid(
          "number",
          "is not one that the parameter channel can carry",
          "Use the whole number that the PLC sends, from 0 to " + ParameterMap.LAST_NUMBER);
    } else if (ParameterNumbers.isOfProfile(number.intValue())) {
      throw row.invalid(
          "number", "has its meaning from PROFIdrive, and is always served", "Remove the row");
    }
    return number.intValue();
  }

  /** Nothing for a value that the family does not measure, so that one table can serve several. */
  private static Optional<ParameterMap.Target> target(CsvRow row, Family family) {
    String code = row.text("code").replace(" ", "");
    if (code.equalsIgnoreCase(FAULT)) {
      return Optional.of(new ParameterMap.Fault());
    }
    for (Quantity quantity : Quantity.values()) {
      if (code.equalsIgnoreCase(quantity.label())) {
        BigDecimal step = step(row, quantity.unit());
        return family.measures(quantity)
            ? Optional.of(
                new ParameterMap.Measured(
                    quantity, step, family.monitor(quantity).scale().signed()))
            : Optional.empty();
      }
    }
    Parameter parameter = parameter(row, code, family);
    return Optional.of(new ParameterMap.Setting(parameter, step(row, parameter.unit())));
  }

  private static Parameter parameter(CsvRow row, String code, Family family) {
    // A name promises its unit. A purpose, which may differ from it only in case, does not.
    if (ParameterName.find(code)
        .filter(name -> name.toString().equals(code) && name.in(family).isEmpty())
        .isPresent()) {
      throw row.invalid(
          "code",
          "is not a name that a " + family.name() + " has",
          "Write the parameter's code, like " + family.addressing().example());
    }
    Integer ofPurpose =
        family.setup().addresses().entrySet().stream()
            .filter(entry -> entry.getKey().key().equalsIgnoreCase(code))
            .map(Map.Entry::getValue)
            .findAny()
            .or(
                () ->
                    ParameterName.find(code)
                        .flatMap(name -> name.in(family))
                        .map(Parameter::address))
            .orElse(null);
    if (ofPurpose == null && !code.matches(".*\\d.*")) {
      throw row.invalid(
          "code",
          "names nothing that a " + family.name() + " has",
          "Write a parameter like %s, topFrequency, %s or a measured value such as OutputCurrent"
              .formatted(family.addressing().example(), FAULT));
    }
    int address =
        ofPurpose != null ? ofPurpose : family.addressing().requireAddressIn(row, family.name());
    String why = "is not in the catalogue of " + family.name() + ", so its unit is not known";
    String fix = "Correct it, or add it with the drive's key 'catalogue'";
    return family.catalogue().at(address).orElseThrow(() -> row.invalid("code", why, fix));
  }

  private static BigDecimal step(CsvRow row, String unit) {
    String fix =
        "Write what one step of the PLC's value is%s, such as 1 or 0.1"
            .formatted(unit.isEmpty() ? "" : " in " + unit);
    Double scale = row.number("scale", USUAL_DECIMALS, unit);
    if (scale == null) {
      throw row.place().error("this row has no scale", fix);
    } else if (scale < FINEST || scale > COARSEST) {
      throw row.invalid("scale", "is not between 0.0001 and 10000", fix);
    }
    return BigDecimal.valueOf(scale).stripTrailingZeros();
  }
}
