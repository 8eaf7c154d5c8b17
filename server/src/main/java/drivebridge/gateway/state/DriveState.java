package drivebridge.gateway.state;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Family;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Registers;
import drivebridge.drive.SetupParameters;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.PzdTargets;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.modbus.Transport;
import drivebridge.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the line knows of one drive. The parts that decide things share it. */
public final class DriveState {

  /**
   * A reload may replace them by others that they {@linkplain DriveSettings#canBecome can become}.
   */
  public volatile DriveSettings settings;

  public final LinkMonitor link;
  public final DriveTimeoutSettings watchdog;
  public final FamilyCheck familyCheck;
  public final DriveDecimals decimals;
  public final BaseBlock baseBlock;
  public final DriveAuditor auditor;
  public final KnownAddresses addresses = new KnownAddresses();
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
  private boolean runShown;
  private boolean ranFromBus;
  private long startShowsAt;
  private long stopShowsAt;

  public DriveState(DriveSettings settings, Transport transport, Clock clock) {
    this.settings = settings;
    auditor = new DriveAuditor(settings, clock);
    link = new LinkMonitor(settings, transport, clock.now());
    watchdog = new DriveTimeoutSettings(settings);
    familyCheck = new FamilyCheck(settings);
    decimals = new DriveDecimals(settings.family());
    baseBlock = new BaseBlock(settings.family(), monitors);
    userParameters = settings.userParameters();
    configured = userParameters;
  }

  public SetupParameters setup() {
    return settings.family().setup();
  }

  public Optional<StatusWord> status() {
    return statusSince(Long.MIN_VALUE);
  }

  private Optional<StatusWord> statusSince(long since) {
    OptionalInt word = monitors.value(Registers.STATUS_WORD, since);
    return word.isPresent() ? Optional.of(new StatusWord(word.getAsInt())) : Optional.empty();
  }

  /** Whether the motor is known to be at rest, from a poll that had time to show any start. */
  public boolean stopped() {
    return statusSince(startShowsAt).filter(StatusWord::atRest).isPresent();
  }

  /** Whether no run command is in force, by such a poll. The motor may still be slowing down. */
  public boolean notRunning() {
    return statusSince(startShowsAt).filter(word -> !word.running()).isPresent();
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

  /** Notes a start that the drive has taken, or may have. */
  public void started(Transaction start) {
    startShowsAt = start.endedAt() + DriveSnapshot.TIME_TO_SHOW;
    stopShowsAt = 0;
    runShown = false;
  }

  /** Notes a poll that shows a stop obeyed, after which no earlier start is still to show. */
  public void stopShown(Transaction poll) {
    startShowsAt = Math.min(startShowsAt, poll.endedAt());
  }

  /**
   * Takes the run bits out of the control word once that run has ended, lest it be written back.
   */
  public void followRun(Transaction poll) {
    ranFromBus = status().map(now -> now.running() && now.runFromBus()).orElse(ranFromBus);
    var word = new ControlWord(acknowledged.value(Registers.CONTROL_WORD).orElse(0));
    if (!(poll.result() instanceof Result.Values)) {
      return;
    } else if (status().orElseThrow().running()) {
      runShown = true;
    } else if (word.starts() && (runShown || notRunning())) {
      acknowledged.put(
          Registers.CONTROL_WORD,
          Reading.good(word.withoutAction().bits(), poll.time()),
          poll.endedAt());
    }
  }

  /** Whether a run from the bus was in force, or had been sent, when the drive was last heard. */
  public boolean wasLeftRunning() {
    return ranFromBus
        || new ControlWord(acknowledged.value(Registers.CONTROL_WORD).orElse(0)).starts();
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

  public void configure(UserParameters next) {
    configured = next;
  }

  /** Puts user parameters in force. */
  public void use(UserParameters next) {
    userParameters = next;
    // A register that is no longer polled must not come back later with its old value.
    List<Registers.Block> polled = next.cyclicReads();
    monitors.forget(
        register ->
            !settings.family().readsSlowly(register)
                && polled.stream().noneMatch(block -> block.contains(register)));
  }

  public PzdTargets pzdTargets() {
    return new PzdTargets(userParameters, configured);
  }

  /** Whether a request that the drive refuses would stop its motor, as far as is known. */
  public boolean refusalStopsMotor() {
    return watchdog.stopsOnError() && !stopped();
  }

  /** Whether the drive will not refuse the read: it has answered it, or its whole family does. */
  public boolean surelyHas(Request.Read read) {
    Family family = settings.family();
    return addresses.answered(read)
        || (read.count() == 1
            ? family.alwaysHas(read.address())
            : IntStream.range(0, read.count())
                .allMatch(i -> family.hasMonitorForCertain(read.address() + i)));
  }

  /** Notes a stop that the drive has taken, or may have. */
  public void stopSent(Transaction stop) {
    stopShowsAt = stop.endedAt() + DriveSnapshot.TIME_TO_SHOW;
  }

  /** Whether a run command is known to be in force, from a poll that had time to show any stop. */
  public boolean running() {
    return statusSince(stopShowsAt).filter(StatusWord::running).isPresent();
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
    familyCheck.driveLost();
    baseBlock.driveLost();
  }
}
