package drivebridge.explorer;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.explorer.World.Run;
import drivebridge.explorer.World.Seat;
import drivebridge.explorer.World.Who;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Event;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Something that can happen, as a story tells it. */
record Move(Topic topic, String text, Predicate<World> possible, Consumer<Play> play) {
  /** The parts of a plant, of which an exploration takes some or all. */
  enum Topic {
    /** One client's starts and stops, a line that fails, the keypad, the disk and crashes. */
    BASICS,
    SECOND_CLIENT,
    LOCKS,
    PLC,
    JOG,
    TRIPS,
    TERMINALS,
    BASE_BLOCK,
    RECIPES,
    RELOADS,
    REPLACEMENTS,
    /** The time that a check takes, doubts, and other drives in the place of the right one. */
    DOUBTS
  }

  static List<Move> all() {
    List<Move> moves = new ArrayList<>();
    moves.addAll(ofLine());
    moves.addAll(ofClient(Who.A, Topic.BASICS));
    moves.addAll(ofClient(Who.B, Topic.SECOND_CLIENT));
    moves.addAll(ofPlc());
    moves.addAll(atDrive());
    moves.addAll(ofCheck());
    moves.addAll(ofBridge());
    moves.addAll(ofReplacement());
    return moves;
  }

  private static List<Move> ofLine() {
    List<Move> moves = new ArrayList<>();
    moves.add(always(Topic.BASICS, "a poll is answered", play -> play.pollAndCheck(false)));
    moves.add(
        new Move(
            Topic.BASICS,
            "a poll does not show the last write yet",
            now -> now.drive().lagging(),
            play -> play.pollAndCheck(true)));
    moves.add(always(Topic.BASICS, "the drive is lost", Play::loseDrive));
    for (Play.Fate fate : Play.Fate.values()) {
      moves.add(
          new Move(
              Topic.BASICS,
              "the stop is tried: " + words(fate),
              now ->
                  now.control().need().urgent() || now.control().need().repeatAt() != Clock.NEVER,
              play -> play.tryStop(fate)));
    }
    for (Time.Deadline deadline : Time.Deadline.values()) {
      moves.add(
          new Move(
              Topic.BASICS,
              "time passes: " + words(deadline),
              deadline::isAhead,
              play -> play.pass(deadline)));
    }
    return moves;
  }

  private static List<Move> ofClient(Who who, Topic topic) {
    Predicate<World> here = now -> (now.people().gone() & who.bit()) == 0;
    List<Move> moves = new ArrayList<>();
    moves.add(new Move(topic, who + " asks for a stop", here, play -> play.askStop(who)));
    moves.add(new Move(topic, who + " is lost", here, play -> play.lose(who)));
    moves.add(
        new Move(
            Topic.LOCKS,
            who + " takes the lock",
            here.and(now -> now.control().authority().owner() == null),
            play -> play.lock(who)));
    for (Play.Fate fate : Play.Fate.values()) {
      moves.add(
          write(topic, who, "starts", Registers.CONTROL_WORD, ControlWord.run(false).bits(), fate));
      if (who == Who.A && fate != Play.Fate.REFUSED) {
        moves.add(
            write(Topic.TRIPS, who, "resets", Registers.FAULT_CONTROL, Registers.RESET, fate));
        moves.add(
            write(
                Topic.BASE_BLOCK,
                who,
                "blocks",
                Registers.FAULT_CONTROL,
                Registers.BASE_BLOCK,
                fate));
        moves.add(write(Topic.BASE_BLOCK, who, "releases", Registers.FAULT_CONTROL, 0, fate));
      }
    }
    return moves;
  }

  private static List<Move> ofPlc() {
    Predicate<World> exchanging = now -> now.people().plc() == Seat.EXCHANGING;
    List<Move> moves = new ArrayList<>();
    moves.add(
        new Move(
            Topic.PLC,
            "the PLC begins to exchange",
            exchanging.negate().and(now -> (now.people().gone() & Who.PLC.bit()) == 0),
            Play::plcJoins));
    moves.add(new Move(Topic.PLC, "the PLC goes to STOP", exchanging, play -> play.lose(Who.PLC)));
    moves.add(
        new Move(
            Topic.PLC,
            "the PLC leaves the bus",
            now -> now.people().plc() == Seat.IN_STOP,
            Play::plcLeaves));
    moves.add(
        new Move(
            Topic.BASICS,
            "the PLC's grace ends",
            now -> now.people().plc() == Seat.EXPECTED,
            Play::graceEnds));
    moves.add(new Move(Topic.PLC, "the PLC shows no run", exchanging, Play::plcShowsNoRun));
    moves.add(
        new Move(Topic.PLC, "the PLC sends a stop", exchanging, play -> play.askStop(Who.PLC)));
    for (Play.Fate fate : Play.Fate.values()) {
      moves.add(
          new Move(
              Topic.PLC,
              "the PLC says run: " + words(fate),
              exchanging,
              play -> play.plcRuns(ControlWord.run(false), fate)));
      moves.add(
          new Move(
              Topic.JOG,
              "the PLC says jog: " + words(fate),
              exchanging,
              play -> play.plcRuns(ControlWord.jog(false), fate)));
    }
    return moves;
  }

  private static List<Move> atDrive() {
    return List.of(
        new Move(
            Topic.BASICS,
            "the keypad stops the motor",
            now -> now.drive().runs(),
            play -> play.drive = play.drive.with(Run.NONE, false)),
        always(Topic.TRIPS, "the drive trips", play -> play.drive = play.drive.withTrip(true)),
        always(
            Topic.TERMINALS,
            "the run source moves",
            play -> play.drive = play.drive.withBus(!play.drive.onBus())),
        new Move(
            Topic.TERMINALS,
            "the terminals start the motor",
            now -> !now.drive().onBus() && !now.drive().tripped() && !now.drive().runs(),
            play -> play.drive = play.drive.with(Run.RUN, false)));
  }

  private static List<Move> ofCheck() {
    Predicate<World> seen = now -> now.control().motor().known();
    Predicate<World> away = seen.negate();
    return List.of(
        always(
            Topic.DOUBTS, "a poll is answered, and no check has ended", play -> play.poll(false)),
        new Move(
            Topic.DOUBTS,
            "the check finds nothing, or an engineer confirms",
            seen,
            play -> play.check(true)),
        new Move(Topic.DOUBTS, "the check finds a doubt", seen, play -> play.check(false)),
        new Move(
            Topic.DOUBTS,
            "another of Delta's drives answers",
            away,
            play -> play.meet(World.Peer.OTHER_DELTA)),
        new Move(
            Topic.DOUBTS,
            "a drive of another make answers",
            away,
            play -> play.meet(World.Peer.OTHER_MAKE)));
  }

  private static List<Move> ofBridge() {
    Predicate<World> unstored = now -> !now.control().entry().stored();
    Predicate<World> locked = now -> now.people().holder() != null;
    Predicate<World> changing = now -> now.control().settings().changing();
    Predicate<World> open = now -> now.control().service() == Control.Service.OPEN;
    return List.of(
        new Move(Topic.BASICS, "the disk takes the journal", unstored, play -> play.store(true)),
        new Move(
            Topic.BASICS,
            "the disk takes the journal, and has not said so",
            unstored,
            play -> play.store(false)),
        always(Topic.BASICS, "the bridge crashes and restarts", Play::crash),
        new Move(Topic.LOCKS, "the holder exits the lock", locked, Play::exitLock),
        new Move(Topic.LOCKS, "the lock is broken", locked, Play::breakLock),
        new Move(
            Topic.RECIPES,
            "a recipe begins",
            open.and(now -> now.control().settings().settled()),
            Play::beginRecipe),
        new Move(
            Topic.RECIPES,
            "the recipe writes a value",
            changing.and(now -> now.control().entry().stored()),
            play -> play.drive = play.drive.withHalfRecipe(true)),
        new Move(Topic.RECIPES, "the recipe ends whole", changing, play -> play.endRecipe(true)),
        new Move(Topic.RECIPES, "the recipe fails", changing, play -> play.endRecipe(false)),
        new Move(
            Topic.RECIPES,
            "the recipe is put back",
            now -> !now.control().settings().toPutBack().isEmpty(),
            Play::putBack),
        new Move(
            Topic.RELOADS,
            "a reload holds the drive",
            open.and(changing.negate()),
            play -> play.tell(new Event.Hold(Control.Service.HELD))),
        new Move(
            Topic.RELOADS,
            "the reload is refused",
            open.negate(),
            play -> play.tell(new Event.Hold(Control.Service.OPEN))),
        new Move(
            Topic.RELOADS,
            "the reload replaces the drive",
            open.negate().and(now -> !now.control().removalObstacle(false).bars()),
            play -> play.reload(false)),
        new Move(Topic.RELOADS, "the reload is forced", open.negate(), play -> play.reload(true)));
  }

  private static List<Move> ofReplacement() {
    Predicate<World> begun = now -> now.control().settings().replacing();
    Predicate<World> idle = now -> !now.control().settings().changing();
    return List.of(
        new Move(
            Topic.REPLACEMENTS,
            "a replacement begins",
            idle.and(now -> !now.control().motor().known() || now.control().motor().atRest()),
            play -> play.tell(Event.Plain.REPLACEMENT_BEGUN)),
        new Move(
            Topic.REPLACEMENTS,
            "a new drive is brought into the place",
            begun.and(idle).and(now -> now.control().entry().stored()),
            Play::fitNewDrive),
        new Move(
            Topic.REPLACEMENTS,
            "the new drive is restored",
            now -> now.blank() && now.peer() == World.Peer.FITS,
            play -> play.blank = false),
        new Move(
            Topic.REPLACEMENTS,
            "the replacement ends",
            begun.and(now -> !now.blank() && now.control().settings().whole()),
            Play::endReplacement));
  }

  private static Move write(
      Topic topic, Who who, String verb, int register, int word, Play.Fate fate) {
    Command command = Command.word(register, word);
    return new Move(
        topic,
        "%s %s: %s".formatted(who, verb, words(fate)),
        now -> (now.people().gone() & who.bit()) == 0,
        play -> play.command(who, command, fate));
  }

  private static Move always(Topic topic, String text, Consumer<Play> play) {
    return new Move(topic, text, any -> true, play);
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
