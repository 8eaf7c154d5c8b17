package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.field.link.Bytes;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.Rig;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.testing.LookAlike;
import drivebridge.testing.Traffic;
import java.util.Random;

/**
 * Another drive answers in the place of one for a while, as when two adapters change places. The
 * bridge has lost the line in between, or no master could tell.
 */
final class Swap {
  private enum Kind {
    OTHER_FAMILY,
    OTHER_MODEL,
    OTHER_MAKE
  }

  private final Referee referee;
  private final Rig rig;
  private final Kind kind;
  private final SimulatedDrive stranger;
  private final boolean runs;
  private final Family family;

  private boolean inPlace;

  /** Whether the bridge has had its poll answered, and so can have seen that it is another. */
  private boolean shown;

  /**
   * {@code remembered}: whether the bridge is sure to know the model of the drive that is meant.
   */
  Swap(Referee referee, boolean remembered, Random random) {
    this.referee = referee;
    rig = referee.line.rig;
    Family own = referee.settings.family();
    Kind drawn = Kind.values()[random.nextInt(3)];
    kind =
        drawn == Kind.OTHER_MODEL && (!remembered || own.backup().modelCode() == null)
            ? Kind.OTHER_FAMILY
            : drawn;
    family =
        kind == Kind.OTHER_MODEL
            ? own
            : Families.named(kind == Kind.OTHER_MAKE || own.tripsOnRefusal() ? "VFD-E" : "MS300");
    stranger =
        new SimulatedDrive(
            family, referee.settings.unit(), rig.line.settings().timing().wire(), rig.clock);
    // Its siblings may stop on what the bridge tries once on a drive of its own family.
    stranger.setParameter(family.setup().onBusError(), kind == Kind.OTHER_FAMILY ? 1 : 3);
    runs = random.nextBoolean();
    if (runs) {
      stranger.runFromTerminals();
    }
    if (kind == Kind.OTHER_MAKE) {
      LookAlike.turn(stranger);
    } else if (kind == Kind.OTHER_MODEL) {
      stranger.setParameter(family.backup().modelCode(), 6);
    }
  }

  /** Calls {@code ended} when the right drive is back. */
  void play(long nanos, Runnable ended) {
    replug(stranger, () -> rig.clock.after(nanos, () -> replug(referee.sim, ended)));
  }

  boolean answersFor(int unit) {
    return inPlace && unit == referee.settings.unit();
  }

  void afterRequest(Exchange exchange) {
    Bytes request = exchange.message();
    if (Traffic.isWrite(request)) {
      boolean cutsOutput =
          request.wordAt(2) == Registers.CONTROL_WORD
              ? request.at(1) == 6 && new ControlWord(request.wordAt(4)).stops()
              : request.wordAt(2) == Registers.FAULT_CONTROL
                  && Command.word(Registers.FAULT_CONTROL, request.wordAt(4)).trips();
      Referee.require(
          cutsOutput && !(kind == Kind.OTHER_MAKE && shown),
          "write to a stranger",
          Traffic.describe(request));
      // It is kept for the right drive.
      referee.causes.add();
    }
    Referee.require(
        stranger.running() == runs, "stop without a cause", "a read has stopped a stranger");
  }

  void journalLost() {
    shown = false;
  }

  void check(DriveSnapshot now) {
    shown = now.link().state() == LinkStatus.State.ONLINE;
    Referee.require(
        now.family().monitors().keySet().stream()
            .allMatch(each -> now.quantity(each).value() == null),
        "wrong value",
        "it is a stranger's");
  }

  @Override
  public String toString() {
    return kind + (runs ? ", running" : "");
  }

  private void replug(SimulatedDrive next, Runnable then) {
    referee.line.unplug();
    awaitLoss(
        () -> {
          rig.wire.connect(next);
          inPlace = next == stranger;
          referee.line.plugIn();
          then.run();
        });
  }

  /** And for the replies that were late. */
  private void awaitLoss(Runnable then) {
    rig.clock.after(
        millis(700),
        () -> {
          if (rig.drives.stream()
              .allMatch(drive -> drive.snapshot().link().state() == LinkStatus.State.LOST)) {
            then.run();
          } else {
            awaitLoss(then);
          }
        });
  }
}
