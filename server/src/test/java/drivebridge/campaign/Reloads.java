package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.app.config.Config;
import drivebridge.app.config.ConfigChange;
import drivebridge.gateway.DriveRemoval;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.RemovalObstacle;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Reloads at random: drives are replaced, removed, added and made read-only, their names and units
 * change places, and a line changes its pace.
 */
final class Reloads {
  private final Site site;
  private final Random random;
  private final Story story;
  private final PlantFile file;
  private final Consumer<List<Referee>> replaced;
  private final Controller admin = new Controller("admin", "reload");

  /** A doubt may end just after its line's last look, so those at the reload's start count too. */
  private final Set<Referee> doubted = new HashSet<>();

  private Config inForce;
  private Set<PlantFile.Edit> edits = Set.of();

  /** Null unless one is under way. */
  private DriveRemoval removal;

  /** {@code replaced} is told of the places at which a drive has left or arrived. */
  Reloads(PlantFile file, Site site, Random random, Story story, Consumer<List<Referee>> replaced) {
    this.file = file;
    this.site = site;
    this.random = random;
    this.story = story;
    this.replaced = replaced;
  }

  void begin() {
    if (removal != null) {
      return;
    }
    inForce = inForce == null ? file.config(edits) : inForce;
    Set<PlantFile.Edit> wanted = new TreeSet<>(edits);
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      PlantFile.Edit edit = PlantFile.Edit.values()[random.nextInt(PlantFile.Edit.values().length)];
      if (!wanted.remove(edit)) {
        wanted.add(edit);
      }
    }
    Config next = file.config(wanted);
    var change = new ConfigChange(inForce, next);
    boolean mayStop = random.nextBoolean();
    boolean force = mayStop && random.nextBoolean();
    story.add(
        now(),
        "reload with %s%s".formatted(wanted, force ? ", --force" : mayStop ? ", --stop" : ""));
    var own =
        new DriveRemoval(
            site.registry.all().stream()
                .filter(drive -> !change.keepsDrive(drive.settings().name()))
                .toList(),
            drive -> !change.keepsPolling(drive.settings().name()),
            admin,
            site.clock());
    removal = own;
    List<Referee> concerned =
        site.referees().stream()
            .filter(referee -> !nameAt(referee, inForce).filter(change::keepsDrive).isPresent())
            .toList();
    if (mayStop) {
      concerned.forEach(referee -> referee.causes.add());
      concerned.forEach(referee -> referee.causes.reloadStops = true);
    }
    doubted.clear();
    noteDoubts();
    // Not in the callback itself, where a referee's objection would go unheard.
    own.prepare(mayStop)
        .thenRun(
            () ->
                site.after(
                    0,
                    () ->
                        prepared(
                            own,
                            mayStop,
                            force,
                            concerned,
                            () -> commit(wanted, next, concerned))));
  }

  /** A reload does not outlast its process. */
  void abandon() {
    site.referees().forEach(referee -> referee.causes.reloadStops = false);
    removal = null;
  }

  private void prepared(
      DriveRemoval own, boolean mayStop, boolean force, List<Referee> concerned, Runnable commit) {
    Predicate<RemovalObstacle> refuses =
        obstacle ->
            obstacle == RemovalObstacle.WOULD_TIME_OUT
                ? !mayStop
                : obstacle == RemovalObstacle.NO_ANSWER || !force;
    if (own != removal) {
      return;
    }
    concerned.forEach(referee -> referee.causes.reloadStops = false);
    if (own.obstacles().values().stream().anyMatch(refuses)) {
      story.add(now(), "  refused: " + own.obstacles().values());
      own.release(site.registry);
      removal = null;
      return;
    }
    // The reload may be the correction that a doubted drive needs, so its stop passes on with the
    // journal.
    noteDoubts();
    concerned.forEach(referee -> referee.mayLeave(force || doubted.contains(referee)));
    // The time that the address space takes, in which no motor may start.
    site.after(
        millis(random.nextInt(400)),
        () -> {
          if (own == removal) {
            commit.run();
          }
        });
  }

  private void noteDoubts() {
    removal.drives().stream()
        .filter(drive -> drive.snapshot().identity().trust().doubted())
        .map(site::refereeOf)
        .forEach(doubted::add);
  }

  private void commit(Set<PlantFile.Edit> wanted, Config next, List<Referee> concerned) {
    story.add(now(), "  reloaded");
    for (int i = 0; i < 2; i++) {
      site.sections().get(i).rig.change(next.lines().get(i).settings(), removal.drives());
    }
    site.followDrives();
    for (Referee referee : concerned) {
      referee.reloaded(
          nameAt(referee, next)
              .flatMap(site.registry::named)
              .map(ServedDrive::settings)
              .orElse(null));
    }
    replaced.accept(concerned);
    edits = wanted;
    inForce = next;
    removal = null;
  }

  private Optional<String> nameAt(Referee place, Config config) {
    return config.lines().get(site.sections().indexOf(place.line)).settings().drives().stream()
        .filter(drive -> drive.unit() == place.settings.unit())
        .map(DriveSettings::name)
        .findAny();
  }

  private long now() {
    return site.clock().nanos();
  }
}
