package drivebridge.sim;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.ControlWord;
import drivebridge.drive.ExceptionCode;
import drivebridge.drive.Family;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.drive.StatusWord.State;
import drivebridge.drive.VfdE;
import drivebridge.link.Bytes;
import drivebridge.link.Wire;
import drivebridge.time.Clock;
import java.util.List;

/**
 * A VFD-E that has been set up for the bus: its registers, and a hand on its keypad, terminals and
 * mains switch. It is thread-safe, and catches up with the clock whenever it is touched.
 */
public final class SimulatedDrive {
  private static final int EXTERNAL_FAULT = 8;
  private static final int PASSWORD_FAULT = 17;
  private static final int LAST_MONITOR = 0x2117;
  private static final double AMBIENT = 30;

  private final ParameterMemory parameters = new ParameterMemory();
  private final Motor motor = new Motor(parameters);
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

  public SimulatedDrive(int unit, Wire wire, Clock clock) {
    this.clock = clock;
    updatedAt = clock.nanos();
    parameters.set(Pr.UNIT, unit);
    parameters.set(Pr.FREQUENCY_SOURCE, 3);
    parameters.set(Pr.RUN_SOURCE, 3);
    // A rate or format that the drive has no number for shows as 9600 or as RTU 8N2.
    int baud = List.of(4800, 9600, 19200, 38400).indexOf(wire.baud());
    int format =
        List.of("7N2", "7E1", "7O1", "8N2", "8E1", "8O1", "8N1", "8E2", "8O2", "7N1", "7E2", "7O2")
            .indexOf(wire.format().toString());
    parameters.set(Pr.BAUD, baud < 0 ? 1 : baud);
    parameters.set(Pr.FORMAT, format);
    serialSettings = serialSettings();
  }

  /** Hands the drive to its own terminals, which run it at a drifting speed and load. */
  public synchronized void runFromTerminals() {
    catchUp();
    parameters.set(Pr.FREQUENCY_SOURCE, 1);
    parameters.set(Pr.RUN_SOURCE, 1);
    varyingLoad = true;
    motor.start(false);
  }

  /** No source says whether 0x2105-0x2107 and 0x210B-0x2115 read as 0 or are refused. */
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
      motor.stop(faultNumber != EXTERNAL_FAULT || parameters.get(Pr.STOP_METHOD) < 2);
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

  /** Whether the drive hears a request for that unit. Changed serial settings make it deaf. */
  synchronized boolean hears(int unit) {
    return powered
        && (unit == 0 || unit == parameters.get(Pr.UNIT))
        && serialSettings.equals(serialSettings());
  }

  /** From the end of a request to the start of the reply: Delta's 10 ms at the factory 09.07. */
  synchronized long turnaround() {
    return millis(8 + 2L * parameters.get(Pr.REPLY_DELAY));
  }

  /** Carries out a request, and returns the reply's function code and data. */
  synchronized Bytes answer(Bytes request) {
    catchUp();
    Bytes reply;
    try {
      reply = Functions.serve(request, this);
    } catch (Refusal refusal) {
      // The VFD-B's manual counts refused requests among the bus errors.
      busError();
      reply = Bytes.of(request.at(0) | 0x80, refusal.code());
    }
    long timeout = millis(100L * parameters.get(Pr.BUS_TIMEOUT));
    busDeadline = timeout == 0 ? Clock.NEVER : updatedAt + timeout;
    return reply;
  }

  int read(int register) throws Refusal {
    if (register < Registers.FAULT || register > LAST_MONITOR) {
      return parameters.read(register);
    }
    for (Quantity quantity : Quantity.values()) {
      Family.Monitor monitor = VfdE.FAMILY.monitor(quantity);
      if (monitor.register() == register) {
        return monitor.scale().toRaw(measure(quantity)).orElse(0xFFFF);
      }
    }
    if (register == Registers.FAULT) {
      return fault;
    } else if (register == Registers.STATUS_WORD) {
      return status().bits();
    } else if (register == LAST_MONITOR - 1) {
      return (int) Math.round(motor.frequency() * 100);
    } else if (register == LAST_MONITOR) {
      return 2 << 8 | 'U';
    } else if (reservedReadZero) {
      return 0;
    }
    throw new Refusal(ExceptionCode.ADDRESS);
  }

  void write(int register, int value) throws Refusal {
    if (writeRefusal != 0) {
      throw new Refusal(writeRefusal);
    }
    switch (register) {
      case Registers.CONTROL_WORD -> command(new ControlWord(value));
      case Registers.SETPOINT -> {
        if (value > parameters.get(Pr.TOP_FREQUENCY)) {
          throw new Refusal(ExceptionCode.VALUE);
        }
        parameters.set(Pr.BUS_SETPOINT, value);
      }
      case Registers.FAULT_CONTROL -> {
        if ((value & Registers.EXTERNAL_FAULT) != 0) {
          trip(EXTERNAL_FAULT);
        } else if ((value & Registers.RESET) != 0 && !parameters.lockedOut()) {
          fault = 0;
        }
      }
      default -> {
        parameters.write(register, value, motor.state(setpoint()) != State.STOPPED);
        if (parameters.lockedOut()) {
          trip(PASSWORD_FAULT);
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
    };
  }

  private StatusWord status() {
    int source = parameters.get(Pr.FREQUENCY_SOURCE);
    return StatusWord.of(
        motor.state(setpoint()),
        motor.direction(),
        motor.jogging(),
        new StatusWord.Sources(source == 3, source == 1 || source == 2, runFromBus()));
  }

  private double setpoint() {
    return switch (parameters.get(Pr.FREQUENCY_SOURCE)) {
      case 1, 2 -> parameters.value(Pr.TOP_FREQUENCY) * (0.65 + 0.15 * wave(60));
      case 3 -> parameters.value(Pr.BUS_SETPOINT);
      default -> parameters.value(Pr.KEYPAD_SETPOINT);
    };
  }

  private double load() {
    return varyingLoad ? 0.7 + 0.25 * wave(11) + 0.1 * wave(3) : 0.7;
  }

  private double wave(double periodSeconds) {
    return Math.sin(2 * Math.PI * (updatedAt / 1e9) / periodSeconds);
  }

  private boolean runFromBus() {
    int source = parameters.get(Pr.RUN_SOURCE);
    return source == 3 || source == 4;
  }

  private boolean coastsOnStop() {
    return parameters.get(Pr.STOP_METHOD) % 2 == 1;
  }

  private List<Integer> serialSettings() {
    return List.of(parameters.get(Pr.BAUD), parameters.get(Pr.FORMAT));
  }

  private void busError() {
    int reaction = parameters.get(Pr.ON_BUS_ERROR);
    if (reaction == 1 || reaction == 2) {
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
