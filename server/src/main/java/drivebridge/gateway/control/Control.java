package drivebridge.gateway.control;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Trust;
import java.util.List;

/**
 * All that the rules of control know of one drive. {@link #next} is the only way to another state.
 *
 * @param entry the part that outlasts the process
 */
public record Control(
    Policy policy,
    Service service,
    Identity identity,
    Motor motor,
    BaseBlock block,
    Stop stop,
    LastStops lastStops,
    Authority authority,
    Settings settings,
    JournalEntry entry) {
  /** How far a reload has come in taking the drive out of service (rule 12). */
  public enum Service {
    OPEN,
    /** No further recipe begins. */
    CLOSING,
    /** No recipe begins, and no command but a stop goes out. */
    HELD
  }

  /** A state, and what is to be done on the way to it, in that order. */
  public record Next(Control control, List<Effect> effects) {}

  /** For a drive that nobody has asked anything yet. */
  public static Control of(Policy policy) {
    return new Control(
        policy,
        Service.OPEN,
        Identity.unchecked(Identity.Past.NOTHING),
        Motor.UNSEEN,
        BaseBlock.of(policy),
        new Stop.None(),
        LastStops.NONE,
        new Authority.Free(List.of(), null),
        Settings.SETTLED,
        JournalEntry.EMPTY);
  }

  public Next next(Event event, long now) {
    return new Transition(now).from(this, event);
  }

  /** Whether the command may go out now. {@code command} is as it was asked for. */
  public Verdict judge(Caller caller, Command command, long now) {
    return new CommandRules(this, caller, now).judge(command);
  }

  /** Whether the command can start the motor, as things stand. */
  public boolean starts(Command command) {
    return command.controlWord().starts() || block.isReleasedBy(command);
  }

  /** Whether a run that a PLC merely holds may start the motor, as it would with the module. */
  public boolean heldRunMayStart() {
    return policy.repeatsWords() && !lastStops.barHeldRun() && settings.settled();
  }

  public Need need() {
    return stop.need(motor, identity);
  }

  /** {@code patient}: whether a stop that is under way may yet settle the matter. */
  public RemovalObstacle removalObstacle(boolean patient) {
    boolean watched = !authority.watched().isEmpty();
    // Until the check has ended, a drive that does not obey the bus may be another than was
    // started.
    boolean unexplained =
        identity.trust() == Trust.UNCHECKED && motor.known() && !motor.status().runFromBus();
    // A run that was seen counts without a controller, who may have been lost with the drive.
    boolean ran =
        identity.past() == Identity.Past.RUN
            || (identity.past().mayRun() && (watched || unexplained));
    if (!identity.fitted() && ran && !stop.pending()) {
      return RemovalObstacle.MAY_BE_RUNNING;
    } else if (identity.trust().doubted()
        && motor.known()
        && (!identity.takesStop(motor) || (!identity.fitted() && motor.notRunning()))) {
      // No stop to a doubted drive could be proved, and the reload may end the doubt.
      return RemovalObstacle.NONE;
    } else if (stop.pending()) {
      return stop.underWay(motor) && motor.known() && (patient || !motor.status().running())
          ? RemovalObstacle.MAY_RESTART
          : RemovalObstacle.KEPT_STOP;
    } else if (!motor.known()) {
      return watched || motor.wasLeftRunning()
          ? RemovalObstacle.MAY_BE_RUNNING
          : RemovalObstacle.NONE;
    } else if (!motor.notRunning()) {
      return motor.status().runFromBus() || watched || identity.past() == Identity.Past.RUN
          ? RemovalObstacle.RUNNING
          : RemovalObstacle.NONE;
    }
    return watched ? RemovalObstacle.MAY_RESTART : RemovalObstacle.NONE;
  }

  /** Who controls the drive now. Whoever gave a run that has ended is watched, but not named. */
  public List<Controller> inControl() {
    Controller owner = authority.owner();
    return owner != null ? List.of(owner) : motor.runEnded() ? List.of() : authority.watched();
  }

  Control with(Policy next) {
    return new Control(
        next, service, identity, motor, block, stop, lastStops, authority, settings, entry);
  }

  Control with(Service next) {
    return new Control(
        policy, next, identity, motor, block, stop, lastStops, authority, settings, entry);
  }

  Control with(Identity next) {
    return new Control(
        policy, service, next, motor, block, stop, lastStops, authority, settings, entry);
  }

  Control with(Motor next, BaseBlock nextBlock) {
    return new Control(
        policy, service, identity, next, nextBlock, stop, lastStops, authority, settings, entry);
  }

  Control with(Motor next) {
    return with(next, block);
  }

  Control with(Stop next) {
    return new Control(
        policy, service, identity, motor, block, next, lastStops, authority, settings, entry);
  }

  Control with(LastStops next) {
    return new Control(
        policy, service, identity, motor, block, stop, next, authority, settings, entry);
  }

  Control with(Authority next) {
    return new Control(
        policy, service, identity, motor, block, stop, lastStops, next, settings, entry);
  }

  Control with(Settings next) {
    return new Control(
        policy, service, identity, motor, block, stop, lastStops, authority, next, entry);
  }

  Control with(JournalEntry next) {
    return new Control(
        policy, service, identity, motor, block, stop, lastStops, authority, settings, next);
  }
}
