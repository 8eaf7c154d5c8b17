package drivebridge.sim;

import drivebridge.drive.ControlWord;
import drivebridge.drive.StatusWord.Direction;
import drivebridge.drive.StatusWord.State;

/** What the drive has been told to do, and the output frequency that ramps towards it. */
final class Motor {
  private final ParameterMemory parameters;
  private boolean run;
  private boolean jog;
  private boolean reverse;
  private boolean secondRamps;

  /** In Hz; negative in reverse. */
  private double speed;

  private boolean accelerating;

  Motor(ParameterMemory parameters) {
    this.parameters = parameters;
  }

  void steer(ControlWord word) {
    boolean wanted =
        switch (word.turn()) {
          case NONE -> reverse;
          case FORWARD -> false;
          case REVERSE -> true;
          case CHANGE -> !reverse;
        };
    int allowed = parameters.get(Pr.DIRECTIONS);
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

  void advance(double seconds, double setpoint) {
    double target = target(setpoint);
    double left = seconds;
    accelerating = false;
    while (left > 0 && speed != target) {
      // A change of direction is a ramp down to zero and then a ramp up.
      double goal = speed * target < 0 ? 0 : target;
      boolean up = Math.abs(goal) > Math.abs(speed);
      int ramp = jog ? Pr.JOG_RAMP_UP : secondRamps ? Pr.RAMP_UP_2 : Pr.RAMP_UP_1;
      double rate = parameters.value(Pr.TOP_FREQUENCY) / parameters.value(up ? ramp : ramp + 1);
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
    double noLoad = parameters.value(Pr.NO_LOAD_CURRENT);
    double rated = parameters.value(Pr.MOTOR_CURRENT);
    double torque = load * (0.3 + 0.7 * shareOfBase()) + (accelerating ? 0.3 : 0);
    return Math.hypot(noLoad, torque * Math.sqrt(Math.max(0, rated * rated - noLoad * noLoad)));
  }

  double voltage() {
    return parameters.value(Pr.TOP_VOLTAGE) * shareOfBase();
  }

  private double shareOfBase() {
    return Math.min(1, frequency() / parameters.value(Pr.BASE_FREQUENCY));
  }

  private double target(double setpoint) {
    if (!run) {
      return 0;
    }
    double top = parameters.value(Pr.TOP_FREQUENCY);
    double floor = top * parameters.value(Pr.FLOOR) / 100;
    double ceiling = top * Math.min(100, parameters.value(Pr.CEILING)) / 100;
    double wanted = jog ? parameters.value(Pr.JOG_FREQUENCY) : Math.max(floor, setpoint);
    return Math.min(wanted, ceiling) * (reverse ? -1 : 1);
  }
}
