package drivebridge.gateway.model;

import drivebridge.drive.family.Family;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One drive as it is configured.
 *
 * @param station null if it is not on PROFIBUS
 * @param simulated whether the bridge itself invents its values
 * @param readOnly whether nothing is ever written to it
 * @param resetMayRestart whether it may be reset while it takes no run command from the bus
 * @param requireDriveTimeout whether a start needs the drive's own time-out to be on
 * @param description the user's own words; may be empty
 */
public record DriveSettings(
    String name,
    int unit,
    Family family,
    OnLoss onClientLoss,
    UserParameters userParameters,
    @Nullable StationSettings station,
    boolean simulated,
    boolean readOnly,
    boolean resetMayRestart,
    boolean requireDriveTimeout,
    String description,
    Asset asset) {

  public static final int LAST_UNIT = 254;

  /** In Modbus TCP, the one drive behind an address, whatever its own unit is. */
  public static final int ONLY_UNIT = 255;

  /** A real drive that takes writes, whatever its time-out. */
  public DriveSettings(
      String name,
      int unit,
      Family family,
      OnLoss onClientLoss,
      UserParameters userParameters,
      @Nullable StationSettings station) {
    this(
        name,
        unit,
        family,
        onClientLoss,
        userParameters,
        station,
        false,
        false,
        false,
        false,
        "",
        Asset.UNKNOWN);
  }

  public static int lastUnit(Transport transport) {
    return transport == Transport.MODBUS_TCP ? ONLY_UNIT : LAST_UNIT;
  }

  /** What becomes of a running motor whose controller is lost. */
  public enum OnLoss {
    STOP,
    CONTINUE
  }

  /** Whether a drive in service can go on under the other settings, with all that it holds. */
  public boolean canBecome(DriveSettings other) {
    return other.equals(
        new DriveSettings(
            name,
            unit,
            family,
            other.onClientLoss,
            userParameters,
            station,
            simulated,
            readOnly,
            other.resetMayRestart,
            other.requireDriveTimeout,
            other.description,
            other.asset));
  }

  /** As its nameplate shows it. A simulated drive never passes for a real one. */
  public String serialNumber() {
    return simulated ? ("simulated " + asset.serialNumber()).strip() : asset.serialNumber();
  }

  /** A motor that is meant to outlive its controller may outlive the bridge too. */
  public boolean needsTimeout() {
    return requireDriveTimeout && onClientLoss == OnLoss.STOP && !readOnly;
  }

  public boolean onBus() {
    return station != null && station.onBus();
  }

  public boolean takesWrites() {
    return !readOnly && !testMode();
  }

  public boolean testMode() {
    return station != null && station.address() == StationSettings.TEST_MODE;
  }

  public boolean profidrive() {
    return station != null && station.profile() == StationSettings.Profile.PROFIDRIVE;
  }

  public Request.Read read(Registers.Block block) {
    return new Request.Read(unit, block.address(), block.count());
  }

  public Request.Read read(int register) {
    return new Request.Read(unit, register, 1);
  }

  public Request.Write write(int register, Integer... values) {
    return new Request.Write(unit, register, List.of(values));
  }
}
