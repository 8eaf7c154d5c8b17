package drivebridge.explorer;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.explorer.World.Debt;
import drivebridge.explorer.World.Drive;
import drivebridge.explorer.World.Peer;
import drivebridge.explorer.World.People;
import drivebridge.explorer.World.Promises;
import drivebridge.explorer.World.Run;
import drivebridge.explorer.World.Seat;
import drivebridge.explorer.World.Who;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Effect;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Identity;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Policy;
import drivebridge.gateway.control.RunPermit;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.control.Verdict;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.model.Trust;
import java.util.List;

/**
 * One move from a {@link World}. It does to the machine what the line does, has the drive react,
 * and throws a {@link Violation} when a promise is broken.
 */
final class Play {
  /** How a write fares. */
  enum Fate {
    ACKNOWLEDGED,
    REFUSED,
    REPLY_LOST,
    UNHEARD;

    boolean heard() {
      return this == ACKNOWLEDGED || this == REPLY_LOST;
    }
  }

  /** A broken promise. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    Violation(String promise) {
      super(promise, null, false, false);
    }
  }

  private static final List<Settings.Word> RECIPE = List.of(new Settings.Word(0x0109, 1, 2));

  /** More than a poll, three tries of a stop, and the poll that shows each. */
  private static final int CALM_TURNS = 10;

  private State state;
  private Control control;
  Drive drive;
  People people;
  Peer peer;
  boolean blank;
  private Owed disk;
  private Promises promises;

  Play(World from) {
    enter(from.state());
    drive = from.drive();
    peer = from.peer();
    disk = from.disk();
    people = from.people();
    promises = from.promises();
    blank = from.blank();
  }

  static World first(Policy policy) {
    var play =
        new Play(
            new World(
                State.first(policy),
                Drive.AT_REST,
                Peer.UNCHECKED,
                Owed.NOTHING,
                People.NOBODY,
                Promises.NONE,
                false));
    play.tell(new Event.Recovered(Owed.NOTHING, Identity.Past.NOTHING));
    return play.end();
  }

  World end() {
    followLosses();
    if (!drive.runs()) {
      promises = promises.with(Debt.NONE).withStarters(0);
    } else if (peer == Peer.OTHER_DELTA && promises.starters() == 0 && !control.stop().pending()) {
      // It was refused, and nothing says that another drive than this was ever meant.
      promises = promises.with(Debt.NONE);
    } else if (people.owner() == null && (promises.starters() & people.gone()) != 0) {
      promises = promises.with(Debt.PROMISED);
    }
    // One who no longer matters may come back, as somebody new.
    int known = promises.starters();
    for (Who who : Who.values()) {
      known |= control.authority().starters().contains(who.controller) ? who.bit() : 0;
    }
    people = people.withGone(people.gone() & known);
    require(
        !drive.halfRecipe() || !control.settings().words().isEmpty(), "half a recipe is forgotten");
    return new World(state.settled(null), drive, peer, disk, people, promises, blank);
  }

  /** From here on the line is sound, and nobody asks anything. */
  void requireOwedStopDone() {
    if (promises.stop() == Debt.NONE) {
      return;
    }
    drive = drive.withBus(true);
    if (!peer.isMeant()) {
      loseDrive();
    }
    // A doubt must not keep a stop from a motor that the bridge has started.
    boolean staysDoubted = peer == Peer.DOUBTED && promises.starters() != 0;
    if (people.plc() == Seat.EXPECTED) {
      graceEnds();
      followLosses();
    }
    for (int turn = 0; turn < CALM_TURNS && drive.runs(); turn++) {
      pass(Time.Deadline.STATUS_SHOWS);
      pass(Time.Deadline.STOP_RETRY);
      if (control.need().urgent() || control.need().repeatAt() <= Time.NOW) {
        tryStop(Fate.ACKNOWLEDGED);
      } else {
        poll(false);
        if (!staysDoubted) {
          check(true);
        }
      }
    }
    require(!drive.runs(), "lost stop");
  }

  void tell(Event event) {
    State.Next next = state.next(event);
    enter(next.state());
    for (Effect effect : next.effects()) {
      if (effect instanceof Effect.AnswerAcknowledged answer) {
        answered(answer.outcome());
      } else if (effect instanceof Effect.AnswerAll answer) {
        answered(answer.outcome());
      }
    }
  }

  void pass(Time.Deadline deadline) {
    enter(state.settled(deadline));
    drive = deadline == Time.Deadline.STATUS_SHOWS ? drive.with(drive.run(), false) : drive;
    tell(Event.Plain.TICK);
  }

  /** {@code late}: whether the status word does not show the last write yet. */
  void poll(boolean late) {
    if (!peer.isMeant()) {
      pollOfStranger();
      return;
    }
    boolean runs = drive.runs() != late;
    drive = drive.with(drive.run(), late);
    tell(
        new Event.Polled(
            StatusWord.of(
                runs ? StatusWord.State.RUNNING : StatusWord.State.STOPPED,
                StatusWord.Direction.FORWARD,
                runs && drive.run() == Run.JOG,
                new StatusWord.Sources(true, false, drive.onBus())),
            drive.tripped() || drive.blocked() ? Motor.Fault.TRIP : Motor.Fault.NONE,
            drive.blocked() && !drive.tripped()
                ? Event.Output.BLOCKED
                : runs ? Event.Output.FEEDING : Event.Output.UNKNOWN,
            Time.LATER));
  }

  /** A poll, and the check behind it with nothing in between. */
  void pollAndCheck(boolean late) {
    poll(late);
    if (peer == Peer.UNCHECKED) {
      check(true);
    }
  }

  /** {@code fits}: what it finds if the drive is the one that is meant. */
  void check(boolean fits) {
    peer = !peer.isMeant() ? peer : fits ? Peer.FITS : Peer.DOUBTED;
    tell(
        new Event.Checked(
            peer == Peer.FITS
                ? Trust.FITS
                : peer == Peer.OTHER_MAKE ? Trust.FOREIGN : Trust.DOUBTED));
  }

  void loseDrive() {
    peer = Peer.UNCHECKED;
    tell(Event.Plain.DRIVE_LOST);
  }

  /**
   * It shows itself by a poll. A stop that is sent blind before that, no master could keep from it.
   */
  void meet(Peer stranger) {
    pass(Time.Deadline.STATUS_SHOWS);
    peer = stranger;
    pollOfStranger();
  }

  /** Another make's "stopped" is a small number, such as Delta's "running". */
  private void pollOfStranger() {
    boolean delta = peer == Peer.OTHER_DELTA;
    tell(
        new Event.Polled(
            StatusWord.of(
                delta ? StatusWord.State.STOPPED : StatusWord.State.RUNNING,
                StatusWord.Direction.FORWARD,
                false,
                new StatusWord.Sources(delta, false, delta)),
            Motor.Fault.NONE,
            Event.Output.UNKNOWN,
            Time.LATER));
  }

  void askStop(Who who) {
    tell(new Event.StopAsked(caller(who, Time.STOP_ASKED), ControlWord.STOP));
    promises = promises.withSuspects(Promises.CAUSE);
    if (promises.stop() == Debt.NONE) {
      promises = promises.with(Debt.ASKED);
    }
    if (who != Who.PLC) {
      promises = promises.withPlc(promises.plcMayStart(), control.policy().repeatsWords());
    }
    Command run = Command.word(Registers.CONTROL_WORD, ControlWord.run(false).bits());
    for (Who sender : Who.values()) {
      // One that merely waits would go out once the stop is done.
      require(
          control.judge(caller(sender, Time.EARLIER), run, Time.NOW) instanceof Verdict.End,
          "a start outlasts a later stop");
    }
  }

  void tryStop(Fate fate) {
    require(peer != Peer.OTHER_MAKE, "a stop goes to another make");
    if (fate.heard() && peer.isMeant() && drive.onBus() && drive.runs()) {
      require(promises.suspects() == Promises.CAUSE, "stop without a cause");
      drive = drive.with(Run.NONE, !drive.lagging());
    }
    tell(new Event.StopEnded(outcome(fate)));
  }

  /** Takes a command as far as the rules let it go now. Returns whether it has ended. */
  boolean command(Who who, Command command, Fate fate) {
    Caller caller = caller(who, Time.LATER);
    Verdict verdict = control.judge(caller, command, Time.NOW);
    if (verdict == Verdict.After.POLL) {
      poll(false);
      verdict = control.judge(caller, command, Time.NOW);
    }
    if (verdict instanceof Verdict.Send send) {
      write(who, send.command(), fate);
    } else if (verdict == Verdict.After.JOURNAL) {
      suspect(who);
      tell(new Event.StartWaits(who.controller));
    } else if (verdict == Verdict.After.STOP) {
      require(drive.tripped() || drive.blocked(), "a reset stops a sound motor");
      askStop(who);
    }
    return !(verdict instanceof Verdict.After);
  }

  void plcShowsNoRun() {
    people = people.with(people.plc(), people.permit().after(ControlWord.STOP));
    promises = promises.withPlc(true, promises.heldRunBarred());
  }

  void plcRuns(ControlWord word, Fate fate) {
    boolean edge = people.permit().isEdge(word);
    if (edge) {
      tell(new Event.PlcEdge(caller(Who.PLC, Time.LATER)));
    }
    promises =
        promises.withPlc(
            promises.plcMayStart(), promises.heldRunBarred() && !promises.plcMayStart());
    Command.Basis basis = edge ? Command.Basis.RAW : Command.Basis.REPEATED;
    if (command(Who.PLC, new Command(Registers.CONTROL_WORD, List.of(word.bits()), basis), fate)) {
      people = people.with(people.plc(), people.permit().after(word));
      promises = promises.withPlc(false, promises.heldRunBarred());
    }
  }

  void plcJoins() {
    people = people.withHolder(null).with(Seat.EXCHANGING, RunPermit.SPENT);
    suspect(Who.PLC);
    tell(new Event.PlcJoined(Who.PLC.controller, true));
    tell(new Event.PlcSpoke(Who.PLC.controller));
  }

  void plcLeaves() {
    people = people.with(Seat.OFF_THE_BUS, RunPermit.SPENT);
    tell(Event.Plain.PLC_LEFT);
  }

  void graceEnds() {
    people = people.with(Seat.OFF_THE_BUS, RunPermit.SPENT);
    gone(Who.PLC);
  }

  void lose(Who who) {
    if (who == people.owner() && stopsOnLossOf(who) && promises.starters() != 0) {
      promises = promises.with(Debt.PROMISED).withStarters(who.bit());
    }
    if (who == Who.PLC) {
      people = people.with(Seat.IN_STOP, RunPermit.SPENT);
      promises = promises.withPlc(false, promises.heldRunBarred());
    }
    people = who == people.holder() ? people.withHolder(null) : people;
    gone(who);
  }

  void lock(Who who) {
    people = people.withHolder(who);
    suspect(who);
    tell(new Event.LockTaken(who.controller));
  }

  void exitLock() {
    Who holder = people.holder();
    people = people.withHolder(null);
    promises = promises.withStarters(promises.starters() & ~holder.bit());
    if (promises.suspects() != Promises.CAUSE) {
      promises = promises.withSuspects(promises.suspects() & ~holder.bit());
    }
    tell(new Event.LockExited(holder.controller));
  }

  void breakLock() {
    people = people.withHolder(null);
    tell(Event.Plain.LOCK_BROKEN);
  }

  /** {@code told}: whether the bridge hears of it before its next move. */
  void store(boolean told) {
    disk = control.entry().owed();
    if (told) {
      tell(Event.Plain.STORED);
    }
  }

  void beginRecipe() {
    tell(Event.Plain.CHANGE_BEGUN);
    tell(new Event.ToPutBack(RECIPE));
  }

  void endRecipe(boolean whole) {
    if (whole) {
      drive = drive.withHalfRecipe(false);
      tell(new Event.ToPutBack(List.of()));
    }
    tell(Event.Plain.CHANGE_ENDED);
  }

  void putBack() {
    drive = drive.withHalfRecipe(false);
    tell(new Event.WordSettled(RECIPE.get(0).address()));
  }

  /** As the worst case, it obeys the bus from the start. */
  void fitNewDrive() {
    loseDrive();
    drive = Drive.AT_REST;
    blank = true;
  }

  void endReplacement() {
    tell(Event.Plain.REPLACEMENT_ENDED);
    promises = promises.withPlc(promises.plcMayStart(), control.policy().repeatsWords());
  }

  void crash() {
    boolean stored = disk.equals(control.entry().owed());
    // A stop never waits for the disk, and nor does the end of a duty or of a grace.
    if (!stored) {
      people = people.withGone(people.gone() & ~Who.PLC.bit());
      if (disk.duty() == Duty.STOP_UNLESS_PLC_RETURNS && promises.starters() != 0) {
        promises = promises.withStarters(Who.PLC.bit());
      }
      promises =
          promises
              .with(Debt.NONE)
              .withSuspects(Promises.CAUSE)
              .withPlc(false, promises.heldRunBarred() && disk.heldRunBarred());
    }
    leaveRunToPlc();
    boolean inGrace = stored && people.plc() == Seat.EXPECTED;
    promises =
        promises
            .with(promises.stop() == Debt.ASKED ? Debt.NONE : promises.stop())
            .withPlc(false, promises.heldRunBarred());
    people = people.withHolder(null).with(Seat.EXPECTED, RunPermit.SPENT);
    gone(Who.A);
    gone(Who.B);
    if (inGrace) {
      gone(Who.PLC);
    }
    succeed(disk);
  }

  void reload(boolean forced) {
    if (!forced) {
      require(
          !drive.runs()
              || (promises.starters() == 0 && promises.stop() == Debt.NONE)
              || control.stop().pending(),
          "a reload takes a motor from its controller");
    }
    if (control.removalObstacle(false) != RemovalObstacle.NONE) {
      askStop(Who.B);
    }
    tell(Event.Plain.LEAVING);
    leaveRunToPlc();
    people = people.with(Seat.OFF_THE_BUS, RunPermit.SPENT);
    promises = promises.withPlc(false, control.policy().repeatsWords());
    succeed(control.entry().owed());
    tell(Event.Plain.BROUGHT_BY_RELOAD);
    if (people.holder() != null) {
      tell(new Event.LockTaken(people.holder().controller));
    }
  }

  private void enter(State next) {
    state = next;
    control = next.control;
  }

  private void leaveRunToPlc() {
    if (people.plc() == Seat.EXCHANGING && stopsOnLossOf(Who.PLC) && promises.starters() != 0) {
      promises = promises.withStarters(Who.PLC.bit());
    }
  }

  private void succeed(Owed owed) {
    enter(state.restarted());
    peer = Peer.UNCHECKED;
    drive = drive.with(drive.run(), false);
    tell(new Event.Recovered(owed, Identity.Past.FORGOTTEN));
  }

  private void write(Who who, Command command, Fate fate) {
    ControlWord word = command.controlWord();
    int faultControl = command.valueFor(Registers.FAULT_CONTROL).orElse(-1);
    boolean blocks = (faultControl & Registers.BASE_BLOCK) != 0;
    require(
        peer == Peer.FITS || (command.trips() && peer != Peer.OTHER_MAKE),
        "a command passes a doubt");
    require(people.owner() == null || people.owner() == who, "a command passes the drive's owner");
    require(control.service() != Control.Service.HELD, "a command passes a reload");
    boolean releases = faultControl >= 0 && !blocks && drive.blocked() && drive.runs();
    if (word.starts() || releases) {
      require(!releases || faultControl == 0, "a reset releases a base block");
      require(promises.stop() == Debt.NONE || !drive.runs(), "a start passes a stop that is owed");
      require(!drive.halfRecipe(), "a start on half a recipe");
      require(!blank, "a start on factory parameters");
      require(disk.putBack().isEmpty(), "a start before the disk has forgotten a recipe");
      require(
          who != Who.PLC
              || drive.runs()
              || promises.plcMayStart()
              || (control.policy().repeatsWords() && !promises.heldRunBarred()),
          "a start without an edge");
    }
    if (fate == Fate.REFUSED) {
      // A drive may refuse a start's frequency after it has taken the run bit.
      if (word.starts()) {
        obey(who, word, false);
        promises = promises.withSuspects(Promises.CAUSE).with(Debt.ASKED);
        tell(new Event.HalfStarted(who.controller));
      }
      return;
    }
    suspect(who);
    if (fate.heard() && (word.starts() || releases)) {
      obey(who, word, fate == Fate.ACKNOWLEDGED);
    } else if (who == Who.PLC && promises.starters() != 0) {
      promises = promises.withStarters(stopsOnLossOf(who) ? who.bit() : 0);
    }
    if (fate.heard() && faultControl >= 0) {
      require(
          !(command.resets() && drive.tripped() && !drive.onBus()),
          "a reset lets the terminals restart the motor");
      drive = drive.withBlock(blocks).withTrip(drive.tripped() && !command.resets());
    }
    tell(new Event.Written(who.controller, command, fate == Fate.ACKNOWLEDGED));
  }

  private void obey(Who who, ControlWord word, boolean acknowledged) {
    if (word.starts() && drive.onBus() && !drive.tripped()) {
      boolean jogs = word.action() == ControlWord.Action.JOG && drive.run() != Run.RUN;
      if (acknowledged) {
        promises = promises.withSuspects(who.bit());
      }
      drive = drive.with(jogs ? Run.JOG : Run.RUN, drive.runs() ? drive.lagging() : true);
    }
    int others = acknowledged || who == Who.PLC ? 0 : promises.starters();
    promises = promises.withStarters(others | (stopsOnLossOf(who) ? who.bit() : 0));
  }

  private void gone(Who who) {
    people = people.withGone(people.gone() | who.bit());
    if (stopsOnLossOf(who) && (promises.suspects() & who.bit()) != 0) {
      promises = promises.withSuspects(Promises.CAUSE);
    }
  }

  /** As the line does before each turn. */
  private void followLosses() {
    for (Controller present : control.authority().present()) {
      boolean lost = present.equals(Controller.EARLIER_PLC) && people.plc() != Seat.EXPECTED;
      for (Who who : Who.values()) {
        lost |= who.controller.equals(present) && (people.gone() & who.bit()) != 0;
      }
      if (lost) {
        tell(new Event.ControllerLost(present, "it is gone"));
        followLosses();
        return;
      }
    }
  }

  private void answered(Outcome stop) {
    require(!stop.isGood() || !drive.runs(), "a stop is called done while the motor runs");
    if (promises.stop() == Debt.ASKED && control.stop().pending()) {
      promises = promises.with(Debt.PROMISED);
    }
  }

  private void suspect(Who who) {
    promises = promises.withSuspects(promises.suspects() | who.bit());
  }

  private boolean stopsOnLossOf(Who who) {
    return who == Who.PLC
        ? control.policy().stopsOnPlcLoss()
        : control.policy().stopsOnClientLoss();
  }

  private static Caller caller(Who who, long at) {
    return new Caller(who.controller, Role.ENGINEER, at);
  }

  private static Outcome outcome(Fate fate) {
    return switch (fate) {
      case ACKNOWLEDGED -> Outcome.good(0);
      case REFUSED -> Outcome.foreseen(Status.INVALID_STATE, ExceptionCode.CANNOT);
      case REPLY_LOST, UNHEARD -> Outcome.failed(Status.TIMEOUT);
    };
  }

  private static void require(boolean holds, String promise) {
    if (!holds) {
      throw new Violation(promise);
    }
  }
}
