package drivebridge.gateway;

import static java.util.Objects.requireNonNullElse;

import drivebridge.link.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A drive's PROFIBUS station, as clients see it.
 *
 * @param master the address of the station's owner, or {@link #NO_MASTER}
 * @param module the name of the module in use, or empty
 * @param diagnosis the six standard bytes, before {@link Report} adds the drive's part
 */
public record StationStatus(
    State state,
    int address,
    int master,
    String module,
    boolean syncMode,
    boolean freezeMode,
    Led led,
    Bytes diagnosis) {

  /** In the order of the published values. */
  public enum State {
    DISABLED,
    NO_BUS,
    WAIT_PRM,
    WAIT_CFG,
    DATA_EXCHANGE
  }

  public static final int NO_MASTER = 0xFF;
  public static final int IDENT_NUMBER = 0x08DB;

  /** With this address the module sends nothing to the drive or the bus. */
  public static final int TEST_MODE = 255;

  public static boolean isValid(int address) {
    return address >= 1 && address <= 125;
  }

  /** Before the bus has said anything, and for good if the station stays off it. */
  static StationStatus atStart(@Nullable Integer address) {
    boolean valid = address != null && isValid(address);
    Led led =
        address == null
            ? Led.OFF
            : valid || address == TEST_MODE ? Led.ORANGE : Led.RAPID_FLASHING_RED;
    // Not ready, wants parameters, no owner.
    Bytes diagnosis = Bytes.of(0x02, 0x05, 0x00, NO_MASTER, IDENT_NUMBER >> 8, IDENT_NUMBER);
    return new StationStatus(
        valid ? State.NO_BUS : State.DISABLED,
        requireNonNullElse(address, 0),
        NO_MASTER,
        "",
        false,
        false,
        led,
        diagnosis);
  }
}
