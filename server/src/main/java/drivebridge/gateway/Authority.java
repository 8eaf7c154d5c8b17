package drivebridge.gateway;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.StatusWord;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who may command a drive (rule 6), and who answers for its motor (rule 7): its owner if it has
 * one, or else whoever gave the last run or jog.
 */
final class Authority {
  private static final Logger LOG = LoggerFactory.getLogger(Authority.class);

  private final DriveState state;
  private @Nullable Controller owner;

  // A motor seen at rest stays watched: the drive can restart itself after a fault or a supply dip.
  private final Set<Controller> watched = new LinkedHashSet<>();

  /**
   * Whether the drive has been commanded on the watched controller's behalf, or was taken over
   * running.
   */
  private boolean commanded;

  Authority(DriveState state) {
    this.state = state;
  }

  /** Gives the controller the drive to itself. It keeps it when it is lost, until released. */
  void take(Controller controller) {
    owner = controller;
    started(controller, true);
  }

  /** The owner's loss must have been dealt with. */
  void release() {
    owner = null;
  }

  boolean bars(Controller controller) {
    return owner != null && !owner.equals(controller);
  }

  /** Without an acknowledgement either run may be the one in force, so both are watched. */
  void started(Controller controller, boolean acknowledged) {
    if (acknowledged) {
      watched.clear();
    }
    watched.add(controller);
  }

  void commanded(Controller controller) {
    commanded |= watched.contains(controller);
  }

  /** The kept stop takes over from here, unless the drive has an owner or may ignore it. */
  void stopAsked() {
    if (owner == null && state.status().filter(StatusWord::runFromBus).isPresent()) {
      watched.clear();
      commanded = false;
    }
  }

  String controllerName() {
    if (owner != null) {
      return owner.name() + owner.loss().map(reason -> ", lost: " + reason).orElse("");
    }
    return watched.stream().map(Controller::name).distinct().collect(joining(" and "));
  }

  /** Lets go of a controller that is lost, as all are at shutdown; true if the motor must stop. */
  boolean lossNeedsStop(boolean shuttingDown) {
    // Noted as it is seen, since nothing is known of a drive once it is lost.
    commanded |= !watched.isEmpty() && state.running() && state.status().orElseThrow().runFromBus();
    boolean stop = false;
    for (Controller controller : List.copyOf(watched)) {
      if (shuttingDown || controller.loss().isPresent()) {
        stop |= letGo(controller);
      }
    }
    return stop;
  }

  private boolean letGo(Controller lost) {
    // Rule 1: an owner that came and went without a word leaves a motor at rest alone.
    boolean concerned = commanded;
    boolean stop =
        lost.isPlc()
            ? state.userParameters.lossDpComTreat() == 1
            : state.settings.onClientLoss() == DriveSettings.OnLoss.STOP;
    String setting = lost.isPlc() ? "LossDPComTreat 0" : "onClientLoss: continue";
    if (concerned) {
      LOG.warn(
          "{} has lost its controller {}: {}. {}",
          state.settings.name(),
          lost.name(),
          lost.loss().orElse("the bridge is shutting down"),
          stop ? "Stopping the motor." : "The motor is left as it is (" + setting + ").");
    }
    watched.remove(lost);
    commanded &= !watched.isEmpty();
    return concerned && stop;
  }
}
