package drivebridge.gateway.state;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Faults;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.control.Policy;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.PzdTargets;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.RegisterValue;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the line knows of one drive. The parts that decide things share it. */
public final class DriveState {
  private static final Logger LOG = LoggerFactory.getLogger(DriveState.class);

  /**
   * A reload may replace them by others that they {@linkplain DriveSettings#canBecome can become}.
   */
  public volatile DriveSettings settings;

  public final LinkMonitor link;
  public final DriveTimeoutSettings watchdog;
  public final IdentityCheck identity;
  public final DriveDecimals decimals;
  public final ControlRunner rules;
  public final DriveAuditor auditor;
  public final KnownAddresses addresses = new KnownAddresses();
  public final RecordedAddresses recorded = new RecordedAddresses();
  public final CounterTotals counters = new CounterTotals();

  public final EepromWriteCounter eepromWrites = new EepromWriteCounter();
  public final TrafficLog traffic = new TrafficLog();

  /** Polled registers. */
  public final RegisterStore monitors = new RegisterStore();

  /** Rows of the catalogue, each read together with whatever scales it. */
  public final RegisterStore parameters = new RegisterStore();

  /** The last acknowledged write to each register. */
  public final RegisterStore acknowledged = new RegisterStore();

  /** A PLC's while it exchanges data, and otherwise {@link #configured}. */
  private UserParameters userParameters;

  private UserParameters configured;
  private boolean setpointUnknown;
  private boolean repeatsWords;
  private boolean mappingInDoubt;

  /** {@code adapter} gives the system's name for what the line is plugged into, or nothing. */
  public DriveState(DriveSettings settings, Timing line, Supplier<String> adapter, Clock clock) {
    this.settings = settings;
    identity = new IdentityCheck(this, line, adapter);
    auditor = new DriveAuditor(settings, identity::secrets, clock);
    link = new LinkMonitor(settings, line.transport(), clock.now());
    watchdog = new DriveTimeoutSettings(settings.family(), parameters);
    decimals = new DriveDecimals(settings.family());
    userParameters = settings.userParameters();
    configured = userParameters;
    rules = new ControlRunner(settings.name(), policy(settings, configured, false), auditor, clock);
  }

  public Control control() {
    return rules.now();
  }

  /** Takes over from whichever drive was at this place, or had this name. */
  public void enterService(Journal journal, Place place, Runnable wake) {
    Journal.Page page =
        settings.takesWrites()
            ? journal.open(place, settings.name(), settings.family().name(), wake)
            : null;
    identity.enterService(journal, place);
    rules.enterService(page, identity.past());
    JournalContents.ClientSetting found = page == null ? null : page.userParameters();
    if (found == null) {
      return;
    } else if (found.mapsWordsOf(settings)) {
      LOG.info("{} keeps the user parameters that a client has set.", settings.name());
      configure(found.over(configured));
    } else if (found.set().targets().equals(configured.targets())) {
      configure(configured);
    } else {
      LOG.warn(
          "{} refuses clients' process words, since a client had mapped them otherwise than they are configured now. To end that, write UserParameters.Raw.",
          settings.name());
      mappingInDoubt = true;
    }
    use(configured);
  }

  /** Follows the settings of the drive and of its line. */
  public void followSettings(LineSettings line) {
    repeatsWords = line.repeatsWordsOf(settings);
    use(userParameters);
  }

  public SetupParameters setup() {
    return settings.family().setup();
  }

  /** Whether the motor is known to be at rest. */
  public boolean stopped() {
    return control().motor().atRest();
  }

  /** In Hz; null if it has not been read since the drive came back, or is 0. */
  public @Nullable Double topFrequency() {
    int raw = parameters.value(setup().topFrequency()).orElse(0);
    return raw == 0
        ? null
        : settings.family().parameter(ParameterPurpose.TOP_FREQUENCY).scale().toValue(raw);
  }

  /**
   * Whether the setpoint is above the top frequency, or the catalogue's limit while that is
   * unknown.
   */
  public boolean aboveTop(@Nullable Integer setpoint) {
    if (setpoint == null) {
      return false;
    }
    double hertz =
        requireNonNullElse(
            topFrequency(),
            requireNonNullElse(
                settings.family().parameter(ParameterPurpose.TOP_FREQUENCY).max(),
                Double.MAX_VALUE));
    return setpoint > settings.family().setpointScale().toRaw(hertz).orElse(0xFFFF);
  }

  /** Tells the rules of the status block that has just been read. */
  public void polled(Transaction poll, long freshUntil) {
    int fault = monitors.value(Registers.FAULT).orElseThrow();
    Event.Output output =
        settings.family().faults().shows(Faults.Cause.BASE_BLOCK, fault)
            ? Event.Output.BLOCKED
            : measures(Quantity.OUTPUT_FREQUENCY) && measures(Quantity.OUTPUT_CURRENT)
                ? Event.Output.FEEDING
                : Event.Output.UNKNOWN;
    rules.accept(
        new Event.Polled(
            new StatusWord(monitors.value(Registers.STATUS_WORD).orElseThrow()),
            Registers.faultNumber(fault) != 0
                ? Motor.Fault.TRIP
                : fault != 0 ? Motor.Fault.WARNING : Motor.Fault.NONE,
            output,
            freshUntil),
        poll.sentAt());
    // The control word loses the bits of a run that has ended, lest it be written back.
    var word = new ControlWord(acknowledged.value(Registers.CONTROL_WORD).orElse(0));
    if (word.starts() && control().motor().runEnded()) {
      acknowledged.put(
          Registers.CONTROL_WORD,
          Reading.good(word.withoutAction().bits(), poll.time()),
          poll.endedAt());
    }
  }

  /** The register's last acknowledged value, if a poll has had time to show its effect. */
  public OptionalInt acknowledgedAndShown(int register) {
    RegisterValue written = acknowledged.entries().get(register);
    return written != null && written.isShownBy(monitors.entries().get(Registers.STATUS_WORD))
        ? acknowledged.value(register)
        : OptionalInt.empty();
  }

  /**
   * Whether the drive shows that setpoint, within a step. Some give 0 as their frequency command
   * while it comes from the bus, so a 0 there leaves it to the output frequency.
   */
  public boolean showsSetpoint(int setpoint) {
    Monitor shown =
        settings
            .family()
            .monitor(
                measures(Quantity.FREQUENCY_COMMAND)
                    ? Quantity.FREQUENCY_COMMAND
                    : Quantity.OUTPUT_FREQUENCY);
    double hertz = shown.scale().toValue(monitors.value(shown.register()).orElse(0));
    return Math.abs(hertz - settings.family().setpointScale().toValue(setpoint))
        <= shown.scale().toValue(1);
  }

  /** The last setpoint that was written, unless a later one may have replaced it. */
  public OptionalInt lastSetpoint() {
    return setpointUnknown ? OptionalInt.empty() : acknowledged.value(Registers.SETPOINT);
  }

  /** Notes a setpoint that the drive may or may not have taken. */
  public void setpointMayBe(int value) {
    setpointUnknown |= !acknowledged.value(Registers.SETPOINT).equals(OptionalInt.of(value));
  }

  public UserParameters userParameters() {
    return userParameters;
  }

  public UserParameters configured() {
    return configured;
  }

  /** Takes a client's user parameters, which outlast a reload and a restart. */
  public void configure(UserParameters next) {
    configured = next;
    mappingInDoubt = false;
    var setting =
        new JournalContents.ClientSetting(
            next, settings.userParameters(), settings.family().name());
    rules
        .page()
        .ifPresent(page -> page.userParameters(next.equals(setting.configured()) ? null : setting));
  }

  /** Puts user parameters in force. */
  public void use(UserParameters next) {
    userParameters = next;
    rules.accept(new Event.Configured(policy(settings, next, repeatsWords)));
    // A register that is no longer polled must not come back later with its old value.
    List<Registers.Block> polled = next.cyclicReads();
    monitors.forget(
        register ->
            register <= 0xFFFF
                && !settings.family().readsSlowly(register)
                && polled.stream().noneMatch(block -> block.contains(register)));
  }

  public PzdTargets pzdTargets() {
    return new PzdTargets(userParameters, configured, mappingInDoubt);
  }

  /** Whether a request that the drive refuses could stop its motor. */
  public boolean refusalStopsMotor() {
    return watchdog.mayStopOnError() && !stopped();
  }

  /** Whether a request that the drive refuses could stop its motor, or trip it at rest. */
  public boolean refusalHarms() {
    return watchdog.mayStopOnError() && (!stopped() || settings.family().tripsOnRefusal());
  }

  /**
   * A row that does not say counts as writable at rest only, while a refusal could stop the motor.
   */
  public boolean barsWriteNow(Parameter row) {
    return row.access() == Parameter.Access.WHILE_STOPPED
        ? !stopped()
        : row.access() == Parameter.Access.UNKNOWN && refusalStopsMotor();
  }

  /** Whether the drive will not refuse the read: it has answered it, or its whole family does. */
  public boolean surelyHas(Request.Read read) {
    Family family = settings.family();
    return addresses.answered(read)
        || recorded.vouchFor(read)
        || (read.count() == 1 && family.alwaysHas(read.address()))
        || IntStream.range(read.address(), read.address() + read.count())
            .allMatch(
                register ->
                    family.hasMonitorForCertain(register) || identity.hasAnswered(register));
  }

  /** Whether the bridge may send the read of its own accord (rule 11). */
  public boolean mayRead(Request.Read read) {
    return identity.status().fits() && (!refusalHarms() || surelyHas(read));
  }

  /** Notes which registers the drive has, and keeps that of its monitors for later runs. */
  public void learnAddresses(Transaction done) {
    addresses.learn(done);
    recorded.learn(done);
    if (done.request() instanceof Request.Read read
        && (addresses.answered(read) || addresses.unknown(read))) {
      IntStream.range(read.address(), read.address() + read.count())
          .filter(settings.family()::mayLack)
          .forEach(register -> identity.noteAnswer(register, addresses.answered(read)));
    }
  }

  /** What was read beside the status block must not stay Good while it is no longer read. */
  void doubted() {
    monitors.forget(register -> !Registers.STATUS_BLOCK.contains(register));
    parameters.forget(register -> true);
  }

  /** What bars a start whoever asks, as far as the drive has been read. */
  public StartObstacle startObstacle() {
    if (identity.status().trust().doubted()) {
      return StartObstacle.DOUBT;
    } else if (control().settings().replacing()) {
      return StartObstacle.REPLACEMENT;
    } else if (settings.needsTimeout() && watchdog.known() && !watchdog.armed()) {
      return StartObstacle.DRIVE_TIMEOUT;
    }
    return identity.status().fits() && !knowsHertz()
        ? StartObstacle.ASSUMED_STEP
        : StartObstacle.NONE;
  }

  /** Whether a frequency can be turned into a word of this drive. */
  public boolean knowsHertz() {
    return !settings.family().assumesHertz() || identity.status().stepsConfirmed();
  }

  /** Notes the values of a write that the drive acknowledged. */
  public void acknowledge(Request.Write write, Transaction done) {
    for (int i = 0; i < write.values().size(); i++) {
      Reading<Integer> value = Reading.good(write.values().get(i), done.time());
      acknowledged.put(write.address() + i, value, done.endedAt());
      setpointUnknown &= write.address() + i != Registers.SETPOINT;
    }
  }

  /** For a loss that no poll has found. */
  public void lose(Instant time) {
    link.lose(time);
    forgetReadings();
  }

  /** Nothing that was read before a loss may show as good after it. */
  public void forgetReadings() {
    monitors.forget(register -> true);
    parameters.forget(register -> true);
    addresses.forgetUnknown();
    recorded.forget();
    if (control().settings().replacing()) {
      addresses.forgetAnswered();
    }
    identity.driveLost();

    rules.accept(Event.Plain.DRIVE_LOST);
  }

  private boolean measures(Quantity quantity) {
    return monitors.value(settings.family().monitor(quantity).register()).orElse(0) > 0;
  }

  private static Policy policy(DriveSettings drive, UserParameters inForce, boolean repeatsWords) {
    return new Policy(
        drive.onClientLoss() == DriveSettings.OnLoss.STOP,
        inForce.lossDpComTreat() == 1,
        repeatsWords,
        drive.resetMayRestart(),
        drive.family().has(ExtraBit.BASE_BLOCK));
  }
}
