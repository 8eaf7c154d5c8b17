package drivebridge.explorer;

import drivebridge.gateway.control.BaseBlock;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.JournalEntry;
import drivebridge.gateway.control.LastStops;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.control.Stop;
import drivebridge.support.time.Clock;
import java.util.List;

/**
 * Time, reduced to which deadlines have passed. Every event happens at one instant, so a deadline
 * has one value until it passes, and deadlines may pass in any order.
 */
final class Time {
  static final long NOW = 100;

  /** When a start was sent that a stop has overtaken, and one that none has. */
  static final long EARLIER = NOW + 1;

  static final long STOP_ASKED = NOW + 2;
  static final long LATER = NOW + 3;

  private static final long AHEAD = Long.MAX_VALUE / 2;

  /** Those that the machine holds. */
  enum Deadline {
    STATUS_SHOWS,
    STOP_RETRY,
    STOP_RENEWAL,
    DUTY_LAPSES;

    boolean isAhead(World world) {
      Control now = world.control();
      return switch (this) {
        case STATUS_SHOWS ->
            now.motor().showsAt() > 0 || now.block().showsAt() > 0 || world.drive().lagging();
        case STOP_RETRY, STOP_RENEWAL -> now.stop() instanceof Stop.Kept;
        case DUTY_LAPSES -> now.entry().lapsesAt() != Clock.NEVER;
      };
    }
  }

  private Time() {}

  /** Between two moves no poll is fresh, and every stop lies behind. {@code passed} may be null. */
  static Control settled(Control now, Deadline passed) {
    Motor motor = now.motor();
    JournalEntry entry = now.entry();
    boolean shows = passed == Deadline.STATUS_SHOWS;
    return new Control(
        now.policy(),
        now.service(),
        now.identity(),
        new Motor(
            motor.sight(),
            motor.run(),
            motor.status(),
            motor.fault(),
            shows ? 0 : motor.showsAt(),
            0),
        new BaseBlock(now.block().known(), shows ? 0 : now.block().showsAt()),
        now.stop() instanceof Stop.Kept kept
            ? new Stop.Kept(
                passed == Deadline.STOP_RETRY ? 0 : kept.retryAt(),
                passed == Deadline.STOP_RENEWAL ? 0 : kept.renewableAt(),
                kept.refused())
            : now.stop(),
        new LastStops(List.of(), now.lastStops().barHeldRun() && now.policy().repeatsWords()),
        now.authority(),
        now.settings(),
        new JournalEntry(
            entry.owed(),
            entry.lapsesAt() == Clock.NEVER
                ? Clock.NEVER
                : passed == Deadline.DUTY_LAPSES ? 0 : AHEAD,
            entry.leastOnDisk(),
            entry.putBackOnDisk(),
            entry.stored()));
  }
}
