package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Role;
import drivebridge.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Readies drives to be taken out of service, all or none (rule 12). Their commands are held from
 * the check on, so that no motor starts between the check and the removal.
 */
public final class DriveRemoval {
  private final List<Drive> drives;
  private final Controller who;
  private final Clock clock;
  private final Map<Drive, RemovalObstacle> obstacles = new ConcurrentHashMap<>();
  private final Set<Drive> askedToStop = ConcurrentHashMap.newKeySet();
  private final Set<Drive> stopped = ConcurrentHashMap.newKeySet();

  public DriveRemoval(List<Drive> drives, Controller who, Clock clock) {
    this.drives = drives;
    this.who = who;
    this.clock = clock;
  }

  public List<Drive> drives() {
    return drives;
  }

  /** Finds the {@link #obstacles()}, and changes nothing. */
  public CompletableFuture<Void> inspect() {
    return forAll(drive -> check(drive, false));
  }

  /**
   * Holds the drives, and sends the stops that are needed. {@link #release} must follow.
   *
   * @param mayStop whether running motors are stopped. Otherwise one of them leaves all drives as
   *     they are
   */
  public CompletableFuture<Void> prepare(boolean mayStop) {
    // Recipes end first, so that no motor's commands wait for one.
    return forAll(drive -> drive.router().holdRecipes(caller()).thenAccept(any -> {}))
        .thenCompose(any -> forAll(drive -> check(drive, true)))
        .thenCompose(any -> stopAll(mayStop))
        // The stops may have taken seconds, in which another drive has been asked to stop, or come
        // back.
        .thenCompose(any -> forAll(this::checkAgain))
        .thenCompose(any -> stopAll(mayStop));
  }

  /** What bars the removal, in the order of the drives. */
  public Map<Drive, RemovalObstacle> obstacles() {
    Map<Drive, RemovalObstacle> barring = new LinkedHashMap<>();
    drives.forEach(
        drive -> barring.put(drive, obstacles.getOrDefault(drive, RemovalObstacle.NONE)));
    barring.values().removeIf(obstacle -> !obstacle.bars());
    return barring;
  }

  /** Those whose running motors have been stopped for the removal. */
  public List<Drive> stopped() {
    return drives.stream().filter(stopped::contains).toList();
  }

  /**
   * Lets the commands of those go on that are still in service. A line may not have dropped the
   * others yet.
   */
  public void release(DriveRegistry registry) {
    drives.stream().filter(registry.all()::contains).forEach(drive -> drive.router().release());
  }

  /**
   * A drive that was removed in spite of an obstacle leaves its stop to the one that takes its
   * name.
   */
  public void passStopsOn(List<Drive> arrivals) {
    Set<String> owed =
        obstacles().keySet().stream()
            .map(drive -> drive.settings().name())
            .collect(Collectors.toSet());
    for (Drive successor : arrivals) {
      if (owed.contains(successor.settings().name())) {
        var unused = successor.control().stop(caller());
      }
    }
  }

  private CompletableFuture<Void> check(Drive drive, boolean hold) {
    // Nothing is written to these, so they can go even if their line hangs.
    if (drive.settings().readOnly() || drive.settings().testMode()) {
      obstacles.put(drive, RemovalObstacle.NONE);
      return CompletableFuture.completedFuture(null);
    }
    return drive
        .router()
        .removalObstacle(caller(), hold)
        .thenAccept(found -> obstacles.put(drive, found));
  }

  private CompletableFuture<Void> checkAgain(Drive drive) {
    return requireNonNull(obstacles.get(drive)).bars()
        ? CompletableFuture.completedFuture(null)
        : check(drive, true).thenRun(() -> barIfStillRunning(drive));
  }

  private CompletableFuture<Void> stopAll(boolean mayStop) {
    return mayStop || obstacles().isEmpty()
        ? forAll(this::stop)
        : CompletableFuture.completedFuture(null);
  }

  private CompletableFuture<Void> stop(Drive drive) {
    if (obstacles.get(drive) == RemovalObstacle.NONE || !askedToStop.add(drive)) {
      return CompletableFuture.completedFuture(null);
    }
    return drive
        .control()
        .stop(caller())
        .thenCompose(
            outcome -> {
              if (!outcome.isGood()) {
                return check(drive, true).thenRun(() -> barIfStillRunning(drive));
              } else if (requireNonNull(obstacles.put(drive, RemovalObstacle.NONE)).bars()) {
                stopped.add(drive);
              }
              return CompletableFuture.completedFuture(null);
            });
  }

  /** A stop that is only under way settles nothing for a motor that still runs. */
  private void barIfStillRunning(Drive drive) {
    StatusWord status = drive.snapshot().status().value();
    if (status == null || status.running()) {
      obstacles.replace(drive, RemovalObstacle.MAY_RESTART, RemovalObstacle.KEPT_STOP);
    }
  }

  private CompletableFuture<Void> forAll(Function<Drive, CompletableFuture<Void>> work) {
    return CompletableFuture.allOf(drives.stream().map(work).toArray(CompletableFuture<?>[]::new));
  }

  private Caller caller() {
    return new Caller(who, Role.ENGINEER, clock.nanos());
  }
}
