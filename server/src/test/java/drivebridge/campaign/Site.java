package drivebridge.campaign;

import drivebridge.app.config.Config;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.ServedDrive;
import drivebridge.testing.VirtualClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Two lines, each on a clock of its own, as each has a thread of its own. The first line's clock
 * leads, and the second line is brought level with it before every event.
 */
final class Site {
  final FaultyLine first;
  final FaultyLine second;

  /** The clients' view: the first line's drives and then the second's. */
  private final List<Referee> referees;

  final DriveRegistry registry = new DriveRegistry();

  /** By place. One that has been removed is still asked, as by a request that was on its way. */
  private final Map<Referee, ServedDrive> latest = new HashMap<>();

  Site(Config config, Random random, Story story) {
    var lines = config.lines();
    first = new FaultyLine(lines.get(0).settings(), random, story);
    second = new FaultyLine(lines.get(1).settings(), random, story);
    referees = Stream.concat(first.referees.stream(), second.referees.stream()).toList();
    followDrives();
  }

  void followDrives() {
    Rig.change(registry, sections().stream().flatMap(line -> line.rig.drives.stream()).toList());
    for (FaultyLine line : sections()) {
      line.rig.drives.forEach(drive -> latest.put(line.refereeOf(drive), drive));
    }
  }

  VirtualClock clock() {
    return first.rig.clock;
  }

  List<FaultyLine> sections() {
    return List.of(first, second);
  }

  /** Or a family whose steps no source gives would take no start in hertz. */
  void confirmSteps() {
    for (FaultyLine line : sections()) {
      for (ServedDrive drive : line.rig.drives) {
        if (drive.snapshot().identity().fits()) {
          var unused = drive.control().confirm(line.rig.caller(), true);
        }
      }
    }
  }

  List<ServedDrive> drives() {
    return referees.stream().map(latest::get).toList();
  }

  List<Referee> referees() {
    return referees;
  }

  Referee refereeOf(ServedDrive drive) {
    return (first.rig.drives.contains(drive) ? first : second).refereeOf(drive);
  }

  Referee referee(int drive) {
    return referees.get(drive);
  }

  void after(long nanos, Runnable event) {
    clock()
        .after(
            nanos,
            () -> {
              catchUp();
              event.run();
            });
  }

  void catchUp() {
    long now = clock().nanos();
    if (second.now() < now) {
      // The line must not sleep past the event, which would wake it.
      second.rig.clock.after(now - second.now(), () -> {});
    }
    while (second.now() < now) {
      second.step();
    }
  }
}
