package drivebridge.gateway.traffic;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.Pkw;
import java.util.OptionalInt;

/** Puts a PKW request or response into words, without any password. */
public final class PkwText {
  private PkwText() {}

  /**
   * A value is shown only where it counts, since a PLC may leave a password in that word for its
   * next requests.
   */
  public static String of(Pkw pkw, DriveSettings drive, Secrets secrets, boolean isRequest) {
    Family family = drive.family();
    OptionalInt register =
        drive.profidrive()
            ? ParameterNumbers.register(pkw.pnu(), family.addressing())
            : pkw.register();
    boolean ownNumbers = drive.station() == null || drive.station().ownNumbers();
    String name =
        drive.profidrive()
                || register.isEmpty()
                || !(ownNumbers || register.getAsInt() >= Registers.CONTROL_WORD)
            ? "number " + pkw.pnu()
            : RegisterText.name(family, register.getAsInt());
    String value =
        (ownNumbers ? secrets : secrets.ofAnyFamily()).include(register.orElse(-1))
                || isMappedToPassword(pkw, drive, secrets)
            ? TrafficLog.MASK
            : String.valueOf(pkw.pwe2());
    if (pkw.id() == Pkw.NO_REQUEST) {
      return "none";
    } else if (!isRequest) {
      return name + (pkw.refused() ? " refused with error " + pkw.pwe2() : " = " + value);
    }
    return pkw.id() == Pkw.WRITE
        ? "write " + name + " = " + value
        : (pkw.id() == Pkw.READ ? "read " : "request " + pkw.id() + " for ") + name;
  }

  private static boolean isMappedToPassword(Pkw pkw, DriveSettings drive, Secrets secrets) {
    ParameterMap map = drive.station() == null ? null : drive.station().parameterMap();
    return map != null
        && map.targets().get(drive.profidrive() ? pkw.pnu() : pkw.register().orElse(-1))
            instanceof ParameterMap.Setting setting
        && secrets.include(setting.parameter().address());
  }
}
