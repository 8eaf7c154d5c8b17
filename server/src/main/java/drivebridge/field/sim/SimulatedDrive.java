package drivebridge.field.sim;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Faults;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.drive.words.StatusWord.State;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.support.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A drive that has been set up for the bus: its registers, and a hand on its keypad, terminals and
 * mains switch. It is thread-safe, and catches up with the clock whenever it is touched.
 */
public final class SimulatedDrive {

  private final Family family;
  private final ParameterMemory parameters;
  private final Motor motor;
  private final Monitors monitors;
  private final Clock clock;
  private final List<Integer> serialSettings;

  /** What it speaks while it holds the {@link #serialSettings} that it was made with. */
  private final SerialSetting madeFor;

  private final Set<Integer> lacking = new HashSet<>();
  private long updatedAt;
  private long busDeadline = Clock.NEVER;
  private boolean powered = true;
  private boolean varyingLoad;
  private boolean runTerminalClosed;

  private int writeRefusal;
  private int fault;
  private int warning;
  private int foreignFrames;
  private boolean fireMode;

  public SimulatedDrive(Family family, int unit, Wire wire, Clock clock) {
    this(family, unit, wire, Framing.RTU, clock);
  }

  public SimulatedDrive(Family family, int unit, Wire wire, Framing framing, Clock clock) {
    this.family = family;
    this.clock = clock;
    updatedAt = clock.nanos();
    parameters = new ParameterMemory(family);
    motor = new Motor(parameters);
    monitors = new Monitors(family, motor);
    parameters.set(ParameterPurpose.FREQUENCY_SOURCE, family.setup().frequencyFromBus().get(0));
    parameters.set(ParameterPurpose.RUN_SOURCE, family.setup().runFromBus().get(0));
    parameters.setLink(unit, wire, framing);
    serialSettings = parameters.serialSettings();
    madeFor = new SerialSetting(wire, framing);
  }

  /** Makes it a drive out of the box: unit 1, ASCII 7N2, no fault, and every factory value. */
  public synchronized void unbox() {
    power(false);
    parameters.unbox();
    power(true);
  }

  /** How many frames have reached it in another speed or format than its own. */
  public synchronized int foreignFrames() {
    return foreignFrames;
  }

  /** Hands the drive to its own terminals, which run it at a drifting speed and load. */
  public synchronized void runFromTerminals() {
    catchUp();
    parameters.set(
        ParameterPurpose.FREQUENCY_SOURCE, family.setup().frequencyFromBus().contains(1) ? 2 : 1);
    parameters.set(ParameterPurpose.RUN_SOURCE, family.setup().runFromBus().contains(1) ? 2 : 1);
    varyingLoad = true;
    runTerminalClosed = true;
    motor.start(false);
  }

  /** Closes or opens the run terminal, which counts while the run command is not the bus's. */
  public synchronized void runTerminal(boolean closed) {
    catchUp();
    runTerminalClosed = closed;
    if (closed && powered && fault == 0 && !runFromBus()) {
      motor.start(false);
    }
  }

  /** No source says whether reserved monitor registers read as 0 or are refused. */
  public synchronized void readReservedAsZero(boolean zero) {
    monitors.reservedReadZero = zero;
  }

  /** Makes a register read as that word from now on. */
  public synchronized void force(int register, int word) {
    monitors.force(register, word);
  }

  /** 0 ends it. */
  public synchronized void warn(int number) {
    warning = number;
  }

  /**
   * Gives the drive parameters that its catalogue lacks, in every group and with gaps among them.
   */
  public synchronized void addUnlistedParameters() {
    for (int group = 0; group <= family.groups().size(); group++) {
      Registers.Block range = family.addressing().group(group);
      int last =
          family.catalogue().all().stream()
              .mapToInt(Parameter::address)
              .filter(range::contains)
              .max()
              .orElse(range.address() - 1);
      int gap = Math.min(family.backup().longestGap(), 30);
      for (int address :
          List.of(
              range.address() + 1,
              last + 1,
              last + 2,
              last + 3,
              last + 5,
              last + 6 + gap,
              last + 7 + gap)) {
        if (range.contains(address) && !parameters.all().containsKey(address)) {
          parameters.addUnlisted(address, address % 251);
        }
      }
    }
  }

  /** Every parameter's word, by its register. */
  public synchronized SortedMap<Integer, Integer> parameters() {
    return parameters.all();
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

  /** Makes the drive lack a monitor. */
  public synchronized void removeMonitor(int register) {
    lacking.add(register);
  }

  /**
   * Makes the motor ramp to a stop once the bus has been silent for that long, or as long as the
   * drive allows.
   */
  public synchronized void turnTimeoutOn(double seconds) {
    Parameter row = family.parameter(ParameterPurpose.BUS_TIMEOUT);
    parameters.setValue(
        ParameterPurpose.BUS_TIMEOUT, Math.min(seconds, requireNonNullElse(row.max(), seconds)));
    parameters.set(ParameterPurpose.ON_BUS_ERROR, family.setup().stoppingReactions().get(0));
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
          faultNumber != faultNumber(Faults.Cause.EXTERNAL)
              || parameters.get(ParameterPurpose.STOP_METHOD) < 2);
    }
  }

  public synchronized void power(boolean on) {
    catchUp();
    powered = on;
    if (!on) {
      motor.stop(true);
      fault = 0;
      fireMode = false;
      motor.block(false);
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

  /**
   * Whether it can read a frame on the wire. One that it cannot read is a bus error, as the VFD-S's
   * manual lists a wrong framing and a bad character among them.
   *
   * @param spoken null for the setting that the drive was made with
   */
  synchronized boolean takes(@Nullable SerialSetting spoken) {
    if (!powered) {
      return false;
    }
    Optional<SerialSetting> own =
        serialSettings.equals(parameters.serialSettings())
            ? Optional.of(madeFor)
            : parameters.serialSetting();
    if (own.equals(Optional.of(requireNonNullElse(spoken, madeFor)))) {
      return true;
    }
    catchUp();
    foreignFrames++;
    busError(Faults.Cause.REFUSAL);
    return false;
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
      reply = Functions.serve(request, this, family);
    } catch (Refusal refusal) {
      // The VFD-B's manual counts refused requests among the bus errors.
      busError(Faults.Cause.REFUSAL);
      reply = Bytes.of(request.at(0) | 0x80, refusal.code());
    }
    long timeout = millis(Math.round(1000 * parameters.value(ParameterPurpose.BUS_TIMEOUT)));
    busDeadline = timeout == 0 ? Clock.NEVER : updatedAt + timeout;
    return reply;
  }

  int read(int register) throws Refusal {
    if (lacking.contains(register)) {
      throw new Refusal(ExceptionCode.ADDRESS);
    } else if (monitors.forced(register).isPresent()) {
      return monitors.forced(register).getAsInt();
    } else if (register == Registers.FAULT) {
      return warning << 8
          | (fault == 0 && motor.blocked()
              ? family.faults().numbers().getOrDefault(Faults.Cause.BASE_BLOCK, 0)
              : fault);
    } else if (register == Registers.STATUS_WORD) {
      return status().bits()
          | (family.has(ExtraBit.PARAMETERS_LOCKED) && parameters.locked()
              ? StatusWord.PARAMETERS_LOCKED
              : 0)
          | (family.has(ExtraBit.HAND_AUTO) ? StatusWord.HandAuto.AUTO.ordinal() << 13 : 0);
    }
    Evidence.UserUnit userUnit = family.evidence().userUnit();
    if (userUnit != null && userUnit.showsTop() && register == userUnit.register()) {
      return parameters.get(ParameterPurpose.TOP_FREQUENCY);
    }
    OptionalInt monitor = monitors.read(register, setpoint(), load());
    return monitor.isPresent() ? monitor.getAsInt() : parameters.read(register);
  }

  void write(int register, int value) throws Refusal {
    if (writeRefusal != 0) {
      throw new Refusal(writeRefusal);
    }
    switch (register) {
      case Registers.CONTROL_WORD -> command(new ControlWord(value));
      case Registers.SETPOINT -> {
        if (family.setpointScale().toValue(value)
            > parameters.value(ParameterPurpose.TOP_FREQUENCY)) {
          throw new Refusal(ExceptionCode.VALUE);
        }
        parameters.setValue(ParameterPurpose.BUS_SETPOINT, family.setpointScale().toValue(value));
      }
      case Registers.FAULT_CONTROL -> {
        motor.block(family.has(ExtraBit.BASE_BLOCK) && (value & Registers.BASE_BLOCK) != 0);
        fireMode = family.has(ExtraBit.FIRE_MODE) && (value & Registers.FIRE_MODE) != 0;
        if (fireMode) {
          motor.start(false);
        } else if ((value & Registers.EXTERNAL_FAULT) != 0) {
          trip(faultNumber(Faults.Cause.EXTERNAL));
        } else if ((value & Registers.RESET) != 0 && !parameters.lockedOut()) {
          if (fault != 0 && runTerminalClosed && !runFromBus()) {
            motor.start(false);
          }
          fault = 0;
        }
      }
      default -> {
        parameters.write(register, value, motor.state(setpoint()) != State.STOPPED);
        if (parameters.lockedOut()) {
          trip(faultNumber(Faults.Cause.PASSWORD));
        }
      }
    }
  }

  // Like the drive, this acknowledges a command that it ignores.
  private void command(ControlWord word) {
    if (runFromBus() && fault == 0 && !fireMode) {
      motor.steer(word);
      if (word.starts()) {
        motor.start(word.action() == ControlWord.Action.JOG);
      } else if (word.stops()) {
        motor.stop(coastsOnStop());
      }
    }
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
    return !frequencyFromBus() && (source == 1 || source == 2);
  }

  private boolean coastsOnStop() {
    return parameters.get(ParameterPurpose.STOP_METHOD) % 2 == 1;
  }

  private int faultNumber(Faults.Cause cause) {
    return family.faults().numbers().getOrDefault(cause, 1);
  }

  private void busError(Faults.Cause cause) {
    int reaction = parameters.get(ParameterPurpose.ON_BUS_ERROR);
    if (family.setup().stopsOnError(reaction)) {
      motor.stop(reaction == 2);
      fault = fault == 0 ? family.faults().numbers().getOrDefault(cause, 0) : fault;
    }
  }

  private void catchUp() {
    long now = clock.nanos();
    if (busDeadline <= now) {
      advanceTo(busDeadline);
      busDeadline = Clock.NEVER;
      busError(Faults.Cause.TIMEOUT);
    }
    advanceTo(now);
  }

  private void advanceTo(long time) {
    double seconds = (time - updatedAt) / 1e9;
    updatedAt = time;
    motor.advance(seconds, setpoint());
    monitors.advance(seconds, load());
  }
}
