package drivebridge.sim;

/** The addresses of the VFD-E parameters that the simulation obeys. */
final class Pr {
  static final int MODEL = 0x0000;
  static final int RATED_CURRENT = 0x0001;
  static final int LOCK = 0x0002;
  static final int POWER_FIRMWARE = 0x0006;
  static final int CONTROL_FIRMWARE = 0x0007;
  static final int PASSWORD_ENTRY = 0x0008;
  static final int PASSWORD = 0x0009;
  static final int TOP_FREQUENCY = 0x0100;
  static final int BASE_FREQUENCY = 0x0101;
  static final int TOP_VOLTAGE = 0x0102;
  static final int CEILING = 0x0107;
  static final int FLOOR = 0x0108;

  /** Each ramp-up time is followed by its ramp-down time. */
  static final int RAMP_UP_1 = 0x0109;

  static final int RAMP_UP_2 = 0x010B;
  static final int JOG_RAMP_UP = 0x010D;
  static final int JOG_FREQUENCY = 0x010F;
  static final int FREQUENCY_SOURCE = 0x0200;
  static final int RUN_SOURCE = 0x0201;
  static final int STOP_METHOD = 0x0202;
  static final int DIRECTIONS = 0x0204;
  static final int KEYPAD_SETPOINT = 0x020B;
  static final int BUS_SETPOINT = 0x020C;
  static final int FAULT_HISTORY = 0x0608;
  static final int MOTOR_CURRENT = 0x0700;
  static final int NO_LOAD_CURRENT = 0x0701;
  static final int UNIT = 0x0900;
  static final int BAUD = 0x0901;
  static final int ON_BUS_ERROR = 0x0902;
  static final int BUS_TIMEOUT = 0x0903;
  static final int FORMAT = 0x0904;
  static final int REPLY_DELAY = 0x0907;

  private Pr() {}
}
