package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.support.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Readies drives to be taken out of service, all or none (rule 12). Their commands are held from
 * the check on, so that no motor starts between the check and the removal.
 */
public final class DriveRemoval {
  private final List<ServedDrive> drives;
  private final Predicate<ServedDrive> fallsSilent;
  private final Controller who;
  private final Clock clock;
  private final Map<ServedDrive, RemovalObstacle> obstacles = new ConcurrentHashMap<>();
  private final Set<ServedDrive> askedToStop = ConcurrentHashMap.newKeySet();
  private final Set<ServedDrive> stopped = ConcurrentHashMap.newKeySet();

  /** {@code fallsSilent} says which of them will no longer hear any poll. */
  public DriveRemoval(
      List<ServedDrive> drives, Predicate<ServedDrive> fallsSilent, Controller who, Clock clock) {
    this.fallsSilent = fallsSilent;
    this.drives = drives;
    this.who = who;
    this.clock = clock;
  }

  public List<ServedDrive> drives() {
    return drives;
  }

  /** Finds the {@link #obstacles()}, and changes nothing. */
  public CompletableFuture<Void> inspect() {
    return forAll(drive -> check(drive, true));
  }

  /**
   * Holds the drives, and sends the stops that are needed. {@link #release} must follow.
   *
   * @param mayStop whether running motors are stopped. Otherwise one of them leaves all drives as
   *     they are
   */
  public CompletableFuture<Void> prepare(boolean mayStop) {
    // Recipes end first, so that no motor's commands wait for one.
    hold(drives, Control.Service.CLOSING);
    return forAll(this::awaitRecipe)
        .thenRun(() -> hold(drives, Control.Service.HELD))
        .thenCompose(any -> inspect())
        .thenCompose(any -> stopAll(mayStop))
        // The stops may have taken seconds, in which another drive has been asked to stop, or come
        // back.
        .thenCompose(any -> forAll(this::checkAgain))
        .thenCompose(any -> stopAll(mayStop));
  }

  /** What bars the removal, in the order of the drives. */
  public Map<ServedDrive, RemovalObstacle> obstacles() {
    Map<ServedDrive, RemovalObstacle> barring = new LinkedHashMap<>();
    drives.forEach(
        drive -> barring.put(drive, obstacles.getOrDefault(drive, RemovalObstacle.NONE)));
    barring.values().removeIf(obstacle -> !obstacle.bars());
    return barring;
  }

  /** Those whose running motors have been stopped for the removal. */
  public List<ServedDrive> stopped() {
    return drives.stream().filter(stopped::contains).toList();
  }

  /**
   * Lets the commands of those go on that are still in service. A line may not have dropped the
   * others yet.
   */
  public void release(DriveRegistry registry) {
    hold(drives.stream().filter(registry.all()::contains).toList(), Control.Service.OPEN);
  }

  private static void hold(List<ServedDrive> held, Control.Service service) {
    held.forEach(drive -> drive.router().tell(new Event.Hold(service)));
  }

  private CompletableFuture<Void> awaitRecipe(ServedDrive drive) {
    return drive.settings().takesWrites()
        ? drive.router().awaitRecipe(caller()).thenAccept(any -> {})
        : CompletableFuture.completedFuture(null);
  }

  private CompletableFuture<Void> check(ServedDrive drive, boolean patient) {
    // A drive that takes no writes is owed nothing, so it can go even if its line hangs.
    CompletableFuture<RemovalObstacle> byRules =
        drive.settings().takesWrites()
            ? drive.router().removalObstacle(caller(), patient)
            : CompletableFuture.completedFuture(RemovalObstacle.NONE);
    return byRules.thenAccept(
        found ->
            obstacles.put(
                drive,
                found == RemovalObstacle.NONE && wouldTimeOut(drive)
                    ? RemovalObstacle.WOULD_TIME_OUT
                    : found));
  }

  private boolean wouldTimeOut(ServedDrive drive) {
    DriveSnapshot now = drive.snapshot();
    StatusWord status = now.source(Registers.STATUS_WORD).map(StatusWord::new).value();
    return fallsSilent.test(drive)
        && status != null
        && status.running()
        && (now.module().watchdogArmed() || !now.alarmCauses().watchdogKnown());
  }

  private CompletableFuture<Void> checkAgain(ServedDrive drive) {
    return requireNonNull(obstacles.get(drive)).bars()
        ? CompletableFuture.completedFuture(null)
        : check(drive, false);
  }

  private CompletableFuture<Void> stopAll(boolean mayStop) {
    return mayStop || obstacles().isEmpty()
        ? forAll(this::stop)
        : CompletableFuture.completedFuture(null);
  }

  private CompletableFuture<Void> stop(ServedDrive drive) {
    RemovalObstacle found = obstacles.get(drive);
    // No stop from the bus reaches a motor that would time out.
    if (found == RemovalObstacle.NONE
        || found == RemovalObstacle.WOULD_TIME_OUT
        || !askedToStop.add(drive)) {
      return CompletableFuture.completedFuture(null);
    }
    return drive
        .control()
        .stop(caller())
        .thenCompose(
            outcome -> {
              if (!outcome.isGood()) {
                return check(drive, false);
              } else if (requireNonNull(obstacles.put(drive, RemovalObstacle.NONE)).bars()) {
                stopped.add(drive);
              }
              return CompletableFuture.completedFuture(null);
            });
  }

  private CompletableFuture<Void> forAll(Function<ServedDrive, CompletableFuture<Void>> work) {
    return CompletableFuture.allOf(drives.stream().map(work).toArray(CompletableFuture<?>[]::new));
  }

  private Caller caller() {
    return new Caller(who, Role.ENGINEER, clock.nanos());
  }
}
