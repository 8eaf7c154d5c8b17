package drivebridge.drive.familyfile;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.support.input.CsvFile;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UniqueValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a user's catalogue, which corrects a family's or adds to it. */
public final class CatalogueReader {
  private final UniqueValues addresses = new UniqueValues("parameter", "Keep one of the two rows");
  private final List<Parameter> rows = new ArrayList<>();
  private final Map<Quantity, Monitor> monitors;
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
  public static Family correct(
      Family family, Path path, Findings findings, Consumer<String> report) {
    var reader = new CatalogueReader(family);
    CsvFile file = ParameterTable.parse(TextFile.read(path, "Check the path"), findings);
    for (CsvRow row : file.rows()) {
      findings.attempt(
          () -> {
            row.checkEncoding(List.of("name", "unit", "choices", "note"), findings);
            int address = ParameterTable.address(row, family.addressing(), "a " + family);
            reader.take(row, address);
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

  private void take(CsvRow row, int address) {
    Quantity measured = family.quantityAt(address).orElse(null);
    if (measured != null) {
      Monitor ours = family.monitor(measured);
      boolean frequency =
          measured == Quantity.FREQUENCY_COMMAND || measured == Quantity.OUTPUT_FREQUENCY;
      if (frequency && !CatalogueRow.scale(row, ours.scale()).equals(ours.scale())) {
        throw row.invalid(
            "decimals",
            "would not match the setpoint's steps of " + family.setpointScale().format(1) + " Hz",
            "Remove the row. If the keypad does disagree, correct both in a family of your own, with 'family export'");
      }
      monitors.put(
          measured,
          new Monitor(
              address,
              CatalogueRow.scale(row, ours.scale()),
              ours.assumed() && row.text("decimals").isEmpty(),
              row.text("decimals").isEmpty() ? ours.decimalsFrom() : null,
              ours.presence(),
              ours.range()));
      return;
    } else if (!addressing.holds(address)) {
      throw row.place()
          .error(
              "%s is neither a parameter of a %s nor one of its measured values"
                  .formatted(Registers.hex(address), family),
              "Use a code such as " + addressing.example());
    }
    Optional<Parameter> ours =
        family.catalogue().at(address).filter(each -> !isAnotherKind(row, each));
    if (ours.isPresent() && family.setup().stepSwitches().containsKey(address)) {
      refuseSwitchedStep(row, ours.get());
    }
    rows.add(
        ours.isPresent()
            ? CatalogueRow.read(row, ours.get())
            : ParameterTable.newRow(row, addressing, address, "the " + family + "'s catalogue"));
  }

  /**
   * A whole row, as against a correction, is copied from the keypad. If it has the decimals that
   * the drive's switch gives, they would count twice.
   */
  private void refuseSwitchedStep(CsvRow row, Parameter ours) {
    int added = CatalogueRow.scale(row, ours.scale()).decimals() - ours.scale().decimals();
    if (added != 0
        && !row.text("name").isEmpty()
        && family.setup().switchAddsDecimals().contains(added)) {
      throw row.invalid(
          "decimals",
          "is the step that %s switches to, which the bridge follows by itself"
              .formatted(
                  family.code(requireNonNull(family.setup().stepSwitches().get(ours.address())))),
          "Empty the cell. If the drive has these decimals with the switch at 0, empty the name instead");
    }
  }

  /**
   * A row that names a choice where ours has an amount is no correction, and takes nothing over.
   */
  private static boolean isAnotherKind(CsvRow row, Parameter ours) {
    return ours.scale().decimals() > 0
        && row.text("decimals").equals("0")
        && !row.text("name").isEmpty()
        && !row.text("choices").isEmpty();
  }
}
