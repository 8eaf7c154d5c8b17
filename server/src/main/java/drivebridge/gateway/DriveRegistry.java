package drivebridge.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The one place where the bridge's parts learn which drives there are. Thread-safe. */
public final class DriveRegistry {
  private final List<Drive> drives = new CopyOnWriteArrayList<>();
  private final List<Consumer<Drive>> followers = new ArrayList<>();

  /**
   * The follower is told of each drive: at once of those that are here, and of others as they
   * arrive.
   */
  public synchronized void follow(Consumer<Drive> follower) {
    followers.add(follower);
    drives.forEach(follower);
  }

  /** In the order of their arrival. */
  public List<Drive> all() {
    return List.copyOf(drives);
  }

  public Optional<Drive> named(String name) {
    return drives.stream().filter(drive -> drive.settings().name().equals(name)).findFirst();
  }

  /** Followers hear of it in the order in which they began to follow, and before it is listed. */
  public synchronized void add(Drive drive) {
    followers.forEach(follower -> follower.accept(drive));
    drives.add(drive);
  }
}
