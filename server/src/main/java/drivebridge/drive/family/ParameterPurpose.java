package drivebridge.drive.family;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a parameter is for, whatever its number in a family. */
public enum ParameterPurpose {
  // Every family has these.
  TOP_FREQUENCY,
  FREQUENCY_SOURCE,
  RUN_SOURCE,
  STOP_METHOD,
  UNIT,
  BAUD,
  FORMAT,
  ON_BUS_ERROR,
  BUS_TIMEOUT,
  /** Also the factory reset. */
  LOCK,

  // Some have these.
  PARITY,
  PASSWORD_ENTRY,
  PASSWORD,
  REPLY_DELAY,
  AUTO_TUNE,
  RUN_MINUTES,
  RUN_DAYS,
  /** The two sources while the drive is in HAND mode. */
  HAND_FREQUENCY_SOURCE,
  HAND_RUN_SOURCE,
  /** Chooses the registers at which the drive takes commands. */
  DECODING,
  /** The first of five. */
  FAULT_HISTORY,

  // The rest serve the simulator, the names of parameters, and telling what changes by use.
  RATED_CURRENT,
  POWER_FIRMWARE,
  CONTROL_FIRMWARE,
  BASE_FREQUENCY,
  TOP_VOLTAGE,
  CEILING,
  FLOOR,
  RAMP_UP_1,
  RAMP_DOWN_1,
  RAMP_UP_2,
  RAMP_DOWN_2,
  JOG_RAMP_UP,
  JOG_RAMP_DOWN,
  JOG_FREQUENCY,
  DIRECTIONS,
  KEYPAD_SETPOINT,
  BUS_SETPOINT,

  MOTOR_CURRENT,
  NO_LOAD_CURRENT,
  MOTOR_POWER,
  MOTOR_SPEED,
  MOTOR_POLES;

  public boolean required() {
    return compareTo(LOCK) <= 0;
  }

  /** Whether some firmware may lack it, so that a read may be refused. */
  boolean mayBeMissing() {
    return switch (this) {
      case HAND_FREQUENCY_SOURCE,
          HAND_RUN_SOURCE,
          DECODING,
          POWER_FIRMWARE,
          CONTROL_FIRMWARE,
          MOTOR_POWER,
          MOTOR_SPEED,
          MOTOR_POLES ->
          true;
      default -> false;
    };
  }

  /** In a family's file, such as topFrequency. */
  public String key() {
    return Pattern.compile("_(.)")
        .matcher(name().toLowerCase(Locale.ROOT))
        .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
  }
}
