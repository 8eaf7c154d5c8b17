package drivebridge.app.config;

import drivebridge.drive.words.Registers;
import drivebridge.support.yaml.YamlValue;
import java.util.OptionalInt;

/** A register's address, which prints in hexadecimal as in the manuals. */
record RegisterAddress(int address) {
  /** A register, or another number that the manuals write like 2101H. */
  static int word(YamlValue value, int min) {
    OptionalInt hex = Registers.fromHex(value.text());
    return hex.isPresent() && hex.getAsInt() >= min ? hex.getAsInt() : value.integer(min, 0xFFFF);
  }

  @Override
  public String toString() {
    return Registers.hex(address);
  }
}
