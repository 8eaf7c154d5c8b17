package drivebridge.drive.familyfile;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.Catalogue;
import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.Registers;
import drivebridge.support.input.CsvFile;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UniqueValues;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Reads the rows of a catalogue, whether it is a family's own or corrects one. */
final class ParameterTable {
  private ParameterTable() {}

  /** A family's own. */
  static Catalogue read(TextFile file, Addressing addressing, Findings findings) {
    var addresses = new UniqueValues("parameter", "Keep one of the two rows");
    List<Parameter> rows = new ArrayList<>();
    for (CsvRow row : parse(file, findings).rows()) {
      findings.attempt(
          () -> {
            row.checkEncoding(List.of("name", "unit", "choices", "note"), findings);
            int address = address(row, addressing, "this family");
            if (!addressing.holds(address)) {
              throw row.place()
                  .error(
                      Registers.hex(address) + " is not a parameter",
                      "Use a code such as " + addressing.example());
            }
            addresses.claim(addressing.code(address), address, row.place());
            rows.add(newRow(row, addressing, address, "the catalogue"));
          });
    }
    return Catalogue.EMPTY.with(rows);
  }

  static CsvFile parse(TextFile file, Findings findings) {
    return CsvFile.parse(file, List.of("code", "address"), CatalogueRow.COLUMNS, findings);
  }

  static Parameter newRow(CsvRow row, Addressing addressing, int address, String catalogue) {
    for (String column : List.of("name", "decimals")) {
      if (row.text(column).isEmpty()) {
        throw row.place()
            .error(
                "%s is new to %s, and lacks '%s'"
                    .formatted(addressing.code(address), catalogue, column),
                "Give a new row its name and decimals");
      }
    }
    return CatalogueRow.read(row, CatalogueRow.blank(addressing, address));
  }

  /**
   * With an address beside it, a code that a spreadsheet has made a number or a date does no harm.
   */
  static int address(CsvRow row, Addressing addressing, String family) {
    OptionalInt byCode = addressing.addressIn(row);
    String given = row.text("address");
    if (given.isEmpty()) {
      return addressing.requireAddressIn(row, family);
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
