package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.snapshot.ParameterScale;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a request that the drive would refuse away from it, for as long as a refusal would stop its
 * motor. That is so while it runs with a reaction to bus errors that stops it.
 */
final class RefusalGuard {
  private static final Outcome NOT_NOW =
      Outcome.foreseen(Status.INVALID_STATE, ExceptionCode.CANNOT);

  /** Writes in a row share one look at the drive's locks for this long. */
  private static final long LOCKS_ARE_FRESH = millis(2000);

  private final DriveState state;
  private final IntFunction<Step> read;

  /** {@code read} reads a parameter that every drive of the family has. */
  RefusalGuard(DriveState state, IntFunction<Step> read) {
    this.state = state;
    this.read = read;
  }

  /** For one who may not stop the motor, and so may not try an address either. */
  Step read(int address, long since, Step step) {
    Step guarded = guard(() -> surelyHas(address) ? null : NOT_NOW, since, step);
    Family family = state.settings.family();
    return surelyHas(address)
            || (family.catalogue().at(address).isPresent() && !state.settings.readOnly())
        ? guarded
        : unlessItTrips(since, guarded);
  }

  /**
   * For a read that may well be refused. {@code mayTrip}: whether its sender may trip a drive that
   * is at rest.
   */
  Step search(boolean mayTrip, long since, Step step) {
    Step guarded = guard(() -> NOT_NOW, since, step);
    return mayTrip ? guarded : unlessItTrips(since, guarded);
  }

  private Step unlessItTrips(long since, Step step) {
    return state.settings.family().tripsOnRefusal()
        ? new Step.Decide(
            () ->
                afterReading(
                    state.setup().onBusError(),
                    since,
                    new Step.Decide(
                        () -> state.watchdog.mayStopOnError() ? new Step.Done(NOT_NOW) : step)))
        : step;
  }

  /** For the read before a write, which is not worth its risk if the write cannot follow. */
  Step readBeforeWrite(int address, int raw, long since, Step step) {
    return guard(() -> surelyHas(address) ? null : foreseenRefusal(address, raw), since, step);
  }

  Step write(int address, int raw, long since, Step step) {
    SetupParameters setup = state.setup();
    boolean unlocks = setup.isPassword(address) && !setup.locks().contains(address);
    return guard(
        () -> foreseenRefusal(address, raw),
        since,
        unlocks ? step : unlessLocked(since - LOCKS_ARE_FRESH, step));
  }

  private Step unlessLocked(long since, Step step) {
    List<Integer> locks = state.setup().locks();
    Step judged =
        new Step.Decide(
            () ->
                locks.stream()
                        .anyMatch(
                            lock ->
                                state.parameters.value(lock).orElse(0) == SetupParameters.LOCKED)
                    ? new Step.Done(NOT_NOW)
                    : step);
    Step afterLocks = afterReadingAll(locks, since, judged);
    Step ifItStops = new Step.Decide(() -> state.refusalStopsMotor() ? afterLocks : step);
    return new Step.Decide(
        () -> state.stopped() ? step : afterReading(state.setup().onBusError(), since, ifItStops));
  }

  private Step afterReadingAll(List<Integer> addresses, long since, Step judged) {
    return addresses.isEmpty()
        ? judged
        : new Step.Decide(
            () ->
                afterReading(
                    addresses.get(0),
                    since,
                    afterReadingAll(addresses.subList(1, addresses.size()), since, judged)));
  }

  private Step afterReading(int address, long since, Step judged) {
    return state.parameters.value(address, since).isPresent()
        ? judged
        : read.apply(address)
            .andThen(outcome -> outcome.conclusive() ? judged : Step.fail(Status.NO_COMMUNICATION));
  }

  /** The reaction may have been set at the keypad, so it counts only if read since that time. */
  private Step guard(Supplier<@Nullable Outcome> foreseen, long since, Step step) {
    return new Step.Decide(
        () -> {
          Outcome refusal = state.stopped() ? null : foreseen.get();
          if (refusal == null) {
            return step;
          }
          Step judged =
              new Step.Decide(() -> state.refusalStopsMotor() ? new Step.Done(refusal) : step);
          return afterReading(state.setup().onBusError(), since, judged);
        });
  }

  private boolean surelyHas(int address) {
    return state.surelyHas(state.settings.read(address));
  }

  private @Nullable Outcome foreseenRefusal(int address, int raw) {
    if (state.addresses.unknown(state.settings.read(address))) {
      return Outcome.foreseen(Status.NOT_FOUND, ExceptionCode.ADDRESS);
    }
    Family family = state.settings.family();
    Parameter row = family.catalogue().at(address).orElse(null);
    // What is not known to be writable while the motor runs counts as writable at rest only.
    if (row == null || row.access() != Parameter.Access.ALWAYS) {
      return NOT_NOW;
    }
    int added = ParameterScale.addedDecimals(family, row, state.parameters.entries());
    return family.allows(row, raw, added)
        ? null
        : Outcome.foreseen(Status.OUT_OF_RANGE, ExceptionCode.VALUE);
  }
}
