package drivebridge.gateway;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Purpose;
import drivebridge.drive.Registers;
import drivebridge.drive.Setup;
import drivebridge.drive.StatusWord;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the line knows of one drive. The parts that decide things share it. */
final class DriveState {
  /** No manual says how soon the status word follows a command; this errs on the slow side. */
  static final long TIME_TO_SHOW = millis(250);

  final DriveSettings settings;
  final Health health;
  final BusWatchdog watchdog;
  final Auditor auditor;
  final KnownAddresses addresses = new KnownAddresses();
  final Counters.Tally tally = new Counters.Tally();
  final Precedence precedence = new Precedence();
  final Wear wear = new Wear();
  final TrafficLog traffic = new TrafficLog();

  /** Polled registers. */
  final RegisterStore monitors = new RegisterStore();

  /** Rows of the catalogue, each read together with whatever scales it. */
  final RegisterStore parameters = new RegisterStore();

  /** The last acknowledged write to each register. */
  final RegisterStore acknowledged = new RegisterStore();

  /** A PLC's while it exchanges data, and otherwise {@link #configured}. */
  UserParameters userParameters;

  UserParameters configured;
  private boolean setpointUnknown;
  private boolean runShown;
  private long startShowsAt;
  private long stopShowsAt;

  DriveState(DriveSettings settings, Clock clock) {
    this.settings = settings;
    auditor = new Auditor(settings, clock);
    health = new Health(settings, clock.now());
    watchdog = new BusWatchdog(settings);
    userParameters = settings.userParameters();
    configured = userParameters;
  }

  Setup setup() {
    return settings.family().setup();
  }

  Optional<StatusWord> status() {
    return statusSince(Long.MIN_VALUE);
  }

  private Optional<StatusWord> statusSince(long since) {
    return monitors.value(Registers.STATUS_WORD, since).stream()
        .mapToObj(StatusWord::new)
        .findFirst();
  }

  /** Whether the motor is known to be at rest, from a poll that had time to show any start. */
  boolean stopped() {
    return statusSince(startShowsAt).filter(StatusWord::atRest).isPresent();
  }

  /** Whether no run command is in force, by such a poll. The motor may still be slowing down. */
  boolean notRunning() {
    return statusSince(startShowsAt).filter(word -> !word.running()).isPresent();
  }

  /** In Hz; null if it has not been read since the drive came back, or is 0. */
  @Nullable Double topFrequency() {
    int raw = parameters.value(setup().topFrequency()).orElse(0);
    return raw == 0
        ? null
        : settings.family().parameter(Purpose.TOP_FREQUENCY).scale().toValue(raw);
  }

  /** Notes a start that the drive has taken, or may have. */
  void started(Transaction start) {
    startShowsAt = start.endedAt() + TIME_TO_SHOW;
    stopShowsAt = 0;
    runShown = false;
  }

  /** Notes a poll that shows a stop obeyed, after which no earlier start is still to show. */
  void stopShown(Transaction poll) {
    startShowsAt = Math.min(startShowsAt, poll.endedAt());
  }

  /**
   * Takes the run bits out of the control word once that run has ended, lest it be written back.
   */
  void followRun(Transaction poll) {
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

  /** The last setpoint that was written, unless a later one may have replaced it. */
  OptionalInt lastSetpoint() {
    return setpointUnknown ? OptionalInt.empty() : acknowledged.value(Registers.SETPOINT);
  }

  /** Notes a setpoint that the drive may or may not have taken. */
  void setpointMayBe(int value) {
    setpointUnknown |= !acknowledged.value(Registers.SETPOINT).equals(OptionalInt.of(value));
  }

  WordTargets wordTargets() {
    return new WordTargets(userParameters, configured);
  }

  /** Whether a request that the drive refuses would stop its motor, as far as is known. */
  boolean refusalStopsMotor() {
    return watchdog.stopsOnError() && !stopped();
  }

  /** Whether the drive will not refuse the read: it has answered it, or its whole family does. */
  boolean surelyHas(Request.Read read) {
    return addresses.answered(read)
        || (read.count() == 1 && settings.family().alwaysHas(read.address()));
  }

  /** Notes a stop that the drive has taken, or may have. */
  void stopSent(Transaction stop) {
    stopShowsAt = stop.endedAt() + TIME_TO_SHOW;
  }

  /** Whether a run command is known to be in force, from a poll that had time to show any stop. */
  boolean running() {
    return statusSince(stopShowsAt).filter(StatusWord::running).isPresent();
  }

  /** Notes the values of a write that the drive acknowledged. */
  void acknowledge(Request.Write write, Transaction done) {
    for (int i = 0; i < write.values().size(); i++) {
      Reading<Integer> value = Reading.good(write.values().get(i), done.time());
      acknowledged.put(write.address() + i, value, done.endedAt());
      setpointUnknown &= write.address() + i != Registers.SETPOINT;
    }
  }

  /** Nothing that was read before a loss may show as good after it. */
  void forgetReadings() {
    monitors.forget(register -> true);
    parameters.forget(register -> true);
    addresses.forgetUnknown();
  }
}
