package drivebridge.gateway.replacement;

import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * What a replacement needs of its line. To be used on the line's thread.
 *
 * @param periodMs from one poll of a drive to its next
 * @param pollingMs what one round of polls takes on the wire
 * @param drives all that are configured on it
 * @param knownUnits at which a drive has ever fitted on its port
 * @param queue of the parameter requests, which rank below stops, commands and polls
 */
public record LineAround(
    Supplier<LineSettings> settings,
    DoubleSupplier periodMs,
    DoubleSupplier pollingMs,
    Supplier<Collection<DriveState>> drives,
    Supplier<Set<Integer>> knownUnits,
    BooleanSupplier secondMaster,
    JobQueue queue,
    Clock clock) {

  Timing timing() {
    return settings.get().timing();
  }

  List<DriveState> neighboursOf(DriveState drive) {
    return drives.get().stream().filter(other -> !other.equals(drive)).toList();
  }

  /** A drive that has been taken out of the configuration may still be on the cable. */
  Optional<Integer> unwatchedUnit() {
    return knownUnits.get().stream()
        .filter(unit -> drives.get().stream().noneMatch(drive -> drive.settings.unit() == unit))
        .min(Comparator.naturalOrder());
  }
}
