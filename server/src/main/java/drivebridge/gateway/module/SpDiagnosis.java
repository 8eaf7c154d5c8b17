package drivebridge.gateway.module;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Result;

/**
 * The module's report on "SP", its serial link to the drive. It follows the cyclic traffic only.
 *
 * @param errorCode the drive's exception code while the status is {@code DRIVE_ERROR}, else 0
 */
public record SpDiagnosis(SpStatus spStatus, int errorCode) {
  /** In the order of the values in the diagnostic bytes. */
  public enum SpStatus {
    NORMAL,
    CRC_ERROR,
    DRIVE_ERROR,
    TIMEOUT
  }

  /** The module serves these itself, read-only, also with the drive gone. */
  public static final Registers.Block REGISTERS = new Registers.Block(0x7500, 5);

  public static final SpDiagnosis NORMAL = new SpDiagnosis(SpStatus.NORMAL, 0);

  /** As if the drive had not answered yet. */
  public static final SpDiagnosis UNCHECKED = new SpDiagnosis(SpStatus.TIMEOUT, 0);

  /** With a code that no drive gives. */
  public static final SpDiagnosis DOUBTED = new SpDiagnosis(SpStatus.DRIVE_ERROR, 0xFF);

  public static SpDiagnosis of(Result result) {
    if (result instanceof Result.Refused refused) {
      return new SpDiagnosis(SpStatus.DRIVE_ERROR, refused.code());
    }
    if (result instanceof Result.Unanswered failure) {
      return new SpDiagnosis(failure.garbled() ? SpStatus.CRC_ERROR : SpStatus.TIMEOUT, 0);
    }
    return NORMAL;
  }

  /** One of 0x7500-0x7504. */
  public int register(int address) {
    return address == REGISTERS.address() ? spStatus.ordinal() << 8 | errorCode : 0;
  }

  public Led led() {
    return switch (spStatus) {
      case NORMAL -> Led.GREEN;
      case CRC_ERROR -> Led.FLASHING_RED;
      case DRIVE_ERROR -> Led.FLASHING_GREEN;
      case TIMEOUT -> Led.RED;
    };
  }

  /** This one if it reports a fault, and otherwise the other. */
  public SpDiagnosis or(SpDiagnosis other) {
    return spStatus == SpStatus.NORMAL ? other : this;
  }
}
