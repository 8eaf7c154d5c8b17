package drivebridge.field.sim;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.StatusWord.Direction;
import drivebridge.drive.words.StatusWord.State;

/** What the drive has been told to do, and the output frequency that ramps towards it. */
final class Motor {
  private final ParameterMemory parameters;
  private boolean run;
  private boolean jog;
  private boolean reverse;
  private boolean secondRamps;
  private boolean blocked;

  /** In Hz; negative in reverse. */
  private double speed;

  private boolean accelerating;

  Motor(ParameterMemory parameters) {
    this.parameters = parameters;
  }

  void steer(ControlWord word) {
    boolean wanted =
        switch (word.direction()) {
          case NONE -> reverse;
          case FORWARD -> false;
          case REVERSE -> true;
          case CHANGE -> !reverse;
        };
    int allowed = parameters.get(ParameterPurpose.DIRECTIONS);
    reverse = allowed == 0 ? wanted : allowed == 2;
    secondRamps = word.rampSet() == 1;
  }

  void start(boolean jogging) {
    // A drive that is running ignores the jog command.
    jog = jogging && (jog || !run);
    run = true;
  }

  void stop(boolean coast) {
    run = false;
    if (coast) {
      speed = 0;
    }
  }

  /** A base block cuts the output, and leaves the run command in force. */
  void block(boolean on) {
    blocked = on;
    speed = on ? 0 : speed;
  }

  boolean blocked() {
    return blocked;
  }

  void advance(double seconds, double setpoint) {
    double target = target(setpoint);
    double left = seconds;
    accelerating = false;
    while (left > 0 && speed != target) {
      // A change of direction is a ramp down to zero and then a ramp up.
      double goal = speed * target < 0 ? 0 : target;
      boolean up = Math.abs(goal) > Math.abs(speed);
      double rate =
          Math.max(1, parameters.value(ParameterPurpose.TOP_FREQUENCY))
              / parameters.value(ramp(up));
      double needed = Math.abs(goal - speed) / rate;
      speed = needed <= left ? goal : speed + Math.copySign(rate * left, goal - speed);
      accelerating = up && needed > left;
      left -= needed;
    }
    jog &= run || speed != 0;
  }

  boolean commandedToRun() {
    return run;
  }

  boolean jogging() {
    return jog && run;
  }

  State state(double setpoint) {
    if (run) {
      return speed == 0 && target(setpoint) == 0 ? State.STANDBY : State.RUNNING;
    }
    return speed == 0 ? State.STOPPED : State.STOPPING;
  }

  Direction direction() {
    if (reverse) {
      return speed > 0 ? Direction.FORWARD_TO_REVERSE : Direction.REVERSE;
    }
    return speed < 0 ? Direction.REVERSE_TO_FORWARD : Direction.FORWARD;
  }

  double frequency() {
    return Math.abs(speed);
  }

  /** Magnetising and torque current at right angles; a load of 1 draws the rated current. */
  double current(double load) {
    if (speed == 0) {
      return 0;
    }
    double noLoad = parameters.value(ParameterPurpose.NO_LOAD_CURRENT);
    double rated = parameters.value(ParameterPurpose.MOTOR_CURRENT);
    return Math.hypot(
        noLoad, torque(load) * Math.sqrt(Math.max(0, rated * rated - noLoad * noLoad)));
  }

  /** As a share of the rated torque. */
  double torque(double load) {
    return speed == 0 ? 0 : load * (0.3 + 0.7 * shareOfBase()) + (accelerating ? 0.3 : 0);
  }

  /** In kW, with a power factor of 0.8. */
  double power(double load) {
    return Math.sqrt(3) * voltage() * current(load) * 0.8 / 1000;
  }

  double voltage() {
    return parameters.value(ParameterPurpose.TOP_VOLTAGE) * shareOfBase();
  }

  private ParameterPurpose ramp(boolean up) {
    if (jog) {
      return up ? ParameterPurpose.JOG_RAMP_UP : ParameterPurpose.JOG_RAMP_DOWN;
    } else if (secondRamps) {
      return up ? ParameterPurpose.RAMP_UP_2 : ParameterPurpose.RAMP_DOWN_2;
    }
    return up ? ParameterPurpose.RAMP_UP_1 : ParameterPurpose.RAMP_DOWN_1;
  }

  private double shareOfBase() {
    return Math.min(
        1, frequency() / Math.max(1, parameters.value(ParameterPurpose.BASE_FREQUENCY)));
  }

  private double target(double setpoint) {
    if (!run || blocked) {
      return 0;
    }
    double top = parameters.value(ParameterPurpose.TOP_FREQUENCY);
    double floor = parameters.hertz(ParameterPurpose.FLOOR);
    double ceiling = Math.min(top, parameters.hertz(ParameterPurpose.CEILING));
    double wanted =
        jog ? parameters.value(ParameterPurpose.JOG_FREQUENCY) : Math.max(floor, setpoint);
    return Math.min(wanted, ceiling) * (reverse ? -1 : 1);
  }
}
