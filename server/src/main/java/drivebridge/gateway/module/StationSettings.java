package drivebridge.gateway.module;

import drivebridge.drive.profidrive.ParameterMap;
import org.jspecify.annotations.Nullable;

/**
 * A drive's PROFIBUS station as it is configured. Its address need not be a valid one.
 *
 * @param parameterMap null unless the PLC's parameter numbers are translated
 * @param ownNumbers whether its numbers are known to be those of the drive's family. With neither,
 *     it reaches no drive parameter
 * @param fullReference the word of PROFIdrive's REF and ACT that stands for 100 %
 */
public record StationSettings(
    int address,
    Profile profile,
    int identNumber,
    @Nullable ParameterMap parameterMap,
    boolean ownNumbers,
    int fullReference) {
  /** The words that the station speaks. */
  public enum Profile {
    DELTA,
    PROFIDRIVE
  }

  /** The CME-PD01's. */
  public static final int DELTA_IDENT_NUMBER = 0x08DB;

  /** With this address the module sends nothing to the drive or the bus. */
  public static final int TEST_MODE = 255;

  public boolean onBus() {
    return address >= 1 && address <= 125;
  }
}
