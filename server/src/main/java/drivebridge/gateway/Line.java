package drivebridge.gateway;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers;
import drivebridge.gateway.Inbox.Lane;
import drivebridge.gateway.Inbox.Task;
import drivebridge.link.ReopeningLink;
import drivebridge.modbus.ModbusMaster;
import drivebridge.modbus.Request;
import drivebridge.modbus.Transaction;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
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
  private final Inbox inbox = new Inbox();
  private final Map<DriveWork, Drive> drives = new LinkedHashMap<>();
  private final Dispatcher dispatcher;
  private final Scheduler scheduler;
  private final Set<DriveWork> changed = new LinkedHashSet<>();
  private final List<Runnable> answers = new ArrayList<>();
  private volatile @Nullable Thread owner;
  private volatile long steppedAt = Clock.NEVER;
  private volatile boolean hung;

  /** {@code announcer} runs the drives' listeners in order, and must never block the caller. */
  public Line(LineSettings settings, ReopeningLink link, Executor announcer, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    master = new ModbusMaster(link, settings.timing(), clock);
    dispatcher = new Dispatcher(clock);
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
    takeRequests();
    watchControllers(false);
    for (DriveWork drive : drives.keySet()) {
      drive.plc.advance();
      drive.plcWords.pump();
    }
    Turn turn = scheduler.next(clock.nanos());
    publish();
    if (turn != null) {
      execute(turn);
      dispatcher.settle();
      publish();
    } else if (inbox.isEmpty()) {
      clock.park(scheduler.wakeAt(clock.nanos()));
    }
  }

  /**
   * Refuses what is queued, loses every controller, sends the stops, and closes the port (rule 8).
   *
   * @return whether every stop was acknowledged
   */
  public boolean shutDown() {
    inbox.close();
    takeRequests();
    dispatcher.cancelAll(Status.SHUTTING_DOWN);
    watchControllers(true);
    drives.keySet().forEach(drive -> drive.stops.renew());
    master.reopenNow();
    Turn turn;
    while ((turn = scheduler.urgentStop(any -> true)) != null) {
      execute(turn);
    }
    master.close();
    // A reset joins the queue only once its stop is through.
    dispatcher.cancelAll(Status.SHUTTING_DOWN);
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
    return delivered;
  }

  /** After a bug in a step: answers everyone who waits, and shows no value as good. */
  void recover() {
    dispatcher.cancelAll(Status.CANCELLED);
    loseDrives();
    publish();
  }

  /** For another thread to call now and then: frozen values must not pass for good ones. */
  void checkForHang() {
    if (!hung && hangs()) {
      LOG.error(
          "{} hangs in its port, and can send no stop. Unplug its adapter, or restart the bridge.",
          settings.name());
      drives.values().forEach(Drive::publishAsLost);
      hung = true;
    }
  }

  CompletableFuture<Outcome> submit(Lane lane, Consumer<Consumer<Outcome>> begin) {
    var task = new Task(lane, begin, new CompletableFuture<>());
    Status admitted = inbox.offer(task);
    if (admitted == Status.GOOD) {
      wake();
    } else {
      task.future().complete(Outcome.failed(admitted));
    }
    return task.future();
  }

  /** Whether a step has been under way for far longer than its transactions can take. */
  boolean hangs() {
    return clock.nanos() - steppedAt > millis(5000 + 3L * settings.timing().timeoutMs());
  }

  void wake() {
    Thread thread = owner;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }

  /** Changes a drive's state on this thread, without a turn on the line. */
  CompletableFuture<Outcome> decide(DriveWork drive, Supplier<Status> decision) {
    return submit(
        Lane.SIGNAL,
        outcome -> {
          // A loss is judged by what held when it happened, so it is dealt with first.
          dispatcher.watch(drive, false);
          changed.add(drive);
          Status status = decision.get();
          outcome.accept(status == Status.GOOD ? Outcome.good(0) : Outcome.failed(status));
        });
  }

  private void takeRequests() {
    for (Task next = inbox.take(); next != null; next = inbox.take()) {
      Task task = next;
      task.begin()
          .accept(
              outcome ->
                  answers.add(
                      () -> {
                        inbox.release(task);
                        task.future().complete(outcome);
                      }));
    }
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
    if (hung) {
      steppedAt = clock.nanos();
      hung = false;
      loseDrives();
    }
    for (DriveWork drive : changed) {
      requireNonNull(drives.get(drive)).publish();
    }
    changed.clear();
    answers.forEach(Runnable::run);
    answers.clear();
  }
}
