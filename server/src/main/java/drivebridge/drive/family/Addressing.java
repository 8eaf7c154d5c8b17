package drivebridge.drive.family;

import drivebridge.drive.words.Registers;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.UserText;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a family numbers its parameters. */
public enum Addressing {
  /** 06.10 is register 6 × 256 + 10. */
  GROUPED("(\\d{1,2})[._:,-](\\d\\d)|(\\d{1,2})[_-](\\d)", "01.10"),
  /** Pr.92 is register 92. */
  FLAT("\\d{1,3}", "03");

  /** The commands begin at group 32. */
  private static final int LAST_GROUP = 31;

  private final Pattern number;
  private final String example;

  Addressing(String number, String example) {
    this.number = Pattern.compile("(?i)(?:Pr?\\.? ?)?(?<all>" + number + ")");
    this.example = example;
  }

  /** As on the keypad. */
  public String code(int address) {
    return this == FLAT
        ? String.format(Locale.ROOT, "Pr.%02d", address)
        : String.format(Locale.ROOT, "%02d.%02d", address >> 8, address & 0xFF);
  }

  /** Whether the register can be a parameter. */
  public boolean holds(int address) {
    return address >= 0
        && (this == FLAT ? address < 1000 : address >> 8 <= LAST_GROUP && (address & 0xFF) < 100);
  }

  /**
   * The register for P01.10, 01.10, 01-10, Pr.01.10 or 0x010A; nothing for 1.1, which could be two.
   */
  public OptionalInt address(String code) {
    OptionalInt hex = Registers.fromHex(code);
    Matcher parts = number.matcher(code);
    if (hex.isPresent() || !parts.matches()) {
      return hex;
    }
    int address =
        Stream.of(parts.group("all").split("\\D", -1))
            .mapToInt(Integer::parseInt)
            .reduce(0, (group, index) -> group << 8 | index);
    return holds(address) ? OptionalInt.of(address) : OptionalInt.empty();
  }

  /** The parameters' registers in a group. Without groups, all are in the first. */
  public Registers.Block group(int number) {
    // No drive without groups is known to have more.
    return this == FLAT
        ? new Registers.Block(0, number == 0 ? 256 : 0)
        : new Registers.Block(number << 8, number <= LAST_GROUP ? 100 : 0);
  }

  /** A code that no spreadsheet takes for a number or a date. */
  public String example() {
    return "P" + example;
  }

  /** The register that the column {@code code} names, if it names one. */
  public OptionalInt addressIn(CsvRow row) {
    return address(UserText.plain(row.text("code")));
  }

  /** The same, but throws if it names none. {@code family} completes "a parameter of …". */
  public int requireAddressIn(CsvRow row, String family) {
    String why =
        row.text("code").matches("(?i)(Pr?\\.?)?\\d{1,2}([.,]\\d)?")
            ? "is ambiguous: a spreadsheet has probably dropped its zeros"
            : "is not a parameter of " + family;
    return addressIn(row).orElseThrow(() -> row.invalid("code", why, "Write it like " + example()));
  }
}
