package drivebridge.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The one place where the bridge's parts learn which drives there are. Thread-safe. */
public final class DriveRegistry {
  /** A part that follows the drives. It is called by one thread at a time. */
  public interface Follower {
    void arrived(ServedDrive drive);

    /** The drive's listeners have had their last snapshot. */
    default void left(ServedDrive drive) {}

    /**
     * Ends the arrivals and departures of one change. The drives that have stayed may have new
     * settings.
     */
    default void settled(List<ServedDrive> all) {}
  }

  private final List<Follower> followers = new ArrayList<>();
  private volatile List<ServedDrive> drives = List.of();

  /** The follower is told at once of the drives that are here. */
  public synchronized void follow(Follower follower) {
    followers.add(follower);
    drives.forEach(follower::arrived);
    follower.settled(drives);
  }

  public synchronized void unfollow(Follower follower) {
    followers.remove(follower);
  }

  /** In the order of the configuration. */
  public List<ServedDrive> all() {
    return drives;
  }

  public Optional<ServedDrive> named(String name) {
    return drives.stream().filter(drive -> drive.settings().name().equals(name)).findFirst();
  }

  /** Followers hear of it once it is no longer listed, the last follower first. */
  synchronized void remove(ServedDrive drive) {
    drives = drives.stream().filter(other -> !other.equals(drive)).toList();
    drive.dropListeners();
    for (int i = followers.size() - 1; i >= 0; i--) {
      followers.get(i).left(drive);
    }
  }

  /**
   * Adds those that are not here yet. Followers hear of each in the order in which they began to
   * follow, and before it is listed.
   */
  synchronized void complete(List<ServedDrive> all) {
    Set<ServedDrive> here = Set.copyOf(drives);
    all.stream()
        .filter(drive -> !here.contains(drive))
        .forEach(drive -> followers.forEach(follower -> follower.arrived(drive)));
    drives = List.copyOf(all);
    followers.forEach(follower -> follower.settled(drives));
  }
}
