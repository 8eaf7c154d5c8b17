package drivebridge.campaign;

import drivebridge.drive.ControlWord;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Registers;
import drivebridge.drive.SetupParameters;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.link.Bytes;
import drivebridge.sim.SimulatedDrive;
import drivebridge.sim.SimulatedLine.Exchange;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.function.Supplier;

/**
 * Holds one drive to the promises. It knows only what was asked, what crossed the wire, and what
 * the simulated drive did. Each of its parts checks one kind of promise.
 */
final class Referee {
  final SimulatedDrive sim;
  final DriveSettings settings;
  final FaultyLine line;
  final ValueCheck values;
  final StartCheck starts;
  final StopCheck stops;
  final StopCauseCheck causes;
  final InForceCheck inForce;

  /** Whether the drive has ignored the last run word, and no poll has shown its run source away. */
  boolean ignoredUnseen;

  private boolean wasRunning;

  /** False while the drive is read-only or removed. */
  private boolean takesWrites = true;

  private boolean leaving;

  Referee(SimulatedDrive sim, DriveSettings settings, FaultyLine line) {
    this.sim = sim;
    this.settings = settings;
    this.line = line;
    values = new ValueCheck(line);
    starts = new StartCheck(line);
    stops = new StopCheck(sim, line);
    causes = new StopCauseCheck(settings, line);
    inForce = new InForceCheck(settings.family());
  }

  static void require(boolean holds, String promise, String detail) {
    if (!holds) {
      throw new AssertionError(promise + ": " + detail);
    }
  }

  static void require(boolean holds, String promise, Supplier<String> detail) {
    if (!holds) {
      require(false, promise, detail.get());
    }
  }

  void sent(Asked asked) {
    if (asked.action.starts()) {
      starts.sent(asked);
    }
  }

  void arrived(Asked asked) {
    values.arrived(asked);
    if (!takesWrites) {
      return;
    }
    inForce.arrived(asked);
    if (asked.action.starts()) {
      mayTakeOver(asked.sender);
    } else if (asked.action.stops()) {
      starts.stopArrived(asked);
      stops.arrived(asked);
      causes.add();
    }
  }

  void mayTakeOver(Object controller) {
    stops.mayTakeOver(controller);
    causes.mayControl(controller);
  }

  void plcStops() {
    starts.plcStops();
    stops.owe();
  }

  void lost(Object controller) {
    starts.lost(controller);
    stops.lost(controller);
    causes.lost(controller);
  }

  /** For the keypad, a trip or the mains. */
  void stopLocally(Runnable stop) {
    if (sim.running()) {
      starts.stoppedLocally();
    }
    stop.run();
    stops.follow();
  }

  void moveRunSource(boolean toBus) {
    SetupParameters setup = settings.family().setup();
    sim.setParameter(
        setup.address(ParameterPurpose.RUN_SOURCE), toBus ? setup.runFromBus().get(0) : 1);
  }

  /** A stop that is kept does not outlast the process, and a new process is asked anew. */
  void restarted(boolean stopsCalledDone) {
    leaving = false;
    stops.restarted(stopsCalledDone);
    starts.restarted();
    values.restarted();
    inForce.forget();
  }

  /** The bridge has found that it may take the drive out of service. */
  void mayLeave() {
    // The lines have their last look at different moments. A later stop passes to the successor.
    stops.requireNothingOwed(
        line.now() - StopCheck.TIME_TO_WIRE,
        "a reload has taken the motor from its controller, or dropped its stop");
    leaving = true;
  }

  /** As after a restart, the drive is asked anew. */
  void reloaded(boolean writable) {
    stops.restarted(false);
    starts.reloaded();
    values.restarted();
    inForce.forget();
    leaving = false;
    takesWrites = writable;
  }

  void beforeRequest() {
    wasRunning = sim.running();
  }

  void afterRequest(Exchange exchange) {
    Bytes request = exchange.message();
    boolean controlWord = Traffic.isWrite(request) && request.wordAt(2) == Registers.CONTROL_WORD;
    var word = new ControlWord(controlWord ? request.wordAt(request.at(1) == 6 ? 4 : 7) : 0);
    require(
        takesWrites || !Traffic.isWrite(request),
        "unasked write",
        "the drive is read-only or removed");
    stops.onWire(word);
    causes.onWire(request, word, starts::open);
    if (exchange.reply().isEmpty()) {
      return;
    }
    values.onWire(exchange);
    if (!wasRunning && sim.running()) {
      require(!leaving, "lost stop", "the motor has started while its drive is being removed");
      List<Object> askers = starts.started();
      stops.started(askers);
      causes.started(askers);
    } else if (wasRunning && !sim.running()) {
      causes.stoppedBy(request);
    }
    stops.follow();
    if (word.starts() && !(sim.running() && runsFromBus())) {
      inForce.directionIgnored();
    }
    if (word.starts()) {
      ignoredUnseen = !runsFromBus();
    }
    if (isAnsweredPoll(exchange)) {
      stops.polled();
      ignoredUnseen &= runsFromBus();
      inForce.polled(exchange.reply().from(3).words());
    }
  }

  void check(DriveSnapshot shown) {
    stops.check();
    values.check(shown);
  }

  /** A drive may refuse a long one. */
  static boolean isAnsweredPoll(Exchange exchange) {
    return Traffic.isPoll(exchange.message()) && exchange.reply().at(1) == 3;
  }

  private boolean runsFromBus() {
    SetupParameters setup = settings.family().setup();
    return setup.runFromBus().contains(sim.parameter(setup.address(ParameterPurpose.RUN_SOURCE)));
  }
}
