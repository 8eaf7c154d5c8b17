package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Effect;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Identity;
import drivebridge.gateway.control.Need;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Policy;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one drive's {@link Control} on the line's thread: it holds the state, tells it of what it
 * cannot see for itself, and carries out its effects. It has no rule of its own.
 */
public final class ControlRunner {
  /** How long a motor runs on after a restart, for the PLC that ran it to return. */
  public static final long GRACE = millis(5000);

  private static final Logger LOG = LoggerFactory.getLogger(ControlRunner.class);

  /** Who has asked for a stop that is still to be acknowledged, and whose is still to show. */
  private final List<Consumer<Outcome>> unsent = new ArrayList<>();

  private final List<Consumer<Outcome>> acknowledged = new ArrayList<>();
  private final List<Runnable> awaitingDisk = new ArrayList<>();
  public final MotorWatch motorWatch;
  private final String name;
  private final DriveAuditor auditor;
  private final Clock clock;

  private Control control;

  /** Of that state. The scheduler asks each drive for it several times in a turn. */
  private Need need;

  /** Null until the drive is in service, and for one that nothing is ever written to. */
  private volatile Journal.@Nullable Page page;

  private long inServiceSince;
  private boolean leftService;
  private AlarmCauses.@Nullable Loss lastLoss;

  ControlRunner(String name, Policy policy, DriveAuditor auditor, Clock clock) {
    this.name = name;
    this.auditor = auditor;
    this.clock = clock;
    control = Control.of(policy);
    need = control.need();
    motorWatch = new MotorWatch(clock);
  }

  Control now() {
    return control;
  }

  public Need need() {
    return need;
  }

  public void accept(Event event) {
    accept(event, clock.nanos());
  }

  public void accept(Event event, long at) {
    Controller holder = control.authority().lockHolder();
    motorWatch.accept(control, event, at);
    Control.Next next = control.next(event, at);
    control = next.control();
    need = control.need();
    if (page != null && !Objects.equals(holder, control.authority().lockHolder())) {
      page.lockHolder(control.authority().lockHolder());
    }
    next.effects().forEach(this::carryOut);
  }

  /** The outcome comes after the first tries. A stop that has failed is still kept. */
  public void stop(Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    unsent.add(outcome);
    accept(new Event.StopAsked(caller, word));
  }

  /** On any thread. The rules hear of that stop only when the line no longer hangs. */
  public void oweStop() {
    Journal.Page own = page;
    if (own != null) {
      own.owe(Owed::withStop);
    }
  }

  void enterService(Journal.@Nullable Page own, Identity.Past past) {
    page = own;
    inServiceSince = clock.nanos();
    accept(new Event.Recovered(own == null ? Owed.NOTHING : own.owed(), past));
    if (own != null) {
      own.owe(found -> control.entry().owed());
      Optional.ofNullable(own.lockHolder()).map(Event.LockTaken::new).ifPresent(this::accept);
    }
  }

  /** Leaves the journal exactly what is still owed. */
  public void leaveService() {
    leftService = true;
    accept(Event.Plain.LEAVING);
    tellAwaitingDisk();
  }

  /** Whether a reload or the shutdown has taken the drive off its line. */
  public boolean hasLeftService() {
    return leftService;
  }

  /** Looks at the controllers, the disk and the clock. To be called before each turn. */
  public void follow() {
    followControllers();
    if ((!control.entry().stored() || !awaitingDisk.isEmpty())
        && (page == null || page.settled())) {
      accept(Event.Plain.STORED);
      tellAwaitingDisk();
    }
    if (clock.nanos() >= control.entry().lapsesAt()) {
      accept(Event.Plain.TICK);
    }
  }

  /** Treats every controller as lost, as a shutdown must (rule 8). */
  public void loseControllers() {
    followControllers();
    while (!control.authority().present().isEmpty()) {
      accept(new Event.ControllerLost(control.authority().present().get(0), null));
    }
    accept(Event.Plain.LAST_TRIES);
  }

  /** Runs the task once the disk has all that the journal has been given, or has failed. */
  public void afterStored(Runnable task) {
    awaitingDisk.add(task);
  }

  public Optional<Journal.Page> page() {
    return Optional.ofNullable(page);
  }

  public AlarmCauses.@Nullable Loss lastLoss() {
    return lastLoss;
  }

  /** Empty if nobody controls the drive. */
  public String controllerName() {
    List<Controller> named = control.inControl();
    if (named.isEmpty()) {
      return "";
    } else if (named.size() > 1) {
      return named.stream().map(Controller::name).distinct().collect(joining(" and "));
    }
    return named.get(0).name() + named.get(0).loss().map(why -> ", lost: " + why).orElse("");
  }

  private void followControllers() {
    for (Controller controller : control.authority().present()) {
      Controller current = controller.current();
      if (!current.user().equals(controller.user())) {
        accept(new Event.HandedOver(controller, current));
      }
      boolean overdue =
          controller.isPlc()
              && control.authority().inherited()
              && clock.nanos() >= inServiceSince + GRACE;
      boolean absent = controller.equals(Controller.EARLIER_PLC);
      if (overdue && !absent && control.motor().runEnded()) {
        // The PLC is back, and its motor has stopped, so it has no run to take up.
        accept(new Event.PlcSpoke(controller));
      } else if (overdue && !absent) {
        controller.lose("it has not taken up its run since the restart");
      }
      String loss = controller.loss().orElse(overdue && absent ? "it has not returned" : null);
      if (loss != null) {
        accept(new Event.ControllerLost(current, loss));
        // The controllers that this one had displaced count again, and may be lost too.
        followControllers();
        return;
      }
    }
  }

  private void carryOut(Effect effect) {
    if (effect instanceof Effect.Acknowledged sent) {
      Outcome done = Outcome.good(sent.word().bits());
      unsent.forEach(
          waiter -> acknowledged.add(shown -> waiter.accept(shown.isGood() ? done : shown)));
      unsent.clear();
    } else if (effect instanceof Effect.AnswerAcknowledged answer) {
      tell(acknowledged, answer.outcome());
    } else if (effect instanceof Effect.AnswerAll answer) {
      tell(acknowledged, answer.outcome());
      tell(unsent, answer.outcome());
    } else if (effect instanceof Effect.OwnStop stop) {
      unsent.add(
          outcome ->
              auditor.report(
                  AuditKind.COMMAND,
                  stop.action(),
                  stop.cause(),
                  outcome.status(),
                  AuditValues.NONE));
    } else if (effect instanceof Effect.Audit done) {
      auditor.report(done.kind(), done.action(), done.who(), Status.GOOD, done.values());
    } else if (effect instanceof Effect.Log log) {
      (log.warning() ? LOG.atWarn() : LOG.atInfo()).log("{} {}", name, log.text());
    } else if (effect instanceof Effect.Loss loss) {
      long number = lastLoss == null ? 1 : lastLoss.number() + 1;
      lastLoss = new AlarmCauses.Loss(number, loss.controller(), loss.reason(), loss.stopping());
    } else if (effect instanceof Effect.Journal && page != null) {
      // An earlier effect may have changed the state again, so the newest entry is written.
      page.owe(before -> control.entry().owed());
    }
  }

  private void tellAwaitingDisk() {
    List<Runnable> tasks = List.copyOf(awaitingDisk);
    awaitingDisk.clear();
    tasks.forEach(Runnable::run);
  }

  private static void tell(List<Consumer<Outcome>> waiters, Outcome outcome) {
    List<Consumer<Outcome>> told = List.copyOf(waiters);
    waiters.clear();
    told.forEach(waiter -> waiter.accept(outcome));
  }
}
