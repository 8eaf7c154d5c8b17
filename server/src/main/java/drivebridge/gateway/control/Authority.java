package drivebridge.gateway.control;

import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Status;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who may command a drive (rule 6), and whose loss concerns its motor (rule 7). */
public sealed interface Authority {
  /**
   * Nobody who is present has the drive to themselves.
   *
   * @param watched who gave the last run or jog; several if a start got no answer. They stay
   *     watched when that run ends, since a drive can restart itself after a fault or a supply dip
   * @param owner a PLC that is lost but still has the station, as in STOP
   */
  record Free(List<Controller> watched, @Nullable Controller owner) implements Authority {}

  /**
   * A PLC or the holder of the lock has the drive.
   *
   * @param commanded whether the owner has commanded the drive, or it has run under the owner
   * @param displaced whose run the owner has taken over. They count again, lost or not, if the
   *     owner leaves that run as it was
   */
  record Owned(Controller owner, boolean commanded, List<Controller> displaced)
      implements Authority {
    @Override
    public List<Controller> watched() {
      return commanded ? List.of(owner) : List.of();
    }
  }

  @Nullable Controller owner();

  List<Controller> watched();

  /** Those whose loss is an event. */
  default List<Controller> present() {
    return this instanceof Owned owned ? List.of(owned.owner()) : watched();
  }

  default @Nullable Controller lockHolder() {
    Controller owner = owner();
    return owner == null || owner.isPlc() ? null : owner;
  }

  default boolean bars(Controller controller) {
    return owner() != null && !controller.equals(owner());
  }

  /** Only a lock bars them, so that an MES can set a recipe while a PLC runs the drive. */
  default boolean barsParameters(Controller controller) {
    return lockHolder() != null && bars(controller);
  }

  /** Whether the controller holds the lock: if not, whether nobody or someone else does. */
  default Status holdsLock(Controller controller) {
    return lockHolder() == null
        ? Status.INVALID_STATE
        : bars(controller) ? Status.LOCKED : Status.GOOD;
  }

  /** Who would answer for the motor if the drive had no owner. */
  default List<Controller> starters() {
    return this instanceof Owned owned && !owned.displaced().isEmpty()
        ? owned.displaced()
        : watched();
  }

  /** Whether the run is that of a PLC from before the restart, which no PLC has taken up yet. */
  default boolean inherited() {
    return starters().contains(Controller.EARLIER_PLC);
  }

  /** What is owed to the motor if all of them are gone at once. */
  default Duty duty(Policy policy) {
    Duty own = gravest(watched(), policy);
    return own != Duty.NONE && !inherited() ? own : gravest(starters(), policy);
  }

  default Authority takenBy(Controller next) {
    return new Owned(next, !starters().isEmpty(), starters());
  }

  /** The authority once that controller has left or has been lost. */
  default Authority without(Controller gone) {
    return new Free(
        starters().stream().filter(other -> !other.equals(gone)).toList(),
        owner() != null && lockHolder() == null ? owner() : null);
  }

  /** Without an acknowledgement either run may be the one in force, so both count. */
  default Authority startedBy(Controller starter, boolean acknowledged) {
    List<Controller> both =
        Stream.concat(starters().stream(), Stream.of(starter)).distinct().toList();
    return this instanceof Owned
        ? new Owned(starter, true, acknowledged || both.size() == 1 ? List.of() : both)
        : new Free(acknowledged ? List.of(starter) : both, owner());
  }

  /** A PLC that steers a run has made it its own, since it needs no start to do so. */
  default Authority commandedBy(Controller sender) {
    return this instanceof Owned owned && owned.owner().equals(sender)
        ? new Owned(owned.owner(), true, sender.isPlc() ? List.of() : owned.displaced())
        : this;
  }

  default Authority runningFromBus() {
    return this instanceof Owned owned ? new Owned(owned.owner(), true, owned.displaced()) : this;
  }

  /** Nobody answers for the last run any more, but an owner stays watched. */
  default Authority runOver() {
    return this instanceof Owned owned
        ? new Owned(owned.owner(), owned.commanded(), List.of())
        : new Free(List.of(), owner());
  }

  default Authority replacing(Controller old, Controller next) {
    UnaryOperator<Controller> each = one -> one.equals(old) ? next : one;
    return this instanceof Owned owned
        ? new Owned(
            each.apply(owned.owner()),
            owned.commanded(),
            owned.displaced().stream().map(each).distinct().toList())
        : new Free(watched().stream().map(each).distinct().toList(), owner());
  }

  private static Duty gravest(List<Controller> controllers, Policy policy) {
    Duty duty = Duty.NONE;
    for (Controller controller : controllers) {
      duty = duty.atLeast(policy.dutyUnder(controller));
    }
    return duty;
  }
}
