package drivebridge.gateway.module;

import drivebridge.profidrive.ParameterMap;
import org.jspecify.annotations.Nullable;

/**
 * A drive's PROFIBUS station as it is configured. Its address need not be a valid one.
 *
 * @param parameterMap null if the parameter channel has the profile's usual numbers
 */
public record StationSettings(
    int address, Profile profile, int identNumber, @Nullable ParameterMap parameterMap) {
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
