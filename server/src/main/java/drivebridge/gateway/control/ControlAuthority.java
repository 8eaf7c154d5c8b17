package drivebridge.gateway.control;

import static java.util.stream.Collectors.joining;

import drivebridge.audit.AuditEntry.Kind;
import drivebridge.audit.AuditEntry.Values;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.gateway.state.DriveState;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who may command a drive (rule 6), and who answers for its motor (rule 7): its owner if it has
 * one, or else whoever gave the last run or jog. The owner is a PLC, or the holder of the lock.
 */
public final class ControlAuthority {
  private static final Logger LOG = LoggerFactory.getLogger(ControlAuthority.class);

  private final DriveState state;
  private @Nullable Controller owner;

  // A motor seen at rest stays watched: the drive can restart itself after a fault or a supply dip.
  private final Set<Controller> watched = new LinkedHashSet<>();

  /** Whose run a lock holder took over. They are watched again if it leaves that run as it was. */
  private final Set<Controller> displaced = new LinkedHashSet<>();

  /** Whether the drive has been commanded by a watched controller, or has run under one. */
  private boolean commanded;

  private AlarmCauses.@Nullable Loss lastLoss;

  public ControlAuthority(DriveState state) {
    this.state = state;
  }

  public @Nullable Controller lockHolder() {
    return owner == null || owner.isPlc() ? null : owner;
  }

  /** Gives the PLC the drive, even from a lock holder. It keeps it when lost, until released. */
  public void plcTakesOver(Controller plc) {
    Controller holder = lockHolder();
    if (holder != null) {
      LOG.warn(
          "{}: {} has taken command from the lock holder {}.",
          state.settings.name(),
          plc.name(),
          holder.name());
      state.auditor.report(
          Kind.LOCK, "TakeOver", plc, Status.GOOD, new Values(holder.name(), plc.name(), ""));
    }
    owner = plc;
    started(plc, true);
  }

  /** The PLC's loss must have been dealt with. */
  public void plcLeft() {
    owner = lockHolder();
  }

  public Status lock(Controller controller) {
    if (owner != null || controller.loss().isPresent()) {
      return owner != null ? Status.LOCKED : Status.CANCELLED;
    }
    List<Controller> before = List.copyOf(watched);
    owner = controller;
    started(controller, true);
    displaced.addAll(before);
    return Status.GOOD;
  }

  /** Whether the controller holds the lock: if not, whether nobody or someone else does. */
  public Status holdsLock(Controller controller) {
    return lockHolder() == null
        ? Status.INVALID_STATE
        : controller.equals(owner) ? Status.GOOD : Status.LOCKED;
  }

  /** A deliberate hand-off: the holder may go, and the motor stays as it is. */
  public Status exitLock(Controller controller) {
    Status status = holdsLock(controller);
    if (status == Status.GOOD) {
      owner = null;
      watched.clear();
      displaced.stream()
          .filter(other -> !other.equals(controller) && other.loss().isEmpty())
          .forEach(watched::add);
      commanded &= !watched.isEmpty();
    }
    return status;
  }

  /** No hand-off: whoever gave the last run answers for the motor, or else the former holder. */
  public Status breakLock() {
    if (lockHolder() == null) {
      return Status.INVALID_STATE;
    }
    owner = null;
    List<Controller> starters =
        displaced.stream().filter(starter -> starter.loss().isEmpty()).toList();
    if (!commanded || !starters.isEmpty()) {
      watched.clear();
    }
    watched.addAll(starters);
    return Status.GOOD;
  }

  public boolean bars(Controller controller) {
    return owner != null && !owner.equals(controller);
  }

  boolean plcBars(Controller controller) {
    return lockHolder() == null && bars(controller);
  }

  /** A PLC does not, so that an MES can set a recipe while the PLC runs the drive. */
  boolean barsParameters(Controller controller) {
    return lockHolder() != null && bars(controller);
  }

  /** Without an acknowledgement either run may be the one in force, so both are watched. */
  void started(Controller controller, boolean acknowledged) {
    if (acknowledged) {
      watched.clear();
      displaced.clear();
    }
    watched.add(controller);
  }

  void commanded(Controller controller) {
    commanded |= watched.contains(controller);
  }

  /** The kept stop takes over from here, unless the drive has an owner. */
  void stopAsked() {
    displaced.clear();
    if (owner == null) {
      watched.clear();
      commanded = false;
    }
  }

  /** Follows sessions that have passed to another user. */
  void followHandOvers() {
    for (Controller before : List.copyOf(watched)) {
      Controller now = before.current();
      if (!now.user().equals(before.user())) {
        watched.remove(before);
        watched.add(now);
        LOG.info("{} has passed from {} to {}.", state.settings.name(), before.name(), now.user());
        state.auditor.report(
            Kind.LOCK, "HandOver", now, Status.GOOD, new Values(before.name(), now.name(), ""));
      }
    }
    owner = owner == null ? null : owner.current();
  }

  public AlarmCauses.@Nullable Loss lastLoss() {
    return lastLoss;
  }

  public boolean attended() {
    return !watched.isEmpty();
  }

  /** Whether the loss of a controller would concern the motor. */
  boolean wasCommanded() {
    return commanded;
  }

  public String controllerName() {
    if (owner != null) {
      return owner.name() + owner.loss().map(reason -> ", lost: " + reason).orElse("");
    }
    if (watched.size() < 2) {
      return watched.isEmpty() ? "" : watched.iterator().next().name();
    }
    return watched.stream().map(Controller::name).distinct().collect(joining(" and "));
  }

  /**
   * Lets go of controllers that are lost, as all are at shutdown; returns one whose motor must
   * stop.
   */
  @Nullable Controller lossNeedsStop(boolean shuttingDown) {
    // Noted as it is seen, since nothing is known of a drive once it is lost.
    commanded |= !watched.isEmpty() && state.running() && state.status().orElseThrow().runFromBus();
    Controller stopFor = null;
    for (Controller controller : List.copyOf(watched)) {
      if ((shuttingDown || controller.loss().isPresent()) && letGo(controller)) {
        stopFor = controller;
      }
    }
    return stopFor;
  }

  private boolean letGo(Controller lost) {
    String reason = lost.loss().orElse("the bridge is shutting down");
    if (lost.equals(lockHolder())) {
      owner = null;
      state.auditor.report(Kind.LOCK, "LockLost", lost, Status.GOOD, Values.of(reason, ""));
    }
    // Rule 1: an owner that came and went without a word leaves a motor at rest alone.
    boolean concerned = commanded;
    boolean stop =
        lost.isPlc()
            ? state.userParameters().lossDpComTreat() == 1
            : state.settings.onClientLoss() == DriveSettings.OnLoss.STOP;
    if (concerned) {
      String setting =
          lost.isPlc()
              ? "LossDPComTreat " + state.userParameters().lossDpComTreat()
              : "onClientLoss: " + (stop ? "stop" : "continue");
      LOG.warn(
          "{} has lost its controller {}: {}. {} ({}).",
          state.settings.name(),
          lost.name(),
          reason,
          stop ? "Stopping the motor" : "The motor is left as it is",
          setting);
    }
    if (concerned && lost.loss().isPresent()) {
      lastLoss =
          new AlarmCauses.Loss(
              lastLoss == null ? 1 : lastLoss.number() + 1, lost.name(), reason, stop);
    }
    watched.remove(lost);
    commanded &= !watched.isEmpty();
    return concerned && stop;
  }
}
