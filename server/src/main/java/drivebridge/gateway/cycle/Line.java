package drivebridge.gateway.cycle;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.modbus.ModbusMaster;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.plc.PlcSignal;
import drivebridge.gateway.queue.LineQueues;
import drivebridge.gateway.queue.LineTurn;
import drivebridge.gateway.replacement.Attempt;
import drivebridge.gateway.replacement.LineAround;
import drivebridge.gateway.requests.ClientRequest;
import drivebridge.gateway.requests.LineInbox;
import drivebridge.gateway.requests.OpenOperations;
import drivebridge.gateway.requests.Operation;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import drivebridge.gateway.traffic.ModbusText;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.support.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One line and its drives. Whoever calls {@link #step()} owns it: its own thread in the gateway, or
 * a test in virtual time.
 */
public final class Line {
  private static final Logger LOG = LoggerFactory.getLogger(Line.class);

  /** From the start of a shutdown, for putting back a recipe that it has cut off. */
  private static final long TIME_TO_PUT_BACK = millis(3000);

  private final LineDrives configured;
  private final String port;
  private final Journal journal;
  private final ModbusMaster master;
  private final Clock clock;
  private final OpenOperations openOperations;
  private final LineInbox inbox;
  private final Map<DriveState, DriveOnLine> drives = new LinkedHashMap<>();
  private final LineQueues queues = new LineQueues();
  private final Scheduler scheduler;

  /** Polls that are put off do not fail, so this bounds how old a Good value gets meanwhile. */
  private long oldestStatus;

  private boolean roomForLongPolls;
  private long putOffAt = Long.MIN_VALUE;
  private final Set<DriveOnLine> changed = new LinkedHashSet<>();

  private volatile @Nullable Thread owner;
  private volatile long steppedAt = Clock.NEVER;

  /** The time-out that the line's thread works with, which may lag behind the settings. */
  private volatile int timeoutMs;

  private volatile boolean hung;
  private final Object hangLock = new Object();

  /**
   * @param port names the line's connection in the journal
   * @param listeners runs the drives' listeners in order, and must never block the caller
   */
  public Line(
      LineSettings settings,
      String port,
      ReopeningLink link,
      Journal journal,
      Executor listeners,
      Clock clock) {
    this.port = port;
    this.journal = journal;
    this.clock = clock;
    configured = new LineDrives(settings, link::adapter, queues, listeners, clock);
    master = new ModbusMaster(link, settings.timing(), this::countLateReply, clock);
    openOperations = new OpenOperations(clock);
    inbox = new LineInbox(this::begin, this::wake);
    scheduler = new Scheduler(queues, settings.timing(), master::gatewayGiveUpTime);
    timeoutMs = settings.timing().timeoutMs();
    List<DriveOnLine> first = configured.all();
    inbox.offer(() -> adopt(settings, first));
  }

  public LineSettings settings() {
    return configured.settings();
  }

  public Journal journal() {
    return journal;
  }

  public Place placeOf(DriveSettings drive) {
    return new Place(port, drive.unit());
  }

  public List<DriveOnLine> drives() {
    return configured.all();
  }

  /**
   * Goes on with other settings and drives, on the same port and wire. On any thread: what is
   * submitted afterwards finds them in force. The drives that do not stay are dropped without a
   * stop, and the journal keeps what they are owed.
   */
  public void change(LineSettings next, List<DriveOnLine> staying) {
    synchronized (hangLock) {
      configured.change(next, staying);
      List<DriveOnLine> wanted = configured.all();
      if (hung) {
        wanted.stream()
            .filter(drive -> !staying.contains(drive))
            .forEach(DriveOnLine::publishAsHung);
      }
      inbox.offer(() -> adopt(next, wanted));
    }
  }

  /** How many of the wanted registers one read may take now. On the line's thread. */
  public int registersAtOnce(int wanted) {
    return scheduler.allAtRest()
        ? wanted
        : new CycleBudget(settings()).registersBesideMotor(wanted);
  }

  /** Takes a step in replacing the drive. {@code report} is given its text before the outcome. */
  public Operation.Work replacement(
      DriveOnLine drive,
      Caller caller,
      ReplacementStep step,
      String found,
      Consumer<String> report) {
    var line =
        new LineAround(
            this::settings,
            () -> new CycleBudget(settings()).period(),
            () -> new CycleBudget(settings()).polling(),
            drives::keySet,
            () -> journal.unitsKnownOn(port),
            master::suspectsSecondMaster,
            queues.parameters(),
            clock);
    return (part, outcome) ->
        drive.replacement.take(
            step,
            found,
            new Attempt(caller, drive.state, line, report),
            ended -> {
              changed.add(drive);
              outcome.accept(ended);
            });
  }

  public boolean hangs() {
    return hung;
  }

  /** Does one transaction, or waits until there may be one to do. */
  public void step() {
    owner = Thread.currentThread();
    steppedAt = clock.nanos();
    master.awaitSilence();
    resumeAfterHang();
    takeRequests();
    followRules();
    // Another master's replies are told from ours by comparing polls that are alike.
    boolean longPolls = roomForLongPolls && !master.suspectsSecondMaster();
    for (DriveOnLine drive : drives.values()) {
      drive.slowMonitors.allowLongPolls(longPolls);
      drive.queueOwnWork();
    }
    settle();
    LineTurn turn = scheduler.next(clock.nanos());
    publish();
    if (turn != null) {
      execute(turn);
      resumeAfterHang();
      settle();
      publish();
      if (turn.request().address() == Registers.FAULT) {
        restIfIdle();
      }
    } else if (inbox.isEmpty()) {
      clock.park(scheduler.wakeAt(clock.nanos()));
    }
  }

  /**
   * Refuses what is queued, loses every controller, sends the stops, and closes the port (rule 8).
   *
   * @return whether every stop is done, and every recipe whole or put back
   */
  public boolean shutDown() {
    long begunAt = clock.nanos();
    inbox.close();
    resumeAfterHang();
    takeRequests();
    cancelAll(Status.SHUTTING_DOWN);
    drives.keySet().forEach(drive -> drive.rules.loseControllers());
    master.reopenNow();
    LineTurn turn;
    while ((turn = nextToShutDown(begunAt + TIME_TO_PUT_BACK)) != null) {
      execute(turn);
    }
    while (clock.nanos() < begunAt + TIME_TO_PUT_BACK
        && (turn = queues.parameters().advance()) != null) {
      execute(turn);
    }
    master.close();
    boolean delivered = true;
    for (DriveOnLine drive : drives.values()) {
      delivered &= takeOutOfService(drive);
      changed.add(drive);
    }
    publish();
    openOperations.answer(Clock.NEVER);
    return delivered;
  }

  /** After a bug in a step: answers everyone who waits, and shows no value as good. */
  public void recover() {
    cancelAll(Status.CANCELLED);
    loseDrives();
    publish();
  }

  /** For another thread to call now and then: frozen values must not pass for good ones. */
  public void checkForHang() {
    synchronized (hangLock) {
      if (!hung && clock.nanos() - steppedAt > millis(5000 + 3L * timeoutMs)) {
        LOG.error(
            "{} hangs in its port, and can send no stop. Unplug its adapter, or restart the bridge.",
            settings().name());
        hung = true;
        configured.all().forEach(DriveOnLine::publishAsHung);
        inbox.hang();
      }
    }
  }

  /** Takes an operation, alone or with the rest of its request. On any thread. */
  public CompletableFuture<Outcome> submit(Operation operation) {
    if (operation.caller.request() instanceof ClientRequest request) {
      request.add(inbox, operation);
    } else {
      inbox.offer(List.of(operation));
    }
    return operation.answer;
  }

  /** Takes a PLC's signal. On any thread. */
  public void signal(DriveOnLine drive, PlcSignal signal) {
    inbox.offer(
        () -> {
          if (drives.containsKey(drive.state)) {
            beforeChange(drive);
            drive.plc.accept(signal);
          }
        });
  }

  /** Tells a drive's rules of something. On any thread. */
  public void tell(DriveOnLine drive, Event event) {
    inbox.offer(() -> drive.state.rules.accept(event));
  }

  public void wake() {
    Thread thread = owner;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }

  /** Work that changes a drive's state on this thread, without a turn on the line. */
  public Operation.Work decision(DriveOnLine drive, Supplier<Status> decision) {
    return (part, outcome) -> {
      beforeChange(drive);
      Status status = decision.get();
      // The decision may have put a controller in charge that is lost already.
      drive.state.rules.follow();
      outcome.accept(status == Status.GOOD ? Outcome.good(0) : Outcome.failed(status));
    };
  }

  /**
   * After a poll, waking at the end of the silence only to find nothing to do would be a third of
   * the line's work.
   */
  private void restIfIdle() {
    long freeAt = master.freeAt();
    if (freeAt != 0 && onlyPolls() && scheduler.next(freeAt) == null) {
      clock.park(scheduler.wakeAt(clock.nanos()));
    }
  }

  private boolean onlyPolls() {
    return inbox.isEmpty()
        && openOperations.isEmpty()
        && queues.isEmpty()
        && drives.values().stream().noneMatch(DriveOnLine::mayHaveOwnWork);
  }

  // A loss is judged by what held when it happened, so it is dealt with first.
  private void beforeChange(DriveOnLine drive) {
    drive.state.rules.follow();
    changed.add(drive);
  }

  private void adopt(LineSettings settings, List<DriveOnLine> wanted) {
    List<DriveOnLine> before = List.copyOf(drives.values());
    before.stream().filter(drive -> !wanted.contains(drive)).forEach(this::takeOutOfService);
    drives.clear();
    for (DriveOnLine drive : wanted) {
      drives.put(drive.state, drive);
      drive.poller.useCycle(millis(settings.cycleMs()), clock.nanos());
      drive.state.followSettings(settings);
      if (!before.contains(drive)) {
        drive.state.enterService(journal, placeOf(drive.state.settings), this::wake);
        changed.add(drive);
      }
    }
    List<DriveOnLine> polled =
        wanted.stream().filter(drive -> !drive.state.settings.testMode()).toList();
    scheduler.use(polled, settings.timing());
    master.use(
        settings.timing(),
        polled.stream().map(drive -> drive.state.settings.read(Registers.STATUS_BLOCK)).toList(),
        settings.drives().stream()
            .filter(DriveSettings::readOnly)
            .map(DriveSettings::unit)
            .collect(Collectors.toSet()));
    timeoutMs = settings.timing().timeoutMs();
    roomForLongPolls = new CycleBudget(settings).hasRoomForLongPolls();
    oldestStatus =
        millis(2400 + Math.round(2 * new CycleBudget(settings).period()) + 2L * timeoutMs);
  }

  /** Returns whether the drive is owed neither a stop nor a put-back. */
  private boolean takeOutOfService(DriveOnLine drive) {
    DriveState state = drive.state;
    drive.recipes.close();
    queues.cancelAll(state, Status.SHUTTING_DOWN);
    queues.settle();
    state.rules.leaveService();
    openOperations.endAll(drive.gate, Status.SHUTTING_DOWN);
    Place place = placeOf(state.settings);
    if (drive.owesStop()) {
      LOG.error(
          "{} could not be stopped. Its motor may still be running. The stop is kept for {}.",
          state.settings.name(),
          place);
    }
    if (!state.control().settings().whole()) {
      LOG.error(
          "{} still holds a part of a recipe. The put-back is kept for {}.",
          state.settings.name(),
          place);
    }
    return !drive.owesStop() && state.control().settings().whole();
  }

  /** A request may have been on its way while its drive was removed. */
  private void begin(List<Operation> request) {
    request.stream()
        .filter(
            operation ->
                drives.values().stream().noneMatch(drive -> drive.gate.equals(operation.gate)))
        .forEach(operation -> operation.refuse(Status.SHUTTING_DOWN));
    openOperations.add(request);
  }

  private void takeRequests() {
    for (Runnable task = inbox.take(); task != null; task = inbox.take()) {
      task.run();
    }
  }

  /** Ends the jobs that need the line no more, and begins the operations that waited for them. */
  private void settle() {
    do {
      queues.settle();
    } while (openOperations.advance());
  }

  private void cancelAll(Status status) {
    queues.cancelAll(status);
    openOperations.cancelAll(status);
  }

  /**
   * The stops, the polls that show what they have done, and until that time the checks that they
   * wait for.
   */
  private @Nullable LineTurn nextToShutDown(long checksUntil) {
    LineTurn stop = scheduler.urgentStop(any -> true);
    DriveOnLine drive =
        drives.values().stream()
            .min(Comparator.comparingLong(each -> each.stopPollAt()))
            .orElse(null);
    if (stop != null || drive == null) {
      return stop;
    } else if (drive.stopPollAt() == Clock.NEVER) {
      return drives.values().stream()
          .filter(any -> clock.nanos() < checksUntil)
          .map(each -> each.identity.readForStop())
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    clock.sleepUntil(drive.stopPollAt());
    drive.poller.restart();
    return drive.pollTurn();
  }

  /** All requests were answered during the hang, so only their stops may still be done. */
  private void resumeAfterHang() {
    synchronized (hangLock) {
      steppedAt = clock.nanos();
      if (!hung) {
        return;
      }
      hung = false;
      inbox.resume();
    }
    LOG.info("{} no longer hangs.", settings().name());
    loseDrives();
    takeRequests();
    drives.keySet().forEach(drive -> drive.rules.accept(Event.Plain.LINE_RESUMED));
  }

  private void followRules() {
    for (DriveOnLine drive : drives.values()) {
      drive.state.rules.follow();
      if (drive.changedOffTheWire()) {
        changed.add(drive);
      }
    }
  }

  private void execute(LineTurn turn) {
    Timing borrowed = turn.borrowed();
    if (borrowed != null) {
      // It says nothing of the drive that is in service, which so learns nothing from it.
      Transaction done = master.borrow(borrowed, turn.request());
      Secrets secrets = turn.drive().identity.secrets();
      turn.drive()
          .traffic
          .add(
              done.time(),
              "Modbus",
              turn.request() instanceof Request.Write
                  ? TrafficLog.Kind.COMMAND
                  : TrafficLog.Kind.FAILURE,
              wording -> ModbusText.borrowed(done, SerialSetting.of(borrowed), secrets, wording));
      turn.then().accept(done);
      return;
    }
    Request.Read safe = turn.drive().settings.read(Registers.STATUS_BLOCK);
    Transaction done =
        turn.isStop()
            ? master.executeAtOnce(turn.request(), safe)
            : master.execute(turn.request(), safe);
    DriveOnLine drive = requireNonNull(drives.get(turn.drive()));
    drive.finish(turn, done);
    changed.add(drive);
    if (done.result() == Result.Deferred.GATEWAY_BUSY
        || done.result() == Result.Deferred.UNCONFIRMED) {
      putOffAt = done.endedAt();
    }
    if (done.result() == Result.Deferred.UNCONFIRMED) {
      scheduler.readUnconfirmed();
    }
    if (putOffAt > done.endedAt() - oldestStatus) {
      drives.values().forEach(each -> loseIfNotPolledSince(each, done.endedAt() - oldestStatus));
    }
  }

  private void loseIfNotPolledSince(DriveOnLine drive, long since) {
    DriveState state = drive.state;
    if (state.link.is(LinkStatus.State.ONLINE) && !drive.polledSince(since)) {
      LOG.warn(
          "{} is lost, since its line's device server has been held up by drives that do not answer, or by a second master.",
          state.settings.name());
      drive.lose();
      changed.add(drive);
    }
  }

  private void countLateReply(int unit) {
    drives.keySet().stream()
        .filter(drive -> drive.settings.unit() == unit)
        .forEach(drive -> drive.counters.count(Counter.LATE_REPLIES));
  }

  private void loseDrives() {
    for (DriveOnLine drive : drives.values()) {
      drive.lose();
      changed.add(drive);
    }
  }

  // Snapshots first, so that whoever is answered reads the state that the answer speaks of.
  private void publish() {

    changed.forEach(DriveOnLine::publish);
    changed.clear();
    openOperations.answer(clock.nanos());
  }
}
