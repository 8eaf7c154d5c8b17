package drivebridge.gateway;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.Registers;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.List;

/** The parts that work on one drive, all on the line's thread. */
final class DriveWork {
  final DriveState state;
  final Poller poller;
  final StopKeeper stops;
  final Authority authority;
  final ParameterAccess parameters;
  final Door door;
  final Background background;
  final PlcWords plcWords;
  final PlcSeat plc;

  DriveWork(
      DriveSettings settings,
      LineSettings line,
      Dispatcher dispatcher,
      Interest interest,
      Clock clock) {
    state = new DriveState(settings, clock);
    poller = new Poller(state, millis(line.cycleMs()), clock);
    stops = new StopKeeper(state);
    authority = new Authority(state);
    parameters = new ParameterAccess(state, clock);
    door = new Door(state, stops, authority, parameters, line.timing().timeoutMs(), clock);
    background = new Background(state, parameters, interest);
    plcWords = new PlcWords(this, state, dispatcher, line.repeatsWordsOf(settings), clock);
    plc =
        new PlcSeat(
            this,
            settings,
            settings.profidrive() ? new Profidrive(this, state, plcWords, dispatcher) : null);
  }

  boolean lost() {
    return state.health.lost();
  }

  Turn pollTurn() {
    return new Turn(this, poller.next(), poller::accept);
  }

  Turn stopTurn() {
    return new Turn(this, stops.next(), stops::accept);
  }

  /** A kept stop is the next probe, a cycle from now at the earliest. */
  void probeFailed(Transaction done) {
    poller.postpone(done.sentAt());
    stops.probeAgain();
  }

  /** Learns from a transaction, and hands it to whoever asked for it. */
  void finish(Turn turn, Transaction done) {
    state.tally.count(done.result().onWire());
    log(done);
    if (done.result() instanceof Result.Resynchronised) {
      return;
    }
    // The status block is polled whatever the drive says to it.
    boolean poll = done.request().equals(state.settings.read(Registers.STATUS_BLOCK));
    if (!poll) {
      state.addresses.learn(done);
    }
    turn.then().accept(done);
    // Whatever found it: such a failure takes no time, so work that is repeated would spin until a
    // poll.
    if (done.result().onWire() == Result.Unanswered.PORT_LOST) {
      state.health.lose(done.time());
      state.forgetReadings();
    }
    if (poll) {
      state.followRun(done);
      stops.polled(done);
    }
    if (!state.health.is(Contact.State.ONLINE)) {
      poller.restart();
      background.forget();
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

  void use(UserParameters userParameters) {
    state.userParameters = userParameters;
    poller.restart();
    // A register that is no longer polled must not come back later with its old value.
    List<Registers.Block> polled = userParameters.cyclicReads();
    state.monitors.forget(
        register ->
            !state.settings.family().readsSlowly(register)
                && polled.stream().noneMatch(block -> block.contains(register)));
  }

  String controller() {
    return authority.controllerName() + plcWords.heldBack();
  }

  DriveSnapshot snapshot(long sequence, Clock clock) {
    var module =
        new DriveSnapshot.Module(
            state.wordTargets(),
            poller.diagnosis().or(plcWords.diagnosis()),
            poller.diagnosedAt(),
            state.tally.counters(),
            poller.cycleTimeMs(),
            state.watchdog.armed(),
            controller(),
            authority.lockHolder(),
            plc.station(),
            plc.profidrive());
    var concerns =
        new Concerns(
            state.watchdog.known(),
            authority.lastLoss(),
            authority.attended(),
            state.wear.worn(clock.nanos()));
    return new DriveSnapshot(sequence, clock.now(), state, module, concerns);
  }
}
