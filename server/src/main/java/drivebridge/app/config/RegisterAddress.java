package drivebridge.app.config;

import drivebridge.drive.words.Registers;

/** A register's address, which prints in hexadecimal as in the manuals. */
record RegisterAddress(int address) {
  @Override
  public String toString() {
    return Registers.hex(address);
  }
}
