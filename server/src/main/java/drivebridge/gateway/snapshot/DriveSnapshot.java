package drivebridge.gateway.snapshot;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Scale;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.PzdTargets;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.UserParameters;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is known of one drive at one moment.
 *
 * @param sequence higher in each later snapshot of the drive
 */
public record DriveSnapshot(
    long sequence,
    Instant time,
    Family family,
    LinkStatus link,
    KnownRegisters registers,
    DriveSnapshot.Module module,
    AlarmCauses alarmCauses) {
  /**
   * What the bridge knows without the drive, and so stays good while the drive is lost.
   *
   * @param controller who has the drive or is watched, and whether a run is held back; or empty
   * @param cycleTimeMs the mean of the last poll periods; 0 until there is one
   * @param diagnosedAt when the poll that the diagnosis comes from ended
   */
  public record Module(
      PzdTargets pzdTargets,
      SpDiagnosis diagnosis,
      Instant diagnosedAt,
      Counters counters,
      double cycleTimeMs,
      boolean watchdogArmed,
      String controller,
      @Nullable Controller lockHolder,
      StationStatus station,
      @Nullable ProfidriveStatus profidrive) {

    public UserParameters userParameters() {
      return pzdTargets.inForce();
    }

    private Module hungAt(Instant now) {
      return new Module(
          pzdTargets,
          SpDiagnosis.of(Result.Unanswered.TIMEOUT),
          now,
          counters,
          cycleTimeMs,
          watchdogArmed,
          controller,
          lockHolder,
          station,
          profidrive);
    }

    private boolean showsSameAs(Module other) {
      return equals(
          new Module(
              other.pzdTargets,
              other.diagnosis,
              diagnosedAt,
              counters,
              cycleTimeMs,
              other.watchdogArmed,
              other.controller,
              other.lockHolder,
              other.station,
              other.profidrive));
    }
  }

  /**
   * The registers that are polled, the parameters that were read, and the last acknowledged writes.
   */
  public record KnownRegisters(
      Map<Integer, RegisterValue> monitors,
      Map<Integer, RegisterValue> parameters,
      Map<Integer, RegisterValue> acknowledged) {}

  /** What follows {@code last} while its line hangs. */
  public DriveSnapshot(DriveSnapshot last, Instant now) {
    this(
        last.sequence + 1,
        now,
        last.family,
        new LinkStatus(LinkStatus.State.HUNG, now),
        last.registers,
        last.module.hungAt(now),
        last.alarmCauses);
  }

  public IdentityStatus identity() {
    return alarmCauses.identity();
  }

  public Secrets secrets() {
    return new Secrets(family, identity().fits());
  }

  public Led spLed() {
    boolean untried =
        link.state() == LinkStatus.State.STARTING && module.counters().of(Counter.POLLS) == 0;
    return untried || link.state() == LinkStatus.State.TEST_MODE
        ? Led.ORANGE
        : module.diagnosis().led();
  }

  /** What a master with these user parameters is told. */
  public DpDiagnosis dpDiagnosis(UserParameters parameters, boolean exchanging) {
    SpDiagnosis diagnosis =
        link.state() == LinkStatus.State.ONLINE
            ? module.diagnosis().or(identity().diagnosis())
            : module.diagnosis();
    return new DpDiagnosis(
        diagnosis,
        parameters.lossSpComTreat() != 2 && !diagnosis.equals(SpDiagnosis.NORMAL),
        parameters.lossSpComTreat() == 0 && exchanging && link.lost());
  }

  /** The module's 16 diagnostic bytes. */
  public Bytes diagnosticBytes() {
    StationStatus station = module.station();
    return dpDiagnosis(
            module.userParameters(), station.state() == StationStatus.State.DATA_EXCHANGE)
        .appendTo(station.diagnosis());
  }

  public Reading<StatusWord> status() {
    return identity().ofMake(monitor(Registers.STATUS_WORD)).map(StatusWord::new);
  }

  /** The whole word from 0x2100. */
  public Reading<Integer> fault() {
    return identity().ofFamily(monitor(Registers.FAULT));
  }

  public Reading<Integer> faultNumber() {
    return fault().map(Registers::faultNumber);
  }

  public Reading<Integer> warning() {
    return fault().map(Registers::warningNumber);
  }

  public Reading<Double> quantity(Quantity quantity) {
    Monitor monitor = family.monitor(quantity);
    Reading<Double> reading = identity().ofFamily(scaled(monitor));
    boolean guessed =
        (monitor.assumed() && !identity().stepsConfirmed())
            || (quantity == Quantity.FREQUENCY_COMMAND && hidesSetpoint());
    return guessed ? reading.unconfirmed() : reading;
  }

  /**
   * The steps of the values whose decimals the drive gives, by register, as far as they are known.
   */
  public Map<Integer, Scale> scalesGiven() {
    Map<Integer, Scale> scales = new HashMap<>();
    for (Monitor each : family.monitors().values()) {
      Integer paired =
          each.decimalsFrom() == null
              ? null
              : identity().ofFamily(monitor(each.pairedRegister())).value();
      Optional.ofNullable(paired)
          .flatMap(each::pairedScale)
          .ifPresent(scale -> scales.put(each.register(), scale));
    }
    return scales;
  }

  /** A process word from the drive, counted from 0. */
  public Reading<Integer> wordFromDrive(int word) {
    int source = module.userParameters().dataOutput().get(word);
    boolean read =
        SpDiagnosis.REGISTERS.contains(source)
            || family.readsSlowly(source)
            || module.userParameters().cyclicReads().stream().anyMatch(b -> b.contains(source));
    return read
        ? (SpDiagnosis.REGISTERS.contains(source)
            ? source(source)
            : identity().ofMake(source(source)))
        : Reading.bad(Status.OUT_OF_SERVICE, time);
  }

  /** A word for a PLC, which scales it as its own program has it. */
  public Reading<Integer> sourceForPlc(int register) {
    return SpDiagnosis.REGISTERS.contains(register)
        ? source(register)
        : register == Registers.FAULT || register == Registers.STATUS_WORD
            ? identity().ofMake(source(register))
            : identity().ofFamily(source(register));
  }

  /** A register that is polled, or that the module serves itself. */
  public Reading<Integer> source(int register) {
    return SpDiagnosis.REGISTERS.contains(register)
        ? Reading.good(module.diagnosis().register(register), module.diagnosedAt())
        : monitor(register);
  }

  /** A process word to the drive, as last acknowledged; 0 before that or if it is not mapped. */
  public Reading<Integer> wordToDrive(int word) {
    return acknowledged(module.pzdTargets().of(word).orElse(-1));
  }

  /** Register 0x2000 as last acknowledged, less the bits of a run that has ended; 0 before that. */
  public Reading<ControlWord> controlWord() {
    return acknowledged(Registers.CONTROL_WORD).map(ControlWord::new);
  }

  /**
   * The setpoint in Hz. It is the drive's frequency command while that comes from the bus, once it
   * has had time to show the last write. Otherwise it is that write, and 0 before any.
   */
  public Reading<Double> setpoint() {
    RegisterValue polled = registers.monitors.get(Registers.STATUS_WORD);
    RegisterValue written = registers.acknowledged.get(Registers.SETPOINT);
    StatusWord status = status().value();
    boolean shown = written == null ? polled != null : written.isShownBy(polled);
    if (status == null
        || !identity().fits()
        || (status.frequencyFromBus() && shown && !hidesSetpoint())) {
      return quantity(Quantity.FREQUENCY_COMMAND);
    }
    Reading<Double> last = acknowledged(Registers.SETPOINT).map(family.setpointScale()::toValue);
    return hidesSetpoint() || (family.assumesHertz() && !identity().stepsConfirmed())
        ? last.unconfirmed()
        : last;
  }

  /** Some drives give 0 as their frequency command while it comes from the bus. */
  private boolean hidesSetpoint() {
    StatusWord status = status().value();
    if (status == null || !status.frequencyFromBus() || word(Quantity.FREQUENCY_COMMAND) != 0) {
      return false;
    }
    RegisterValue written = registers.acknowledged.get(Registers.SETPOINT);
    return written == null
        ? status.running() && !status.jogging() && word(Quantity.OUTPUT_FREQUENCY) > 0
        : written.isShownBy(registers.monitors.get(Registers.STATUS_WORD))
            && !Objects.equals(written.reading().value(), 0);
  }

  private int word(Quantity quantity) {
    return requireNonNullElse(monitor(family.monitor(quantity).register()).value(), 0);
  }

  /** A parameter in engineering units, as last read or written. */
  public Reading<Double> parameter(Parameter parameter) {
    Reading<Integer> word =
        identity().ofFamily(link.qualify(reading(registers.parameters, parameter.address())));
    boolean belied =
        word.value() != null
            && family.belies(
                parameter,
                word.value(),
                ParameterScale.addedDecimals(family, parameter, registers.parameters));
    return (belied ? word.unconfirmed() : word).map(scale(parameter)::toValue);
  }

  public Scale scale(Parameter parameter) {
    return ParameterScale.of(family, parameter, registers.parameters);
  }

  /** Whether the parameter has a good value that was read at or after the given time. */
  public boolean knows(Parameter parameter, long since) {
    RegisterValue entry = registers.parameters.get(parameter.address());
    return entry != null && entry.at() >= since && entry.reading().status() == Status.GOOD;
  }

  /** Whether more has changed than times and counts. */
  public boolean hasNewsAfter(DriveSnapshot before) {
    return !(link.equals(before.link)
        && module.showsSameAs(before.module)
        && alarmCauses.equals(before.alarmCauses)
        && registers.parameters.equals(before.registers.parameters)
        && registers.acknowledged.equals(before.registers.acknowledged)
        && hasMonitorsOf(before));
  }

  private boolean hasMonitorsOf(DriveSnapshot other) {
    for (var entry : registers.monitors.entrySet()) {
      if (!entry
          .getValue()
          .reading()
          .showsSameAs(reading(other.registers.monitors, entry.getKey()))) {
        return false;
      }
    }
    return registers.monitors.size() == other.registers.monitors.size();
  }

  /** A value whose decimals come from the drive is worth no more than they are. */
  private Reading<Double> scaled(Monitor monitor) {
    Reading<Integer> word = monitor(monitor.register());
    if (monitor.decimalsFrom() == null || word.value() == null) {
      return word.map(monitor.scale()::toValue);
    }
    Reading<Integer> paired = monitor(monitor.pairedRegister());
    if (paired.value() == null) {
      return Reading.bad(paired.status(), word.time());
    }
    return monitor
        .pairedValue(paired.value())
        .map(value -> paired.map(any -> value))
        .orElseGet(() -> Reading.bad(Status.CONFIGURATION_ERROR, word.time()));
  }

  private Reading<Integer> monitor(int register) {
    return link.qualify(reading(registers.monitors, register));
  }

  private Reading<Integer> acknowledged(int register) {
    return link.qualify(
        requireNonNullElse(
            reading(registers.acknowledged, register), Reading.good(0, link.since())));
  }

  private static @Nullable Reading<Integer> reading(
      Map<Integer, RegisterValue> entries, int register) {
    RegisterValue entry = entries.get(register);
    return entry == null ? null : entry.reading();
  }
}
