package drivebridge.config;

import drivebridge.drive.Addressing;
import drivebridge.drive.CatalogueRow;
import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.input.CsvFile;
import drivebridge.input.UniqueValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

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

  static Family correct(Family family, Path file) {
    var reader = new CatalogueReader(family);
    for (CsvFile.Row row : CsvFile.read(file, List.of("code", "address"), CatalogueRow.COLUMNS)) {
      try {
        reader.take(row);
      } catch (CatalogueRow.BadCell e) {
        throw row.invalid(e.column, String.valueOf(e.getMessage()), e.fix);
      }
    }
    return family.with(family.catalogue().with(reader.rows), reader.monitors);
  }

  private void take(CsvFile.Row row) {
    int address = address(row);
    addresses.claim(
        addressing.holds(address) ? addressing.code(address) : Registers.hex(address),
        address,
        row.place());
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
  private int address(CsvFile.Row row) {
    OptionalInt byCode = addressing.address(row.text("code"));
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
