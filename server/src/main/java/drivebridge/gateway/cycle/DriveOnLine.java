package drivebridge.gateway.cycle;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.modbus.FailureAdvice;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.commands.CommandDispatcher;
import drivebridge.gateway.commands.CommandGate;
import drivebridge.gateway.commands.IdentityDispatcher;
import drivebridge.gateway.commands.ParameterDispatcher;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Need;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.parameters.BackgroundReads;
import drivebridge.gateway.parameters.HarmlessReads;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.parameters.Rereads;
import drivebridge.gateway.parameters.SlowMonitors;
import drivebridge.gateway.parameters.WatchedParameters;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.plc.PlcConnection;
import drivebridge.gateway.plc.PlcWords;
import drivebridge.gateway.plc.ProfidriveControl;
import drivebridge.gateway.queue.LineQueues;
import drivebridge.gateway.queue.LineTurn;
import drivebridge.gateway.recipes.RecipeDispatcher;
import drivebridge.gateway.replacement.ReplacementDispatcher;
import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.gateway.state.DriveState;
import drivebridge.gateway.traffic.ModbusText;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.support.time.Clock;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Wires the parts that work on one drive, and tells them how each transaction has ended. None of
 * them knows this class.
 */
public final class DriveOnLine {
  /** How long after the line's silence a write still counts as going straight after a poll. */
  private static final long STILL_FRESH = millis(20);

  private static final Logger LOG = LoggerFactory.getLogger(DriveOnLine.class);

  public final DriveState state;
  public final CommandGate gate;
  public final CommandDispatcher commands;
  public final ParameterDispatcher parameters;
  public final RecipeDispatcher recipes;
  public final IdentityDispatcher identity;
  final ReplacementDispatcher replacement;
  public final WatchedParameters watchedParameters = new WatchedParameters();
  public final Rereads rereads;
  public final PlcConnection plc;
  public final SnapshotPublisher snapshots;
  final Poller poller;
  final BackgroundReads background;
  final SlowMonitors slowMonitors;
  private final PlcWords plcWords;
  private final Supplier<LineSettings> lineNow;
  private final Clock clock;

  /** When its stop was last tried. */
  long stopTriedAt;

  private StartObstacle reported = StartObstacle.NONE;

  DriveOnLine(
      DriveSettings settings,
      Supplier<LineSettings> lineNow,
      Supplier<String> adapter,
      LineQueues queues,
      Executor listeners,
      Clock clock) {
    this.clock = clock;
    this.lineNow = lineNow;
    LineSettings line = lineNow.get();
    state = new DriveState(settings, line.timing(), adapter, clock);
    identity = new IdentityDispatcher(state, queues.parameters());
    slowMonitors = new SlowMonitors(state, line.timing().transport());
    poller = new Poller(state, slowMonitors, millis(line.cycleMs()), clock);
    var precedence = new WritePrecedence();
    var access = new ParameterAccess(state, clock);
    rereads =
        new Rereads(
            state,
            () ->
                new CycleBudget(lineNow.get())
                    .registersBesideMotor(settings.family().backup().mostParameters()));
    background = new BackgroundReads(state, access, watchedParameters, slowMonitors, rereads);
    gate =
        new CommandGate(state, precedence, access, () -> lineNow.get().timing().timeoutMs(), clock);
    commands = new CommandDispatcher(state, gate, queues.commands(), clock);
    recipes = new RecipeDispatcher(state, access, precedence, queues.parameters(), clock);
    parameters =
        new ParameterDispatcher(state, access, precedence, recipes, queues.parameters(), clock);
    replacement = new ReplacementDispatcher(state, access, recipes);
    plcWords = new PlcWords(state, commands, parameters, clock);
    plc =
        new PlcConnection(
            state,
            plcWords,
            settings.profidrive() ? new ProfidriveControl(state, plcWords, commands) : null,
            poller::use);
    snapshots = new SnapshotPublisher(snapshot(0), listeners);
  }

  public HarmlessReads harmlessReads() {
    return background.harmless;
  }

  boolean lost() {
    return state.link.lost();
  }

  Need need() {
    return state.rules.need();
  }

  boolean owesStop() {
    return state.control().stop().pending();
  }

  /** When a poll is due, to show what a stop has done. */
  long stopPollAt() {
    return Math.max(need().pollAt(), state.link.quietUntil());
  }

  boolean polledSince(long time) {
    return state.monitors.value(Registers.STATUS_WORD, time).isPresent();
  }

  /** For a loss that no poll has found. */
  void lose() {
    state.lose(clock.now());
    startAfresh();
  }

  private void startAfresh() {
    poller.restart();
    background.forget();
  }

  /**
   * Queues what its check, the PLC's words and a kept put-back call for. To be called before each
   * turn.
   */
  void queueOwnWork() {
    identity.follow();
    recipes.follow();
    plc.advance();
    plcWords.sendNext();
  }

  /** Whether a PLC, a stop or the drive's check may want a turn that is not queued yet. */
  boolean mayHaveOwnWork() {
    return plc.exchanges() || owesStop() || state.identity.next().isPresent();
  }

  LineTurn pollTurn() {
    // A poll that a stop or a command waits for is as short as can be.
    Request.Read longPoll =
        owesStop() || commands.awaitsPoll() ? null : poller.longPoll(clock.nanos());
    return longPoll == null
        ? new LineTurn(state, poller.next(), poller::accept)
        : new LineTurn(state, longPoll, LineTurn.Kind.LONG_POLL, poller::acceptLong);
  }

  LineTurn stopTurn() {
    int word = state.control().stop().word().bits();
    Request.Write stop = state.settings.write(Registers.CONTROL_WORD, word);
    return new LineTurn(
        state,
        stop,
        done -> {
          stopTriedAt = done.endedAt();
          if (done.result() instanceof Result.Written) {
            state.acknowledge(stop, done);
          }
          state.rules.accept(new Event.StopEnded(Outcome.of(done, word)), done.endedAt());
        });
  }

  /** A kept stop is the next probe, a cycle from now at the earliest. */
  void probeFailed(Transaction done) {
    poller.postpone(done.sentAt());
  }

  /** Learns from a transaction, and hands it to whoever asked for it. */
  void finish(LineTurn turn, Transaction done) {
    state.counters.count(done.result().onWire());
    log(done);
    background.learn(done);
    if (done.result() instanceof Result.Deferred) {
      return;
    }
    // The status block is polled whatever the drive says to it.
    boolean poll =
        done.request().equals(state.settings.read(Registers.STATUS_BLOCK))
            || turn.kind() == LineTurn.Kind.LONG_POLL;
    // A drive that answers a long poll may yet refuse each of the reserved registers in it.
    if (!poll && !slowMonitors.isLongPoll(done.request())) {
      state.learnAddresses(done);
    }
    turn.then().accept(done);
    state.identity.observe(done);
    state.decimals.follow(state.monitors);
    // A lost port loses the drive at once: its requests fail in no time, so retries would spin.
    if (done.result().onWire() == Result.Unanswered.PORT_LOST) {
      state.lose(done.time());
    }
    if (poll && done.result() instanceof Result.Values) {
      state.polled(done, done.endedAt() + lineNow.get().timing().silence() + STILL_FRESH);
    }
    if (!state.link.is(LinkStatus.State.ONLINE)) {
      startAfresh();
    }
    state.identity.follow(done.endedAt());
    reportStartObstacle();
    plc.advance();
  }

  /** Logs a new reason why no start is taken. A doubt is logged by the drive's check. */
  private void reportStartObstacle() {
    StartObstacle now = state.startObstacle();
    if (state.watchdog.known() && now != reported) {
      reported = now;
      if (now != StartObstacle.NONE && now != StartObstacle.DOUBT && !state.settings.readOnly()) {
        LOG.warn("{} takes no start. {}", state.settings.name(), now.text(state.settings));
      }
    }
  }

  /** A failure that goes on, as with a lost drive, is routine too. */
  private void log(Transaction done) {
    Result result = done.result();
    TrafficLog.Kind kind;
    boolean writes = done.request() instanceof Request.Write;
    if (lost()) {
      boolean news =
          result instanceof Result.Values
              || result instanceof Result.Written
              || (writes && need().urgent());
      kind = news ? TrafficLog.Kind.FAILURE : TrafficLog.Kind.ROUTINE;
    } else if (writes) {
      kind = TrafficLog.Kind.COMMAND;
    } else {
      kind =
          result instanceof Result.Values || result instanceof Result.Deferred
              ? TrafficLog.Kind.ROUTINE
              : TrafficLog.Kind.FAILURE;
    }
    Secrets secrets = state.identity.secrets();
    state.traffic.add(
        done.time(), "Modbus", kind, wording -> ModbusText.of(done, secrets, wording));
  }

  /** Whether the controller or the check's verdict has changed since the latest snapshot. */
  boolean changedOffTheWire() {
    return !state.identity.status().equals(snapshots.latest().identity())
        || !controller().equals(snapshots.latest().module().controller());
  }

  /** On the line's thread. */
  void publish() {
    snapshots.publish(last -> snapshot(last.sequence() + 1));
  }

  /** On any thread, in place of a line that hangs. */
  void publishAsHung() {
    if (!state.settings.testMode()) {
      snapshots.publish(last -> new DriveSnapshot(last, clock.now()));
    }
  }

  private String controller() {
    return state.rules.controllerName().concat(plcWords.heldBackReason());
  }

  private DriveSnapshot snapshot(long sequence) {
    var module =
        new DriveSnapshot.Module(
            state.pzdTargets(),
            poller.diagnosis().or(plcWords.diagnosis()),
            poller.diagnosedAt(),
            state.counters.now(),
            poller.cycleTimeMs(),
            state.watchdog.armed(),
            controller(),
            state.control().authority().lockHolder(),
            plc.station(),
            plc.profidrive());
    var alarmCauses =
        new AlarmCauses(
            state.watchdog.known(),
            state.rules.lastLoss(),
            !state.control().authority().present().isEmpty(),
            state.eepromWrites.writtenTooOften(clock.nanos()),
            Optional.ofNullable(state.link.failure()).map(FailureAdvice::advice).orElse(""),
            state.identity.status(),
            state.startObstacle(),
            state.control().settings().toPutBack().stream().map(Settings.Word::address).toList(),
            state.rules.page().filter(Journal.Page::failing).isPresent());
    var registers =
        new DriveSnapshot.KnownRegisters(
            state.monitors.entries(), state.parameters.entries(), state.acknowledged.entries());
    return new DriveSnapshot(
        sequence,
        clock.now(),
        state.settings.family(),
        state.link.status(),
        registers,
        module,
        alarmCauses);
  }
}
