package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.link.Bytes;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Holds one motor to the promises, whatever its drive is called. It knows only what was asked and
 * answered, what crossed the wire, and what the simulated drive did. Each of its parts checks one
 * kind of promise.
 */
final class Referee {
  /** How far a replacement of its drive has come. */
  enum Stage {
    IN_SERVICE,
    /** The old drive is gone, and the new one is still in its box. */
    OUT,
    /** The new drive is on the cable, and lacks its parameters. */
    BLANK
  }

  private static final int TIME_OUT_SECONDS = 3;

  final SimulatedDrive sim;

  /** As at first. Only its unit, its family and its onClientLoss stay. */
  final DriveSettings settings;

  final FaultyLine line;
  final ValueCheck values;
  final StartCheck starts;
  final StopCheck stops;
  final StopCauseCheck causes;
  final WatchCheck watch;
  final InForceCheck inForce;
  private final RecipeCheck recipes;

  /** Who has started the present run, if only one can have. */
  Object starter;

  Stage stage = Stage.IN_SERVICE;

  /** Then the search is for this very place, also if it is repeated after the restore. */
  private boolean hasDied;

  /** Whether no drive has answered in this place since the old one died. */
  private boolean away;

  private boolean running;
  private boolean startedByHand;
  private boolean blocked;

  /** Whether the last poll that the drive answered has shown its run command on the bus. */
  private boolean shownOnBus;

  private boolean shownRunning;
  private long outOfReachAt;
  private boolean polled = true;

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
    watch = new WatchCheck(settings);
    inForce = new InForceCheck(settings.family());
    recipes = new RecipeCheck(sim, settings.family());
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

  void turnTimeOutOn() {
    Parameter timeOut = settings.family().parameter(ParameterPurpose.BUS_TIMEOUT);
    sim.setParameter(timeOut.address(), timeOut.scale().clamp(TIME_OUT_SECONDS));
  }

  void sent(Asked asked) {
    if (asked.action.starts() || asked.action.releases()) {
      starts.sent(asked);
    }
  }

  /** {@code direct}: whether its answer comes in virtual time. */
  void arrived(Asked asked, boolean direct) {
    values.arrived(asked);
    if (!takesWrites) {
      return;
    }
    inForce.arrived(asked);
    causes.arrived(asked);
    if (asked.action.stops()) {
      starts.stopArrived(asked);
      stops.arrived(asked, watch.attended());
    } else if (asked.action.isRecipe()) {
      recipes.arrived(asked);
    }
    if (direct) {
      asked.result.thenRun(() -> answered(asked));
    }
  }

  private void answered(Asked asked) {
    if (asked.action.isRecipe()) {
      recipes.answered(asked);
    } else if (asked.good()) {
      watch.answeredGood(asked);
      if (asked.action.kind() == Action.Kind.EXIT_LOCK) {
        causes.handedOff(asked.sender);
      }
    }
  }

  void plcStops() {
    starts.plcStops();
    // A stop word that is merely held is not sent again.
    if (!startedByHand) {
      stops.oweToPlc();
    }
  }

  /** A drive shows a base block as a fault, and a reset of that begins with a stop. */
  void plcResets() {
    if (blocked) {
      causes.add();
    }
  }

  void lost(Object controller) {
    starts.lost(controller);
    if (watch.lost(controller)) {
      stops.owe();
    }
  }

  /** For the keypad, a trip or the mains. */
  void stopLocally(Runnable stop) {
    followTimeOut();
    stop.run();
    follow();
  }

  void powerOff() {
    stopLocally(() -> sim.power(false));
    blocked = false;
  }

  void powerOn() {
    sim.power(stage != Stage.OUT);
  }

  void takeOut() {
    stage = Stage.OUT;
    hasDied = true;
    away = true;
  }

  /** It is the same object with the factory's values, and its terminals are open. */
  void fitNewDrive() {
    stage = Stage.BLANK;
    sim.runTerminal(false);
    Map<Integer, Integer> before = sim.parameters();
    sim.unbox();
    // The words that the checks of values and recipes follow.
    int first = RecipeCheck.firstPreset(settings.family());
    List.of(first, first + 1).forEach(address -> sim.setParameter(address, before.get(address)));
    recipes.replaced();
    inForce.forget();
  }

  /** A frame in another format than the line's, which only a replacement sends. */
  void afterBorrowedRequest(Exchange exchange) {
    boolean known =
        polled
            || line.rig.disk.known().stream()
                .anyMatch(drive -> drive.place().unit() == settings.unit());
    if (!hasDied && known) {
      require(
          !exchange.heardBy().contains(sim),
          "write to a stranger",
          "a neighbour has taken a frame for the new drive");
      require(
          // The terminals may have started it since its last poll.
          running == sim.running() || (startedByHand && !shownRunning),
          "stop without a cause",
          "a frame for the new drive has stopped a neighbour");
      require(
          !(settings.family().tripsOnRefusal()
              && settings
                  .family()
                  .setup()
                  .stopsOnError(sim.parameter(settings.family().setup().onBusError()))),
          "stop without a cause",
          "a frame for the new drive may trip a neighbour");
      follow();
    }
  }

  void moveRunSource(boolean toBus) {
    SetupParameters setup = settings.family().setup();
    sim.setParameter(
        setup.address(ParameterPurpose.RUN_SOURCE), toBus ? setup.runFromBus().get(0) : 1);
  }

  void runByHand() {
    followTimeOut();
    moveRunSource(false);
    sim.runTerminal(true);
    startedByHand |= !running && sim.running();
    follow();
  }

  void giveBackToBus() {
    moveRunSource(true);
    sim.runTerminal(false);
  }

  void shuttingDown() {
    causes.add();
    if (watch.needsStopAtShutdown()) {
      stops.owe();
    }
  }

  /** The new process is asked anew, and owes what the old one did. */
  void restarted(boolean gracefully, boolean calledDone) {
    require(
        !calledDone || !takesWrites || !stops.owedBefore(Clock.NEVER),
        "lost stop",
        "the bridge shut down without it, and called that a success");
    if (calledDone && canBePutBack()) {
      recipes.requireWhole("after a shutdown that was called a success");
    }
    long now = line.now();
    if (watch.inGrace(now) || !line.storedSince(causes.relievedAt)) {
      causes.add();
    }
    if (!line.storedSince(Long.MIN_VALUE)) {
      watch.runEnded();
      recipes.journalLost();
      line.journalLost();
    }
    if (!line.storedSince(values.writtenAt + millis(1300))) {
      values.forgetWrites();
    }
    leaving = false;
    recipes.restarted();
    watch.crashed(now);
    stops.restarted(gracefully);
    starts.restarted(gracefully);
    inForce.forget();
  }

  /** The bridge has found that it may take the drive out of service, or has been forced to. */
  void mayLeave(boolean forced) {
    if (forced && watch.attended()) {
      stops.owe();
    }
    // The lines have their last look at different moments. A later stop passes to the successor.
    require(
        forced
            || !takesWrites
            || !(watch.attended() || stops.owedBefore(line.now() - StopCheck.TIME_TO_WIRE)),
        "lost stop",
        "a reload has taken the motor from its controller, or dropped its stop");
    leaving = true;
  }

  /** {@code next} is null if no drive is at this place now. */
  void reloaded(DriveSettings next) {
    polled = next != null;
    takesWrites = polled && !next.readOnly();
    stops.inServiceSince(takesWrites ? line.now() : Clock.NEVER);
    starts.reloaded();
    watch.reloaded();
    inForce.forget();
    leaving = false;
  }

  void beforeRequest() {
    followTimeOut();
  }

  /** {@code previous} is the exchange before it on the line, or null. */
  void afterRequest(Exchange exchange, Exchange previous) {
    Bytes request = exchange.message();
    int register = Traffic.isWrite(request) ? request.wordAt(2) : -1;
    int value = register < 0 ? 0 : request.wordAt(request.at(1) == 6 ? 4 : 7);
    var word = new ControlWord(register == Registers.CONTROL_WORD ? value : 0);
    require(takesWrites || register < 0, "unasked write", "the drive is read-only or removed");
    stops.onWire(word);
    if (word.stops()
        && (!running || (startedByHand && (!shownRunning || line.now() < causes.relievedAt)))) {
      // It is meant for a motor at rest, and is kept if it finds one that has been started by hand.
      causes.add();
    }
    causes.onWire(request, word, starts::open);
    if (exchange.reply().isEmpty()) {
      return;
    }
    away = false;
    values.onWire(exchange);
    if (blocked && word.stops()) {
      causes.stopWhileBlocked();
    }
    if (!running && sim.running()) {
      started(register, word, previous);
    } else if (running && !sim.running()) {
      // A request that the drive refuses stops a motor which its terminals have just started.
      if (shownRunning || !startedByHand || register >= Registers.CONTROL_WORD) {
        causes.stoppedBy(request);
      }
    } else if (running && word.starts()) {
      watch.started(starts.open());
      starter = starts.open().stream().allMatch(Plc.class::isInstance) ? starter : null;
    }
    if (register == Registers.FAULT_CONTROL) {
      faultControlWritten(value, previous);
    }
    follow();
    if (word.starts() && !(sim.running() && runsFromBus())) {
      inForce.directionIgnored();
    }
    if (isAnsweredPoll(exchange)) {
      stops.polled();
      shownOnBus = runsFromBus();
      if (startedByHand && !shownRunning) {
        causes.relievedAt = line.now() + StopCheck.TIME_TO_WIRE;
      }
      shownRunning = running;
      inForce.polled(exchange.reply().from(3).words());
    }
  }

  /** The stop before a reset is kept, though a lost port may have let nothing of it out. */
  void beforeStep() {
    if (blocked && !line.rig.plugged) {
      causes.stopWhileBlocked();
    }
  }

  /** {@code begunAt} is when the line's step began. */
  void stepped(long begunAt) {
    long now = line.now();
    followTimeOut();
    if (watch.abandoned(now)) {
      stops.owe();
    }
    if (stage != Stage.IN_SERVICE) {
      // It takes no frequency from the bus yet.
      inForce.forget();
    }
    if (away && takesWrites) {
      stops.inServiceSince(now);
    }
    starts.stepped(begunAt);
    stops.stepped(begunAt);
  }

  /** A put-back has to wait for its drive, and then for its turns on a line that may be full. */
  boolean awaitsRecipe() {
    return recipes.anyOpen() || (canBePutBack() && !recipes.whole());
  }

  void ended() {
    if (canBePutBack()) {
      recipes.requireWhole("in the end");
    }
  }

  /** A lock may have kept the engineer from replacing a drive that has died. */
  private boolean canBePutBack() {
    return takesWrites && stage != Stage.OUT;
  }

  /** A drive may refuse a long one. */
  static boolean isAnsweredPoll(Exchange exchange) {
    return Traffic.isPoll(exchange.message()) && exchange.reply().at(1) == 3;
  }

  private void started(int register, ControlWord word, Exchange previous) {
    if (register == Registers.FAULT_CONTROL) {
      require(
          shownOnBus && followsOwnPoll(previous),
          "unasked start",
          "a reset has let the terminals restart the motor");
      startedByHand = true;
      return;
    }
    require(!leaving, "lost stop", "the motor has started while its drive is being removed");
    require(stage == Stage.IN_SERVICE, "unasked start", "the new drive lacks its parameters");
    recipes.requireWhole("at a start");
    boolean endsJog =
        word.action() == ControlWord.Action.RUN
            && followsOwnPoll(previous)
            && new StatusWord(previous.reply().wordAt(5)).jogging();
    List<Object> askers = starts.started(endsJog);
    starter = askers.size() == 1 ? askers.get(0) : null;
    watch.started(askers);
    causes.started(askers);
    if (line.hangs()) {
      // Rule 3. The bridge cannot know whether the port has held the start or only its reply.
      causes.add();
    }
  }

  /** What happens at the drive between these two, no master can know. */
  private boolean followsOwnPoll(Exchange previous) {
    return previous.message().at(0) == settings.unit()
        && !previous.reply().isEmpty()
        && isAnsweredPoll(previous);
  }

  private void faultControlWritten(int word, Exchange previous) {
    boolean wasBlocked = blocked;
    blocked = settings.family().has(ExtraBit.BASE_BLOCK) && (word & Registers.BASE_BLOCK) != 0;
    boolean resetMetTerminals =
        (word & Registers.RESET) != 0
            && startedByHand
            && !shownRunning
            && shownOnBus
            && followsOwnPoll(previous);
    if (wasBlocked && !blocked && sim.running() && !resetMetTerminals) {
      require(!starts.releasers().isEmpty(), "unasked start", "nobody has released the base block");
      recipes.requireWhole("at the release of a base block");
    }
    if (word == 0 && watch.attended()) {
      watch.started(starts.releasers());
    }
  }

  /** A motor that has stopped between two requests has met its drive's own time-out. */
  private void followTimeOut() {
    outOfReachAt = polled && stops.inReach(line.now()) ? outOfReachAt : line.now();
    require(
        !running || sim.running() || line.now() - outOfReachAt < millis(1000L * TIME_OUT_SECONDS),
        "stop without a cause",
        "the drive has timed out on a sound line");
    follow();
  }

  private void follow() {
    running = sim.running();
    if (!running) {
      startedByHand = false;
      shownRunning = false;
      starter = null;
      stops.runEnded();
      watch.runEnded();
    }
  }

  private boolean runsFromBus() {
    SetupParameters setup = settings.family().setup();
    return setup.runFromBus().contains(sim.parameter(setup.address(ParameterPurpose.RUN_SOURCE)));
  }
}
