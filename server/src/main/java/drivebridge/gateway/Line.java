package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers;
import drivebridge.link.ReopeningLink;
import drivebridge.modbus.ModbusMaster;
import drivebridge.modbus.Request;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One line and its drives. Whoever calls {@link #step()} owns it: its own thread in {@link
 * Gateway}, or a test in virtual time.
 */
public final class Line {
  private static final Logger LOG = LoggerFactory.getLogger(Line.class);

  private final LineSettings settings;
  private final ModbusMaster master;
  private final Clock clock;
  private final Sequences sequences;
  private final Inbox inbox;
  private final Map<DriveWork, Drive> drives = new LinkedHashMap<>();
  private final Dispatcher dispatcher;
  private final Scheduler scheduler;
  private final Set<DriveWork> changed = new LinkedHashSet<>();

  private volatile @Nullable Thread owner;
  private volatile long steppedAt = Clock.NEVER;
  private volatile boolean hung;
  private final Object hangLock = new Object();

  /** {@code announcer} runs the drives' listeners in order, and must never block the caller. */
  public Line(LineSettings settings, ReopeningLink link, Executor announcer, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    master = new ModbusMaster(link, settings.timing(), clock);
    dispatcher = new Dispatcher(clock);
    sequences = new Sequences(clock);
    inbox = new Inbox(sequences::add);
    for (DriveSettings drive : settings.drives()) {
      var interest = new Interest();
      var work = new DriveWork(drive, settings, dispatcher, interest, clock);
      drives.put(work, new Drive(this, dispatcher, work, interest, announcer, clock));
    }
    List<DriveWork> polled =
        drives.keySet().stream().filter(drive -> !drive.state.settings.testMode()).toList();
    scheduler = new Scheduler(polled, dispatcher, settings.timing().silence());
  }

  public LineSettings settings() {
    return settings;
  }

  public List<Drive> drives() {
    return List.copyOf(drives.values());
  }

  /** Does one transaction, or waits until there may be one to do. */
  public void step() {
    owner = Thread.currentThread();
    steppedAt = clock.nanos();
    master.awaitSilence();
    resumeAfterHang();
    takeRequests();
    watchControllers(false);
    for (DriveWork drive : drives.keySet()) {
      drive.plc.advance();
      drive.plcWords.pump();
    }
    settle();
    Turn turn = scheduler.next(clock.nanos());
    publish();
    if (turn != null) {
      execute(turn);
      resumeAfterHang();
      settle();
      publish();
    } else if (inbox.isEmpty()) {
      clock.park(scheduler.wakeAt(clock.nanos()));
    }
  }

  /**
   * Refuses what is queued, loses every controller, sends the stops, and closes the port (rule 8).
   *
   * @return whether every stop is done
   */
  public boolean shutDown() {
    inbox.close();
    resumeAfterHang();
    takeRequests();
    cancelAll(Status.SHUTTING_DOWN);
    watchControllers(true);
    drives.keySet().forEach(drive -> drive.stops.renew());
    master.reopenNow();
    Turn turn;
    while ((turn = nextToShutDown()) != null) {
      execute(turn);
    }
    master.close();
    // A reset joins the queue only once its stop is through.
    cancelAll(Status.SHUTTING_DOWN);
    boolean delivered = true;
    for (DriveWork drive : drives.keySet()) {
      if (drive.stops.pending()) {
        delivered = false;
        LOG.error(
            "{} could not be stopped. Its motor may still be running.",
            drive.state.settings.name());
      }
    }
    publish();
    sequences.answer(Clock.NEVER);
    return delivered;
  }

  /** After a bug in a step: answers everyone who waits, and shows no value as good. */
  void recover() {
    cancelAll(Status.CANCELLED);
    loseDrives();
    publish();
  }

  /** For another thread to call now and then: frozen values must not pass for good ones. */
  void checkForHang() {
    synchronized (hangLock) {
      if (!hung && clock.nanos() - steppedAt > millis(5000 + 3L * settings.timing().timeoutMs())) {
        LOG.error(
            "{} hangs in its port, and can send no stop. Unplug its adapter, or restart the bridge.",
            settings.name());
        hung = true;
        drives.values().forEach(Drive::publishAsHung);
        inbox.hang();
      }
    }
  }

  /** Takes an operation, alone or with the rest of its request. On any thread. */
  CompletableFuture<Outcome> submit(Operation operation) {
    ClientRequest request = operation.caller.request();
    if (request == null) {
      admit(List.of(operation));
    } else {
      request.add(this, operation);
    }
    return operation.answer;
  }

  /** Takes one request's operations for this line. On any thread. */
  void admit(List<Operation> operations) {
    inbox.offer(new RequestPart(operations));
    wake();
  }

  /** Takes a PLC's signal. On any thread. */
  void signal(DriveWork drive, Runnable signal) {
    inbox.offer(
        () -> {
          beforeChange(drive);
          signal.run();
        });
    wake();
  }

  void wake() {
    Thread thread = owner;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }

  /** Work that changes a drive's state on this thread, without a turn on the line. */
  Operation.Work decision(DriveWork drive, Supplier<Status> decision) {
    return (part, outcome) -> {
      beforeChange(drive);
      Status status = decision.get();
      outcome.accept(status == Status.GOOD ? Outcome.good(0) : Outcome.failed(status));
    };
  }

  // A loss is judged by what held when it happened, so it is dealt with first.
  private void beforeChange(DriveWork drive) {
    dispatcher.watch(drive, false);
    changed.add(drive);
  }

  private void takeRequests() {
    for (Runnable task = inbox.take(); task != null; task = inbox.take()) {
      task.run();
    }
  }

  /** Ends the jobs that need the line no more, and begins the operations that waited for them. */
  private void settle() {
    do {
      dispatcher.settle();
    } while (sequences.advance());
  }

  private void cancelAll(Status status) {
    dispatcher.cancelAll(status);
    sequences.cancelAll(status);
  }

  /** The stops, and then the polls that show what they have done. */
  private @Nullable Turn nextToShutDown() {
    Turn stop = scheduler.urgentStop(any -> true);
    DriveWork drive =
        Collections.min(drives.keySet(), Comparator.comparingLong(each -> each.stops.pollAt()));
    if (stop != null || drive.stops.pollAt() == Clock.NEVER) {
      return stop;
    }
    clock.sleepUntil(drive.stops.pollAt());
    drive.poller.restart();
    return drive.pollTurn();
  }

  /** Everyone has been answered meanwhile, so nothing but their stops may still be done. */
  private void resumeAfterHang() {
    synchronized (hangLock) {
      steppedAt = clock.nanos();
      if (!hung) {
        return;
      }
      hung = false;
      inbox.resume();
    }
    LOG.info("{} no longer hangs.", settings.name());
    loseDrives();
    takeRequests();
    drives.keySet().forEach(drive -> drive.stops.keep());
  }

  private void watchControllers(boolean shuttingDown) {
    for (DriveWork drive : drives.keySet()) {
      dispatcher.watch(drive, shuttingDown);
      if (!drive
          .controller()
          .equals(requireNonNull(drives.get(drive)).snapshot().module().controller())) {
        changed.add(drive);
      }
    }
  }

  private void execute(Turn turn) {
    Request.Read safe = turn.drive().state.settings.read(Registers.STATUS_BLOCK);
    Transaction done =
        turn.isStop()
            ? master.executeAtOnce(turn.request(), safe)
            : master.execute(turn.request(), safe);
    turn.drive().finish(turn, done);
    changed.add(turn.drive());
  }

  private void loseDrives() {
    for (DriveWork drive : drives.keySet()) {
      drive.state.health.lose(clock.now());
      drive.state.forgetReadings();
      drive.poller.restart();
      changed.add(drive);
    }
  }

  // Snapshots first, so that whoever is answered reads the state that the answer speaks of.
  private void publish() {

    for (DriveWork drive : changed) {
      requireNonNull(drives.get(drive)).publish();
    }
    changed.clear();
    sequences.answer(clock.nanos());
  }
}
