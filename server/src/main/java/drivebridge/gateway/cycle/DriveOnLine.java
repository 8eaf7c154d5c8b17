package drivebridge.gateway.cycle;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.Registers;
import drivebridge.gateway.control.CommandDispatcher;
import drivebridge.gateway.control.CommandGate;
import drivebridge.gateway.control.ControlAuthority;
import drivebridge.gateway.control.ParameterDispatcher;
import drivebridge.gateway.control.RecipeDispatcher;
import drivebridge.gateway.control.StopKeeper;
import drivebridge.gateway.control.WritePrecedence;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.parameters.BackgroundReads;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.parameters.SlowMonitors;
import drivebridge.gateway.parameters.WatchedParameters;
import drivebridge.gateway.plc.PlcConnection;
import drivebridge.gateway.plc.PlcWords;
import drivebridge.gateway.plc.ProfidriveControl;
import drivebridge.gateway.queue.LineQueues;
import drivebridge.gateway.queue.LineTurn;
import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import drivebridge.gateway.traffic.ModbusText;
import drivebridge.modbus.FailureAdvice;
import drivebridge.modbus.Request;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Wires the parts that work on one drive, and tells them how each transaction has ended. None of
 * them knows this class.
 */
public final class DriveOnLine {
  public final DriveState state;
  public final ControlAuthority authority;
  public final CommandGate gate;
  public final CommandDispatcher commands;
  public final ParameterDispatcher parameters;
  public final RecipeDispatcher recipes;
  public final WatchedParameters watchedParameters = new WatchedParameters();
  public final PlcConnection plc;
  public final SnapshotPublisher snapshots;
  final Poller poller;
  final StopKeeper stops;
  final BackgroundReads background;
  final SlowMonitors slowMonitors;
  private final PlcWords plcWords;
  private final Clock clock;

  DriveOnLine(
      DriveSettings settings,
      Supplier<LineSettings> lineNow,
      LineQueues queues,
      Executor listeners,
      Clock clock) {
    this.clock = clock;
    LineSettings line = lineNow.get();
    state = new DriveState(settings, line.timing().transport(), clock);
    slowMonitors = new SlowMonitors(state, line.timing().transport());
    poller = new Poller(state, slowMonitors, millis(line.cycleMs()), clock);
    stops = new StopKeeper(state);
    authority = new ControlAuthority(state);
    var precedence = new WritePrecedence(clock.nanos());
    var access = new ParameterAccess(state, clock);
    background = new BackgroundReads(state, access, watchedParameters, slowMonitors);
    gate =
        new CommandGate(
            state,
            stops,
            authority,
            precedence,
            access,
            () -> lineNow.get().timing().timeoutMs(),
            clock);
    commands =
        new CommandDispatcher(state, gate, stops, authority, precedence, queues.commands(), clock);
    recipes = new RecipeDispatcher(state, access, authority, precedence, queues.parameters());
    parameters =
        new ParameterDispatcher(
            state, access, authority, precedence, recipes, queues.parameters(), clock);
    plcWords = new PlcWords(state, commands, parameters, line.repeatsWordsOf(settings), clock);
    plc =
        new PlcConnection(
            state,
            authority,
            plcWords,
            settings.profidrive() ? new ProfidriveControl(state, plcWords, commands) : null,
            poller::use);
    snapshots = new SnapshotPublisher(snapshot(0), listeners);
  }

  boolean lost() {
    return state.link.lost();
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

  /** Queues what the PLC's words call for. To be called before each turn. */
  void followPlc() {
    plc.advance();
    plcWords.sendNext();
  }

  LineTurn pollTurn() {
    // A poll that a stop or a command waits for is as short as can be.
    Request.Read longPoll =
        stops.pending() || commands.awaitsPoll() ? null : poller.longPoll(clock.nanos());
    return longPoll == null
        ? new LineTurn(state, poller.next(), poller::accept)
        : new LineTurn(state, longPoll, LineTurn.Kind.LONG_POLL, poller::acceptLong);
  }

  LineTurn stopTurn() {
    return new LineTurn(state, stops.next(), stops::accept);
  }

  /** A kept stop is the next probe, a cycle from now at the earliest. */
  void probeFailed(Transaction done) {
    poller.postpone(done.sentAt());
    stops.probeAgain();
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
      state.addresses.learn(done);
    }
    turn.then().accept(done);
    state.familyCheck.learn(state.monitors);
    state.decimals.follow(state.monitors);
    // Whatever found it: such a failure takes no time, so repeated work would spin until a poll.
    if (done.result().onWire() == Result.Unanswered.PORT_LOST) {
      state.lose(done.time());
    }
    if (poll) {
      state.followRun(done);
      state.baseBlock.polled();
      stops.polled(done);
    }
    if (!state.link.is(LinkStatus.State.ONLINE)) {
      startAfresh();
    }
    plc.advance();
  }

  /** A failure that goes on, as with a lost drive, is routine too. */
  private void log(Transaction done) {
    boolean measured = done.request().address() >= Registers.FAULT;
    boolean routine =
        lost()
            ? !(done.result() instanceof Result.Values)
            : measured && done.result() instanceof Result.Values;
    state.traffic.add(
        done.time(), "Modbus", routine, () -> ModbusText.of(done, state.settings.family()));
  }

  /** Whether the latest snapshot names another controller than the drive has now. */
  boolean controllerChanged() {
    return !controller().equals(snapshots.latest().module().controller());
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
    return authority.controllerName() + plcWords.edges().heldBackReason();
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
            authority.lockHolder(),
            plc.station(),
            plc.profidrive());
    var alarmCauses =
        new AlarmCauses(
            state.watchdog.known(),
            authority.lastLoss(),
            authority.attended(),
            state.eepromWrites.writtenTooOften(clock.nanos()),
            Optional.ofNullable(state.link.failure()).map(FailureAdvice::advice).orElse(""),
            state.familyCheck.fit());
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
