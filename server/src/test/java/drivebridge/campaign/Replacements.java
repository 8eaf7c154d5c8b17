package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A drive dies, and an engineer replaces it by one out of the box, while all else goes on. A step
 * that fails is tried again from the first, and after some refusals the engineer goes to the
 * keypad.
 */
final class Replacements {

  private static final int REFUSALS_UNTIL_KEYPAD = 2;

  private final Site site;
  private final Random random;
  private final Story story;
  private final Referee referee;
  private final Family family;
  private Map<Integer, Integer> approved = Map.of();
  private int refusals;

  /** Counts the bridge's processes, since a crash answers nobody. */
  private int process;

  private boolean underWay;
  private boolean lockedOut;

  Replacements(Site site, Random random, Story story) {
    this.site = site;
    this.random = random;
    this.story = story;
    referee = site.referee(random.nextInt(site.referees().size()));
    family = referee.settings.family();
    if (random.nextBoolean()) {
      // Otherwise most lines would be refused.
      referee.line.referees.forEach(
          each -> each.sim.setParameter(each.settings.family().setup().onBusError(), 0));
    }
    site.after(millis(2600 + random.nextInt(1500)), this::die);
  }

  /** Whether it is still worth waiting for. A client may keep the lock, and a reload the drive. */
  boolean underWay() {
    return underWay && !lockedOut && drive().isPresent();
  }

  void bridgeRestarted() {
    process++;
    if (underWay) {
      later(this::begin);
    }
  }

  private void die() {
    if (referee.line.swapping()) {
      return;
    }
    story.add(now(), "the drive at unit " + referee.settings.unit() + " dies");
    underWay = true;
    approved = referee.sim.parameters();
    referee.powerOff();
    referee.takeOut();
    later(this::begin);
  }

  private void begin() {
    take(
        ReplacementStep.BEGIN,
        "",
        any -> {
          if (referee.stage == Referee.Stage.OUT) {
            referee.fitNewDrive();
          }
          take(
              ReplacementStep.FIND,
              "",
              found -> take(ReplacementStep.CONNECT, found, done -> restore()));
        });
  }

  /** The words that the other checks follow are left as the factory has them. */
  private void restore() {
    List<Parameter> rows =
        Stream.of(
                ParameterPurpose.FREQUENCY_SOURCE,
                ParameterPurpose.BUS_TIMEOUT,
                ParameterPurpose.ON_BUS_ERROR)
            .map(family::parameter)
            .toList();
    ask(
        drive ->
            drive
                .recipes()
                .write(
                    referee.line.rig.caller(),
                    rows.stream().map(Parameter::code).toList(),
                    rows.stream()
                        .map(row -> row.scale().toValue(approved.get(row.address())))
                        .toList(),
                    Recipe.Kind.RESTORE),
        result -> {
          story.add(now(), "  restore: " + result.status());
          if (result.status() != Status.GOOD) {
            later(this::begin);
            return;
          }
          referee.stage = Referee.Stage.IN_SERVICE;
          take(ReplacementStep.FINISH, "", any -> underWay = false);
        });
  }

  private void take(ReplacementStep step, String found, Consumer<String> then) {
    ask(
        drive -> drive.replacement().take(referee.line.rig.caller(), step, found),
        report -> {
          story.add(now(), "  " + step + ": " + report);
          lockedOut = report.status() == Status.LOCKED;
          if (report.status() == Status.GOOD) {
            then.accept(report.text());
            return;
          } else if (report.text().contains("is running")) {
            referee.stopLocally(referee.sim::pressStop);
          } else if (report.text().contains("keypad") && ++refusals >= REFUSALS_UNTIL_KEYPAD) {
            for (ParameterPurpose each :
                List.of(ParameterPurpose.UNIT, ParameterPurpose.BAUD, ParameterPurpose.FORMAT)) {
              int address = family.setup().address(each);
              referee.sim.setParameter(address, approved.get(address));
            }
          }
          later(this::begin);
        });
  }

  private <T> void ask(Function<ServedDrive, CompletableFuture<T>> call, Consumer<T> then) {
    int asked = process;
    drive()
        .ifPresentOrElse(
            drive ->
                call.apply(drive)
                    .thenAccept(
                        answer ->
                            site.after(
                                0,
                                () -> {
                                  if (asked == process) {
                                    then.accept(answer);
                                  }
                                })),
            () -> later(this::begin));
  }

  private void later(Runnable task) {
    int asked = process;
    site.after(
        millis(50 + random.nextInt(500)),
        () -> {
          if (asked == process) {
            task.run();
          }
        });
  }

  private Optional<ServedDrive> drive() {
    return referee.line.rig.drives.stream()
        .filter(
            drive ->
                drive.settings().unit() == referee.settings.unit()
                    && drive.settings().takesWrites())
        .findAny();
  }

  private long now() {
    return site.clock().nanos();
  }
}
