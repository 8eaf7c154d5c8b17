package drivebridge.sim;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.ControlWord;
import drivebridge.drive.ExceptionCode;
import drivebridge.drive.Family;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.drive.StatusWord.State;
import drivebridge.link.Bytes;
import drivebridge.link.Wire;
import drivebridge.time.Clock;
import java.util.List;

/**
 * A drive that has been set up for the bus: its registers, and a hand on its keypad, terminals and
 * mains switch. It is thread-safe, and catches up with the clock whenever it is touched.
 */
public final class SimulatedDrive {
  /** The VFD-E's and -EL's value of the keypad's display. The next register has its format. */
  private static final int DISPLAY = 0x2116;

  /** That of a motor with four poles. */
  private static final double RPM_PER_HERTZ = 29;

  private static final double AMBIENT = 30;

  private final Family family;
  private final ParameterMemory parameters;
  private final Motor motor;
  private final Clock clock;
  private final List<Integer> serialSettings;
  private long updatedAt;
  private long busDeadline = Clock.NEVER;
  private boolean powered = true;
  private boolean varyingLoad;
  private boolean reservedReadZero;
  private int writeRefusal;
  private int fault;
  private double temperature = AMBIENT;

  public SimulatedDrive(Family family, int unit, Wire wire, Clock clock) {
    this.family = family;
    this.clock = clock;
    updatedAt = clock.nanos();
    parameters = new ParameterMemory(family);
    motor = new Motor(parameters);
    parameters.set(ParameterPurpose.FREQUENCY_SOURCE, family.setup().frequencyFromBus().get(0));
    parameters.set(ParameterPurpose.RUN_SOURCE, family.setup().runFromBus().get(0));
    parameters.setLink(unit, wire);
    serialSettings = parameters.serialSettings();
  }

  /** Hands the drive to its own terminals, which run it at a drifting speed and load. */
  public synchronized void runFromTerminals() {
    catchUp();
    parameters.set(ParameterPurpose.FREQUENCY_SOURCE, 1);
    parameters.set(ParameterPurpose.RUN_SOURCE, 1);
    varyingLoad = true;
    motor.start(false);
  }

  /** No source says whether reserved monitor registers read as 0 or are refused. */
  public synchronized void readReservedAsZero(boolean zero) {
    reservedReadZero = zero;
  }

  /** Sets a raw parameter value as if at the keypad, but without any check. */
  public synchronized void setParameter(int address, int raw) {
    catchUp();
    parameters.set(address, raw);
  }

  public synchronized int parameter(int address) {
    return parameters.get(address);
  }

  /** Makes the drive lack a parameter, as older firmware does. */
  public synchronized void removeParameter(int address) {
    parameters.remove(address);
  }

  /** Answers every write with that exception from now on; 0 ends it. */
  public synchronized void refuseWrites(int exceptionCode) {
    writeRefusal = exceptionCode;
  }

  public synchronized void pressStop() {
    catchUp();
    motor.stop(coastsOnStop());
  }

  public synchronized void trip(int faultNumber) {
    catchUp();
    if (fault == 0) {
      fault = faultNumber;
      parameters.recordFault(faultNumber);
      motor.stop(
          faultNumber != faultNumber("EF") || parameters.get(ParameterPurpose.STOP_METHOD) < 2);
    }
  }

  public synchronized void power(boolean on) {
    catchUp();
    powered = on;
    if (!on) {
      motor.stop(true);
      fault = 0;
      busDeadline = Clock.NEVER;
      parameters.powerCycle();
    }
  }

  /** Whether a run or jog command is in force. */
  public synchronized boolean running() {
    catchUp();
    return motor.commandedToRun();
  }

  synchronized int unit() {
    return parameters.get(ParameterPurpose.UNIT);
  }

  /** Whether the drive hears a request for that unit. Changed serial settings make it deaf. */
  synchronized boolean hears(int unit) {
    return powered
        && (unit == 0 || unit == unit())
        && serialSettings.equals(parameters.serialSettings());
  }

  /** From the end of a request to the start of the reply: Delta's 10 ms at the factory 09.07. */
  synchronized long turnaround() {
    return millis(10 + parameters.extraDelayMs());
  }

  /** Carries out a request, and returns the reply's function code and data. */
  synchronized Bytes answer(Bytes request) {
    catchUp();
    Bytes reply;
    try {
      reply = Functions.serve(request, this, family.abilities());
    } catch (Refusal refusal) {
      // The VFD-B's manual counts refused requests among the bus errors.
      busError();
      reply = Bytes.of(request.at(0) | 0x80, refusal.code());
    }
    long timeout = millis(Math.round(1000 * parameters.value(ParameterPurpose.BUS_TIMEOUT)));
    busDeadline = timeout == 0 ? Clock.NEVER : updatedAt + timeout;
    return reply;
  }

  int read(int register) throws Refusal {
    Quantity quantity = family.quantityAt(register).orElse(null);
    if (quantity != null) {
      return family.monitor(quantity).scale().toRaw(measure(quantity)).orElse(0xFFFF);
    }
    boolean listed = family.abilities().otherMonitors().contains(register);
    if (register == Registers.FAULT) {
      return fault;
    } else if (register == Registers.STATUS_WORD) {
      return status().bits()
          | (family.abilities().extraBits() && parameters.locked()
              ? StatusWord.PARAMETERS_LOCKED
              : 0);
    } else if (listed && register == DISPLAY) {
      return (int) Math.round(motor.frequency() * 100);
    } else if (listed && register == DISPLAY + 1) {
      return 2 << 8 | 'U';
    }
    boolean reserved = register > Registers.FAULT && register < DISPLAY;
    return listed || (reserved && reservedReadZero) ? 0 : parameters.read(register);
  }

  void write(int register, int value) throws Refusal {
    if (writeRefusal != 0) {
      throw new Refusal(writeRefusal);
    }
    switch (register) {
      case Registers.CONTROL_WORD -> command(new ControlWord(value));
      case Registers.SETPOINT -> {
        if (Registers.SETPOINT_SCALE.toValue(value)
            > parameters.value(ParameterPurpose.TOP_FREQUENCY)) {
          throw new Refusal(ExceptionCode.VALUE);
        }
        parameters.set(ParameterPurpose.BUS_SETPOINT, value);
      }
      case Registers.FAULT_CONTROL -> {
        if ((value & Registers.EXTERNAL_FAULT) != 0) {
          trip(faultNumber("EF"));
        } else if ((value & Registers.RESET) != 0 && !parameters.lockedOut()) {
          fault = 0;
        }
      }
      default -> {
        parameters.write(register, value, motor.state(setpoint()) != State.STOPPED);
        if (parameters.lockedOut()) {
          trip(faultNumber("codE"));
        }
      }
    }
  }

  // Like the drive, this acknowledges a command that it ignores.
  private void command(ControlWord word) {
    if (runFromBus() && fault == 0) {
      motor.steer(word);
      if (word.starts()) {
        motor.start(word.action() == ControlWord.Action.JOG);
      } else if (word.stops()) {
        motor.stop(coastsOnStop());
      }
    }
  }

  private double measure(Quantity quantity) {
    return switch (quantity) {
      case FREQUENCY_COMMAND -> setpoint();
      case OUTPUT_FREQUENCY -> motor.frequency();
      case OUTPUT_CURRENT -> motor.current(load());
      case DC_BUS_VOLTAGE -> 325 - 2.5 * motor.current(load());
      case OUTPUT_VOLTAGE -> motor.voltage();
      case TEMPERATURE -> temperature;
      case SPEED -> RPM_PER_HERTZ * motor.frequency();
      case TORQUE -> 100 * motor.torque(load());
    };
  }

  private StatusWord status() {
    return StatusWord.of(
        motor.state(setpoint()),
        motor.direction(),
        motor.jogging(),
        new StatusWord.Sources(frequencyFromBus(), frequencyFromTerminal(), runFromBus()));
  }

  private double setpoint() {
    return frequencyFromTerminal()
        ? parameters.value(ParameterPurpose.TOP_FREQUENCY) * (0.65 + 0.15 * wave(60))
        : parameters.value(
            frequencyFromBus() ? ParameterPurpose.BUS_SETPOINT : ParameterPurpose.KEYPAD_SETPOINT);
  }

  private double load() {
    return varyingLoad ? 0.7 + 0.25 * wave(11) + 0.1 * wave(3) : 0.7;
  }

  private double wave(double periodSeconds) {
    return Math.sin(2 * Math.PI * (updatedAt / 1e9) / periodSeconds);
  }

  private boolean runFromBus() {
    return family.setup().runFromBus().contains(parameters.get(ParameterPurpose.RUN_SOURCE));
  }

  private boolean frequencyFromBus() {
    return family
        .setup()
        .frequencyFromBus()
        .contains(parameters.get(ParameterPurpose.FREQUENCY_SOURCE));
  }

  private boolean frequencyFromTerminal() {
    int source = parameters.get(ParameterPurpose.FREQUENCY_SOURCE);
    return source == 1 || source == 2;
  }

  private boolean coastsOnStop() {
    return parameters.get(ParameterPurpose.STOP_METHOD) % 2 == 1;
  }

  private int faultNumber(String keypad) {
    return family.faults().entrySet().stream()
        .filter(fault -> fault.getValue().startsWith(keypad + ":"))
        .findAny()
        .orElseThrow()
        .getKey();
  }

  private void busError() {
    int reaction = parameters.get(ParameterPurpose.ON_BUS_ERROR);
    if (family.setup().stopsOnError(reaction)) {
      motor.stop(reaction == 2);
    }
  }

  private void catchUp() {
    long now = clock.nanos();
    if (busDeadline <= now) {
      advanceTo(busDeadline);
      busDeadline = Clock.NEVER;
      busError();
    }
    advanceTo(now);
  }

  private void advanceTo(long time) {
    double seconds = (time - updatedAt) / 1e9;
    updatedAt = time;
    motor.advance(seconds, setpoint());
    double settled = AMBIENT + 8 * motor.current(load());
    temperature += (settled - temperature) * (1 - Math.exp(-seconds / 60));
  }
}
