package drivebridge.campaign;

import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.state.ControlRunner;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Who answers for the present run. The wire does not say who sent a word, so a run counts as
 * abandoned once all who may have given it are gone.
 */
final class WatchCheck {
  private final boolean stopsOnClientLoss;
  private final Set<Object> starters = new HashSet<>();

  /** The last to have taken the lock. A PLC may have taken it away, unless {@code holdsForSure}. */
  private Scada holder;

  private boolean holdsForSure;
  private Plc seated;
  private long graceEndsAt;

  WatchCheck(DriveSettings drive) {
    stopsOnClientLoss = drive.onClientLoss() == DriveSettings.OnLoss.STOP;
  }

  boolean stopsOnLossOf(Object controller) {
    return controller instanceof Plc plc ? plc.stopsOnLoss : stopsOnClientLoss;
  }

  boolean attended() {
    return !starters.isEmpty();
  }

  boolean isRunOf(Object controller) {
    return starters.equals(Set.of(controller));
  }

  boolean inGrace(long now) {
    return now < graceEndsAt;
  }

  /** For a run that the motor has heard, from one of these. */
  void started(List<Object> askers) {
    starters.addAll(askers);
  }

  void runEnded() {
    starters.clear();
  }

  void answeredGood(Asked asked) {
    switch (asked.action.kind()) {
      case LOCK -> {
        holder = asked.sender;
        holdsForSure = seated == null;
      }
      case EXIT_LOCK -> {
        holder = null;
        if (starters.contains(asked.sender)) {
          starters.clear();
        }
      }
      case BREAK_LOCK -> holder = null;
      default -> {
        if (asked.action.starts() && starters.contains(asked.sender)) {
          starters.removeIf(
              other ->
                  other instanceof Scada scada && scada != asked.sender && !scada.hasOpenStart());
        }
      }
    }
  }

  /** A lock ends with its drive. */
  void reloaded() {
    holder = null;
  }

  void seated(Plc plc) {
    seated = plc;
    holdsForSure = false;
    graceEndsAt = 0;
  }

  /** A PLC that sends words makes the run its own. */
  void spoken(Plc plc) {
    if (attended()) {
      starters.clear();
      starters.add(plc);
    }
  }

  /** Returns whether that alone calls for a stop. */
  boolean lost(Object controller) {
    seated = controller == seated ? null : seated;
    if (!stopsOnLossOf(controller) && starters.contains(controller)) {
      starters.clear();
    }
    return controller == holder && holdsForSure && stopsOnClientLoss && attended();
  }

  /** The clients are gone, and the PLC has its grace. */
  void crashed(long now) {
    seated = null;
    if (!starters.stream().allMatch(this::stopsOnLossOf)) {
      starters.clear();
    }
    graceEndsAt = starters.stream().anyMatch(Plc.class::isInstance) ? now + ControlRunner.GRACE : 0;
  }

  /** Whether a shutdown, which loses everyone, calls for a stop. */
  boolean needsStopAtShutdown() {
    return attended()
        && starters.stream().allMatch(this::stopsOnLossOf)
        && (seated == null || seated.stopsOnLoss);
  }

  boolean abandoned(long now) {
    return attended()
        && seated == null
        && !inGrace(now)
        && (holder == null || holder.gone())
        && starters.stream()
            .allMatch(
                each -> stopsOnLossOf(each) && !(each instanceof Scada scada && !scada.gone()));
  }
}
