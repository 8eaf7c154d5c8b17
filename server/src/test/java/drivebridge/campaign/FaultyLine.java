package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.Rig;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.LineSettings;
import drivebridge.support.time.Clock;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One line with its drives, their referees, and the faults that it suffers. */
final class FaultyLine {
  /** Long enough for the replies that were late to have come. */
  private static final long AFTERMATH = millis(1000);

  private static final boolean TELLS_READS = Boolean.getBoolean("campaign.reads");

  final Rig rig;
  final List<Referee> referees;
  private final Random random;
  private final Story story;
  private int faultPercent;
  private boolean writesOnly;
  private LineFault fault = LineFault.NONE;
  private LineFault applied = LineFault.NONE;
  private int outages;
  private long soundSince;
  private long diskSoundFrom = Long.MIN_VALUE;
  private long busyUntil;
  private int idleSteps;
  private SimulatedLine.Exchange previous;
  private int unplugged;

  /** Null unless one is under way. */
  private Swap swap;

  FaultyLine(LineSettings settings, Random random, Story story) {
    this.random = random;
    this.story = story;
    rig = new Rig(settings);
    rig.sims.forEach(sim -> sim.readReservedAsZero(random.nextBoolean()));
    referees =
        IntStream.range(0, rig.sims.size())
            .mapToObj(i -> new Referee(rig.sims.get(i), settings.drives().get(i), this))
            .toList();
    rig.wire.inject(this::beforeRequest);
    rig.wire.observe(this::afterRequest);
  }

  long now() {
    return rig.clock.nanos();
  }

  /** When the last fault of the line or of a drive on it ended; never while one lasts. */
  long soundSince() {
    return outages > 0 ? Clock.NEVER : soundSince;
  }

  /** Whether the bridge can be expected to have had every reply, since before that time. */
  boolean soundAt(long time) {
    return time - AFTERMATH > soundSince();
  }

  void step() {
    long before = now();
    referees.forEach(Referee::beforeStep);
    rig.line.step();
    idleSteps = now() == before ? idleSteps + 1 : 0;
    Referee.require(idleSteps < 1000, "busy loop", "the line steps without ever waiting");
    referees.forEach(referee -> referee.stepped(before));
    for (ServedDrive drive : rig.drives) {
      if (swap != null && swap.answersFor(drive.settings().unit())) {
        swap.check(drive.snapshot());
        refereeOf(drive).values.rightAgain = false;
      } else {
        refereeOf(drive).values.check(drive.snapshot());
      }
    }
  }

  Referee refereeOf(ServedDrive drive) {
    return referees.get(drive.settings().unit() - 1);
  }

  /** Whether the disk can be expected to hold what the bridge knew at that time. */
  boolean storedSince(long time) {
    return now() - Math.max(time, diskSoundFrom) > 2 * Rig.DISK_TIME;
  }

  void diskFault() {
    long nanos = millis(20 + random.nextInt(2500));
    if (random.nextBoolean()) {
      rig.diskStallsUntil = now() + nanos;
    } else {
      rig.diskFails = true;
      rig.clock.after(nanos, () -> rig.diskFails = false);
    }
    // A write that has failed is tried again after a pause.
    diskSoundFrom = Math.max(diskSoundFrom, now() + nanos + (rig.diskFails ? millis(2000) : 0));
  }

  void outage(Runnable begin, Runnable end) {
    outage(
        millis(20 + random.nextInt(List.of(100, 1500, 4000).get(random.nextInt(3)))), begin, end);
  }

  void unplug() {
    unplugged++;
    rig.plugged = false;
  }

  void plugIn() {
    rig.plugged = --unplugged == 0;
  }

  /** A restart while the disk fails forgets that a stranger has answered. */
  void journalLost() {
    if (swap != null) {
      swap.journalLost();
    }
  }

  boolean swapping() {
    return swap != null;
  }

  void swap(Referee referee, boolean remembered) {
    if (swap != null
        || referees.stream().anyMatch(each -> each.stage != Referee.Stage.IN_SERVICE)) {
      return;
    }
    swap = new Swap(referee, remembered, random);
    story.add(now(), "  " + swap);
    outages++;
    swap.play(
        millis(500 + random.nextInt(3000)),
        () -> {
          story.add(now(), "  the right drive is back");
          swap = null;
          outages--;
          soundSince = now();
        });
  }

  void lineFault() {
    // Only a device server repeats a reply, or answers in a drive's place.
    boolean direct = rig.line.settings().timing().transport() == Transport.DIRECT;
    int kinds = direct ? LineFault.TWICE.ordinal() : LineFault.values().length;
    fault = LineFault.values()[1 + random.nextInt(kinds - 1)];
    // A drive that fails its polls is soon lost, and then gets no commands.
    writesOnly = random.nextBoolean();
    outage(() -> faultPercent = random.nextBoolean() ? 100 : 30, () -> faultPercent = 0);
    story.add(
        now(), "  %s, %d %% of %s".formatted(fault, faultPercent, writesOnly ? "writes" : "all"));
  }

  boolean hangs() {
    return now() < rig.hangsUntil;
  }

  void hang() {
    if (now() < rig.hangsUntil + AFTERMATH) {
      return;
    }
    long nanos = millis(6500 + random.nextInt(2000));
    outage(nanos, () -> rig.hangsUntil = now() + nanos, () -> {});
    for (long at = 0; at < nanos; at += millis(500)) {
      rig.clock.after(at, rig::checkForHang);
    }
  }

  private void outage(long nanos, Runnable begin, Runnable end) {
    outages++;
    begin.run();
    rig.clock.after(
        nanos,
        () -> {
          end.run();
          outages--;
          soundSince = now();
        });
  }

  private LineFault beforeRequest(Bytes request) {
    referees.get(request.at(0) - 1).beforeRequest();
    if (referees.stream().anyMatch(each -> each.stage == Referee.Stage.BLANK)) {
      referees.forEach(Referee::beforeRequest);
    }
    // Behind late replies, a sound frame of the wrong length passes for the answer to a marker.
    boolean forges = fault == LineFault.OVERSIZED && now() < busyUntil;
    boolean spared = forges || (writesOnly && !Traffic.isWrite(request));
    applied = random.nextInt(100) < faultPercent && !spared ? fault : LineFault.NONE;
    return applied;
  }

  private void afterRequest(SimulatedLine.Exchange exchange) {
    Bytes request = exchange.message();
    busyUntil = exchange.end();
    if (exchange.spoken() != null
        && !exchange.spoken().equals(SerialSetting.of(rig.line.settings().timing()))) {
      story.add(
          now(),
          () ->
              "  unit %d at %s %s"
                  .formatted(request.at(0), exchange.spoken(), Traffic.describe(request)));
      referees.forEach(referee -> referee.afterBorrowedRequest(exchange));
      previous = exchange;
      return;
    }
    if (Traffic.isWrite(request) || TELLS_READS) {
      String drive = referees.get(request.at(0) - 1).settings.name();
      String remark =
          exchange.reply().isEmpty()
              ? ", unheard"
              : applied == LineFault.NONE ? "" : ", " + applied;
      story.add(now(), () -> "  " + drive + " " + Traffic.describe(request) + remark);
    }
    if (swap != null && swap.answersFor(request.at(0))) {
      swap.afterRequest(exchange);
    } else {
      referees.get(request.at(0) - 1).afterRequest(exchange, previous);
    }
    previous = exchange;
  }
}
