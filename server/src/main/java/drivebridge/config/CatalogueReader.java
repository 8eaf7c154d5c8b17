package drivebridge.config;

import drivebridge.drive.Addressing;
import drivebridge.drive.CatalogueRow;
import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.input.CsvFile;
import drivebridge.input.CsvRow;
import drivebridge.input.FileLine;
import drivebridge.input.Findings;
import drivebridge.input.InputException;
import drivebridge.input.TextFile;
import drivebridge.input.UniqueValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a user's catalogue, which corrects a family's or adds to it. */
final class CatalogueReader {
  private final UniqueValues addresses = new UniqueValues("parameter", "Keep one of the two rows");
  private final List<Parameter> rows = new ArrayList<>();
  private final Map<Quantity, Family.Monitor> monitors;
  private final Family family;
  private final Addressing addressing;

  private CatalogueReader(Family family) {
    this.family = family;
    addressing = family.addressing();
    monitors = new HashMap<>(family.monitors());
  }

  /**
   * {@code report} is told of each column that is ignored, and of each row that changes something.
   */
  static Family correct(Family family, Path path, Findings findings, Consumer<String> report) {
    var reader = new CatalogueReader(family);
    CsvFile file =
        CsvFile.parse(
            TextFile.read(path, "Check the path"),
            List.of("code", "address"),
            CatalogueRow.COLUMNS,
            findings);
    for (CsvRow row : file.rows()) {
      findings.attempt(
          () -> {
            row.checkEncoding(List.of("name", "unit", "choices", "note"), findings);
            int address = reader.takeSomehow(row, findings);
            reader.addresses.claim(
                family.addressing().holds(address)
                    ? family.addressing().code(address)
                    : Registers.hex(address),
                address,
                row.place());
          });
    }
    Family corrected = family.with(family.catalogue().with(reader.rows), reader.monitors);
    file.ignored()
        .forEach(
            heading ->
                report.accept(path + ": ignores the column " + FileLine.quote(heading) + "."));
    CatalogueChanges.between(family, corrected)
        .forEach(change -> report.accept(path + ": " + change + "."));
    return corrected;
  }

  /** A row that an earlier release has run with must not keep the bridge from starting. */
  private int takeSomehow(CsvRow row, Findings findings) {
    try {
      return take(row);
    } catch (InputException fault) {
      Set<String> dropped = new HashSet<>(row.renamedColumns());
      if (!takes(row.without(dropped))) {
        throw fault;
      }
      // A sound limit stays in force beside a faulty cell.
      for (String column : row.renamedColumns()) {
        dropped.remove(column);
        if (!takes(row.without(dropped))) {
          dropped.add(column);
        }
      }
      findings.mistake(fault);
      return take(row.without(dropped));
    }
  }

  private boolean takes(CsvRow row) {
    return new Findings().attempt(() -> new CatalogueReader(family).take(row));
  }

  /** Returns its register. */
  private int take(CsvRow row) {
    int address = address(row);
    try {
      take(row, address);
    } catch (CatalogueRow.BadCell e) {
      throw row.invalid(e);
    }
    return address;
  }

  private void take(CsvRow row, int address) {
    Quantity measured = family.quantityAt(address).orElse(null);
    if (measured != null) {
      Family.Monitor ours = family.monitor(measured);
      boolean frequency =
          measured == Quantity.FREQUENCY_COMMAND || measured == Quantity.OUTPUT_FREQUENCY;
      if (frequency && !CatalogueRow.scale(row, ours.scale()).equals(Registers.SETPOINT_SCALE)) {
        throw row.invalid(
            "decimals",
            "would not match the setpoint's steps of 0.01 Hz",
            "Remove the row. If the keypad does disagree, do not command this drive in hertz");
      }
      monitors.put(
          measured,
          new Family.Monitor(
              address,
              CatalogueRow.scale(row, ours.scale()),
              ours.assumed() && row.text("decimals").isEmpty()));
      return;
    } else if (!addressing.holds(address)) {
      throw row.place()
          .error(
              "%s is neither a parameter of a %s nor one of its measured values"
                  .formatted(Registers.hex(address), family),
              "Use a code such as " + addressing.example());
    }
    Optional<Parameter> ours = family.catalogue().at(address);
    for (String column : List.of("name", "decimals")) {
      if (ours.isEmpty() && row.text(column).isEmpty()) {
        throw row.place()
            .error(
                "%s is new to the %s's catalogue, and lacks '%s'"
                    .formatted(addressing.code(address), family, column),
                "Give a new row its name and decimals");
      }
    }
    rows.add(CatalogueRow.read(row, ours.orElseGet(() -> CatalogueRow.blank(addressing, address))));
  }

  /**
   * With an address beside it, a code that a spreadsheet has made a number or a date does no harm.
   */
  private int address(CsvRow row) {
    OptionalInt byCode = row.addressOfCode(family);
    String given = row.text("address");
    if (given.isEmpty()) {
      return row.address(family);
    }
    // Digits alone could be decimal or hexadecimal, so the code must say which.
    if (byCode.isPresent() && given.equals(String.valueOf(byCode.getAsInt()))) {
      return byCode.getAsInt();
    }
    int address =
        Registers.fromHex(given)
            .orElseThrow(
                () ->
                    row.invalid(
                        "address",
                        "is not a register in hexadecimal",
                        "Write it like 0x010A, or leave it out"));
    if (byCode.orElse(address) != address) {
      throw row.invalid(
          "address",
          "is not that of %s, %s".formatted(row.text("code"), Registers.hex(byCode.getAsInt())),
          "Correct one of them");
    }
    return address;
  }
}
