package drivebridge.gateway;

import drivebridge.drive.Registers;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.time.Instant;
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

  private long sequence;

  DriveWork(DriveSettings settings, long cycle, Interest interest, Clock clock) {
    state = new DriveState(settings, clock.now());
    poller = new Poller(state, cycle, clock);
    stops = new StopKeeper(state);
    authority = new Authority(settings);
    parameters = new ParameterAccess(state, clock);
    door = new Door(state, stops, authority, parameters, clock);
    background = new Background(state, parameters, interest);
  }

  boolean lost() {
    return state.health.is(Contact.State.LOST);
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
    if (done.result() instanceof Result.Resynchronised) {
      return;
    }
    // The status block is polled whatever the drive says to it.
    if (!done.request().equals(state.settings.read(Registers.STATUS_BLOCK))) {
      state.addresses.learn(done);
    }
    turn.then().accept(done);
    if (!state.health.is(Contact.State.ONLINE)) {
      poller.restart();
      background.forget();
    }
  }

  void use(UserParameters userParameters) {
    state.userParameters = userParameters;
    poller.restart();
    // A register that is no longer polled must not come back later with its old value.
    List<Registers.Block> polled = userParameters.cyclicReads();
    state.monitors.forget(
        register ->
            !state.settings.family().slowBlock().contains(register)
                && polled.stream().noneMatch(block -> block.contains(register)));
  }

  DriveSnapshot snapshot(Instant now) {
    var module =
        new DriveSnapshot.Module(
            state.userParameters,
            poller.diagnosis(),
            poller.diagnosedAt(),
            state.tally.counters(),
            poller.cycleTimeMs(),
            state.watchdog.armed(),
            authority.controllerName());
    return new DriveSnapshot(sequence++, now, state, module);
  }
}
