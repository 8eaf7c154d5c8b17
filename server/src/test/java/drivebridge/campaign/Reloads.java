package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.config.Config;
import drivebridge.config.ConfigChange;
import drivebridge.gateway.DriveRemoval;
import drivebridge.gateway.model.Controller;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Reloads at random: drives are replaced, removed, added and made read-only, and a line changes its
 * pace.
 */
final class Reloads {
  private final Site site;
  private final Random random;
  private final Story story;
  private final String first;
  private final Consumer<Referee> replaced;
  private final Controller admin = new Controller("admin", "reload");
  private Config inForce;
  private Set<String> edits = Set.of();

  /** Null unless one is under way. */
  private DriveRemoval removal;

  /** {@code replaced} is told of each drive that has left or arrived. */
  Reloads(String yaml, Site site, Random random, Story story, Consumer<Referee> replaced) {
    first = yaml;
    this.site = site;
    this.random = random;
    this.story = story;
    this.replaced = replaced;
  }

  void begin() {
    if (removal != null) {
      return;
    }
    inForce = inForce == null ? CachedConfigs.read(first) : inForce;
    Set<String> wanted = new TreeSet<>(edits);
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      String edit = List.of("A", "Z", "no B", "no B", "watch B", "pace").get(random.nextInt(6));
      if (!wanted.remove(edit)) {
        wanted.add(edit);
      }
    }
    Config next = CachedConfigs.read(edited(wanted));
    var change = new ConfigChange(inForce, next);
    boolean mayStop = random.nextBoolean();
    story.add(now(), "reload with %s%s".formatted(wanted, mayStop ? ", --stop" : ""));
    var own =
        new DriveRemoval(
            site.registry.all().stream()
                .filter(drive -> !change.keepsDrive(drive.settings().name()))
                .toList(),
            admin,
            site.clock());
    removal = own;
    List<Referee> concerned =
        site.referees().stream()
            .filter(referee -> !change.keepsDrive(referee.settings.name()))
            .toList();
    if (mayStop) {
      concerned.forEach(referee -> referee.causes.add());
    }
    // Not in the callback itself, where a referee's objection would go unheard.
    own.prepare(mayStop)
        .thenRun(
            () ->
                site.after(
                    0, () -> prepared(own, concerned, () -> commit(wanted, next, concerned))));
  }

  /** A reload does not outlast its process. */
  void abandon() {
    removal = null;
  }

  private void prepared(DriveRemoval own, List<Referee> concerned, Runnable commit) {
    if (own != removal) {
      return;
    } else if (!own.obstacles().isEmpty()) {
      story.add(now(), "  refused: " + own.obstacles().values());
      own.release(site.registry);
      removal = null;
      return;
    }
    concerned.forEach(Referee::mayLeave);
    // The time that the address space takes, in which no motor may start.
    site.after(
        millis(random.nextInt(400)),
        () -> {
          if (own == removal) {
            commit.run();
          }
        });
  }

  private void commit(Set<String> wanted, Config next, List<Referee> concerned) {
    story.add(now(), "  reloaded");
    for (int i = 0; i < 2; i++) {
      site.sections().get(i).rig.change(next.lines().get(i).settings(), removal.drives());
    }
    site.followDrives();
    for (Referee referee : concerned) {
      referee.reloaded(
          site.registry
              .named(referee.settings.name())
              .filter(drive -> !drive.settings().readOnly())
              .isPresent());
      replaced.accept(referee);
    }
    edits = wanted;
    inForce = next;
    removal = null;
  }

  private String edited(Set<String> wanted) {
    String yaml = first;
    for (String edit : wanted) {
      yaml =
          switch (edit) {
            case "A" ->
                yaml.replace("userParameters: {lossSp", "userParameters: {doutLen: 3, lossSp");
            case "Z" -> yaml.replace("name: Z,", "name: Z, userParameters: {doutLen: 3},");
            case "no B" -> yaml.replaceFirst(", \\{name: B[^}]*}", "");
            case "watch B" -> yaml.replace("name: B,", "name: B, readOnly: true,");
            default -> yaml.replace("name: L,", "name: L, cycleMs: 90, timeoutMs: 110,");
          };
    }
    return yaml;
  }

  private long now() {
    return site.clock().nanos();
  }
}
