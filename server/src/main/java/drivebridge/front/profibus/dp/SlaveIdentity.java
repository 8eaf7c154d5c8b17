package drivebridge.front.profibus.dp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.field.link.Bytes;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a station is to its master.
 *
 * @param fixed the user parameters of a profile that takes none from the master
 */
public record SlaveIdentity(
    int identNumber, List<DpModule> modules, @Nullable UserParameters fixed) {
  public static final SlaveIdentity DELTA =
      new SlaveIdentity(
          StationSettings.DELTA_IDENT_NUMBER,
          List.of(DpModule.PPO_1, DpModule.PPO_3, DpModule.EXT_CONF_1, DpModule.EXT_CONF_2),
          null);

  private static final int CONSISTENT_AS_A_WHOLE = 0x80;

  public static SlaveIdentity of(DriveSettings drive) {
    if (!drive.profidrive()) {
      return DELTA;
    }
    UserParameters configured = drive.userParameters();
    // The state machine's output is a control word and a setpoint, whatever else is mapped.
    return new SlaveIdentity(
        requireNonNull(drive.station()).identNumber(),
        List.of(DpModule.PPO_1, DpModule.PPO_2, DpModule.PPO_3, DpModule.PPO_4),
        new UserParameters(
            UserParameters.DEFAULTS.dataInput(),
            configured.dataOutput(),
            configured.dState(),
            UserParameters.DEFAULTS.dinLen(),
            configured.doutLen(),
            configured.lossDpComTreat(),
            configured.lossSpComTreat()));
  }

  /**
   * PROFIdrive's masters may leave out the empty slot of a module without PKW, and may ask for
   * process words that are consistent only one by one.
   */
  Optional<DpModule> module(Bytes identifiers) {
    Bytes named =
        fixed == null || identifiers.isEmpty() || identifiers.length() > 2
            ? identifiers
            : Bytes.of(
                identifiers.length() == 1 ? 0 : identifiers.at(0),
                identifiers.at(identifiers.length() - 1) | CONSISTENT_AS_A_WHOLE);
    return modules.stream().filter(module -> module.identifiers().equals(named)).findFirst();
  }

  /** Such as "F3 F1, 00 F1 and 00 F3". */
  String listOfModules() {
    return modules.stream()
        .map(module -> module.identifiers().toString())
        .collect(joining(", "))
        .replaceFirst(", (?!.*,)", " and ");
  }
}
