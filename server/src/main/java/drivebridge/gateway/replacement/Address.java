package drivebridge.gateway.replacement;

import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.modbus.frames.Request;

/** Where a drive answers on a cable. */
record Address(int unit, SerialSetting setting) {

  static final Address FACTORY = new Address(1, SerialSetting.FACTORY);

  Request.Read read(Registers.Block block) {
    return new Request.Read(unit, block.address(), block.count());
  }

  @Override
  public String toString() {
    return "unit %d at %s".formatted(unit, setting);
  }
}
