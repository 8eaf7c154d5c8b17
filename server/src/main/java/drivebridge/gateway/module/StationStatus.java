package drivebridge.gateway.module;

import drivebridge.field.link.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A drive's PROFIBUS station, as clients see it.
 *
 * @param master the address of the station's owner, or {@link #NO_MASTER}
 * @param module the name of the module in use, or empty
 * @param diagnosis the six standard bytes, before {@link DpDiagnosis} adds the drive's part
 */
public record StationStatus(
    State state,
    int address,
    int master,
    String module,
    boolean syncMode,
    boolean freezeMode,
    Led led,
    Bytes diagnosis,
    StationMargin margin) {

  /** In the order of the published values. */
  public enum State {
    DISABLED,
    NO_BUS,
    WAIT_PRM,
    WAIT_CFG,
    DATA_EXCHANGE
  }

  public static final int NO_MASTER = 0xFF;

  /** Before the bus has said anything, and for good if the station stays off it. */
  public static StationStatus atStart(@Nullable StationSettings station) {
    boolean valid = station != null && station.onBus();
    Led led =
        station == null
            ? Led.OFF
            : valid || station.address() == StationSettings.TEST_MODE
                ? Led.ORANGE
                : Led.RAPID_FLASHING_RED;
    int ident = station == null ? StationSettings.DELTA_IDENT_NUMBER : station.identNumber();
    // Not ready, wants parameters, no owner.
    Bytes diagnosis = Bytes.of(0x02, 0x05, 0x00, NO_MASTER, ident >> 8, ident);
    State state = valid ? State.NO_BUS : State.DISABLED;
    int address = station == null ? 0 : station.address();
    return new StationStatus(
        state, address, NO_MASTER, "", false, false, led, diagnosis, StationMargin.NONE);
  }
}
