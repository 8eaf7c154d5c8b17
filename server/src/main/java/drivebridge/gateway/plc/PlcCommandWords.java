package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.commands.CommandDispatcher;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends the changes of a PLC's control word, setpoint and fault control word, one at a time. */
final class PlcCommandWords {
  private final DriveState state;
  private final PlcImage image;
  private final PlcWordResults results;
  private final CommandDispatcher dispatcher;
  private final Clock clock;
  private final PlcSetpoint setpoint = new PlcSetpoint();
  private final PlcWordQueue queue = new PlcWordQueue();
  private final Resends directionResends = new Resends();
  private final Resends setpointResends = new Resends();

  /** A direction that the PLC has named, and the drive has not acknowledged or has ignored. */
  private ControlWord.Direction owedDirection = ControlWord.Direction.NONE;

  private boolean setpointWasLast;
  private long repeatedAtPoll;

  PlcCommandWords(
      DriveState state,
      PlcImage image,
      PlcWordResults results,
      CommandDispatcher dispatcher,
      Clock clock) {
    this.state = state;
    this.image = image;
    this.results = results;
    this.dispatcher = dispatcher;
    this.clock = clock;
  }

  void forget() {
    setpoint.set(null);
    queue.waiting.clear();
    owedDirection = ControlWord.Direction.NONE;
  }

  void accept(Change change) {
    switch (change.register()) {
      case Registers.SETPOINT -> setpoint.set(change.value());
      case Registers.CONTROL_WORD -> acceptControlWord(change);
      default -> queue.add(change);
    }
  }

  void sendNext(long now) {
    queue.waiting.removeIf(this::overtaken);
    if (state.link.lost()) {
      queue.waiting.clear();
      setpoint.set(setpoint.value());
    } else if (!state.link.is(LinkStatus.State.ONLINE)) {
      queue.waiting.removeIf(Change::starts);
    } else if (queue.sending == null) {
      compareWithShown();
      nextCommand(image.caller(now));
    }
  }

  boolean runEnded() {
    return image.inForce()
        && image.controlWord().starts()
        && state.control().motor().notRunning()
        && (queue.sending == null || !queue.sending.edge())
        && queue.waiting.stream().noneMatch(Change::edge);
  }

  String heldBackReason() {
    if (!runEnded() || heldRunMayStart()) {
      return "";
    }
    return setpoint.rejected()
        ? "; its run is held back, since the drive refuses its setpoint"
        : "; its run is held back until it has shown no run";
  }

  /**
   * A drive acknowledges what it ignores, as while its command sources are elsewhere. That may last
   * less than a cycle, so only the result can tell.
   */
  private void compareWithShown() {
    Motor motor = state.control().motor();
    ControlWord.Direction wanted = image.controlWord().withoutToggles().direction();
    var taken = new ControlWord(state.acknowledgedAndShown(Registers.CONTROL_WORD).orElse(0));
    if (wanted != ControlWord.Direction.NONE
        // Another direction means that the word is still on its way, or PKW has sent a newer one.
        && taken.direction() == wanted
        && owedDirection == ControlWord.Direction.NONE
        && motor.running()
        && motor.status().runFromBus()
        && directionResends.due(
            wanted.ordinal(),
            motor.status().reverseCommanded() == (wanted == ControlWord.Direction.REVERSE))) {
      owedDirection = wanted;
    }
    Integer frequency = setpoint.value();
    if (frequency != null
        && setpoint.settled()
        && state.acknowledgedAndShown(Registers.SETPOINT).orElse(-1) == frequency
        && motor.status().frequencyFromBus()
        && setpointResends.due(frequency, state.showsSetpoint(frequency))) {
      setpoint.set(frequency);
    }
  }

  private boolean overtaken(Change change) {
    return change.register() == Registers.CONTROL_WORD
        && state.control().lastStops().overtake(image.caller(change.at()));
  }

  /** A setpoint that the drive refuses would leave a start with an old one. */
  private boolean heldRunMayStart() {
    return !setpoint.rejected()
        && state.control().heldRunMayStart()
        && state.startObstacle().allowsRawWords();
  }

  private void acceptControlWord(Change change) {
    ControlWord word = new ControlWord(change.value());
    Caller caller = image.caller(change.at());
    owedDirection =
        switch (word.direction()) {
          case NONE -> owedDirection;
          case CHANGE -> ControlWord.Direction.NONE;
          default -> word.direction();
        };
    if (change.edge()) {
      state.rules.accept(new Event.PlcEdge(caller));
    }
    if (word.stops()) {
      dispatcher.stop(
          caller,
          word,
          outcome -> {
            results.audit(caller, change, outcome);
            controlWordSent(outcome);
          });
    } else {
      queue.add(change);
    }
  }

  private void nextCommand(Caller caller) {
    Change change = queue.waiting.peek();
    boolean repeatDue =
        state.control().policy().repeatsWords() && repeatedAtPoll != state.counters.polls();
    // A start carries the setpoint, unless the drive may refuse that after taking the run bit.
    boolean carried = change != null && change.edge() && !state.aboveTop(setpoint.value());
    boolean othersWait = change != null || repeatDue;
    if (setpoint.due(clock.nanos())
        && !carried
        && !(othersWait && setpointWasLast && (change == null || !change.edge()))) {
      sendSetpoint(caller);
    } else if (change != null && change.register() == Registers.FAULT_CONTROL) {
      sendFaultControl(queue.waiting.remove());
    } else if (change != null) {
      sendControlWord(queue.waiting.remove(), false);
    } else if (repeatDue) {
      repeat(caller);
    } else if (owedDirection != ControlWord.Direction.NONE
        && state.control().motor().running()
        && state.control().identity().fits()
        && !results.refused(Registers.CONTROL_WORD)) {
      // Without the run bits, this cannot start anything.
      int word = image.controlWord().withoutToggles().withoutAction().bits();
      sendControlWord(new Change(Registers.CONTROL_WORD, word, false, caller.askedAt()), false);
    }
  }

  private void repeat(Caller caller) {
    repeatedAtPoll = state.counters.polls();
    ControlWord word = image.controlWord().withoutToggles();
    if (image.word(Registers.CONTROL_WORD) != null
        && (!word.starts() || state.control().motor().running() || heldRunMayStart())) {
      sendControlWord(
          new Change(Registers.CONTROL_WORD, word.bits(), false, caller.askedAt()), true);
    } else if (setpoint.value() != null && !setpoint.rejected()) {
      sendSetpoint(caller);
    }
  }

  private void sendControlWord(Change change, boolean repeat) {
    Caller caller = image.caller(change.at());
    send(
        change,
        () -> overtaken(change) ? null : controlCommand(change, repeat),
        (command, outcome) -> {
          if (change.edge()) {
            results.audit(caller, change, outcome);
          }
          boolean carried = command != null && command.valueFor(Registers.SETPOINT).isPresent();
          if (carried && (outcome.isGood() || outcome.status() == Status.OUT_OF_RANGE)) {
            setpointSent(requireNonNull(command), outcome);
          }
          if (!carried || outcome.status() != Status.OUT_OF_RANGE) {
            controlWordSent(outcome);
          }
        });
  }

  /** A motor that is started gets its setpoint and direction with the run bit, never old ones. */
  private Command controlCommand(Change change, boolean repeat) {
    ControlWord word = new ControlWord(change.value());
    int bits =
        word.direction() == ControlWord.Direction.NONE
            ? word.with(owedDirection).bits()
            : word.bits();
    Integer frequency = setpoint.value();
    if (setpoint.rejected()) {
      return new Command(Registers.CONTROL_WORD, List.of(bits), Command.Basis.HELD);
    }
    boolean fromRest = change.edge() || (change.starts() && !state.control().motor().running());
    return new Command(
        Registers.CONTROL_WORD,
        frequency != null && (fromRest || (repeat && !setpoint.owed()))
            ? List.of(bits, frequency)
            : List.of(bits),
        change.edge() ? Command.Basis.RAW : Command.Basis.REPEATED);
  }

  private void sendSetpoint(Caller caller) {
    send(
        new Change(Registers.SETPOINT, 0, false, caller.askedAt()),
        () ->
            setpoint.value() == null
                ? null
                : Command.word(Registers.SETPOINT, requireNonNull(setpoint.value())),
        (command, outcome) -> {
          if (command != null) {
            setpointSent(command, outcome);
          }
        });
  }

  /** The command is made when the line is free for it, so setpoints that pile up collapse. */
  private void send(
      Change change,
      Supplier<@Nullable Command> make,
      BiConsumer<@Nullable Command, Outcome> then) {
    Caller caller = image.caller(change.at());
    AtomicReference<@Nullable Command> made = new AtomicReference<>();
    queue.sending = change;
    setpointWasLast = change.register() == Registers.SETPOINT;
    dispatcher.latestCommand(
        caller,
        () -> {
          made.set(image.isFrom(caller.controller()) ? make.get() : null);
          return made.get();
        },
        outcome -> {
          queue.sending = null;
          then.accept(made.get(), outcome);
        });
  }

  private void sendFaultControl(Change change) {
    Command command = Command.word(change.register(), change.value());
    Caller caller = image.caller(change.at());
    queue.sending = change;
    setpointWasLast = false;
    dispatcher.command(
        caller,
        command,
        null,
        outcome -> {
          queue.sending = null;
          if (results.ended(caller, change, outcome)
              && command.trips()
              && outcome.status().unanswered()) {
            queue.waiting.addFirst(change);
          }
        });
  }

  private void controlWordSent(Outcome outcome) {
    if (outcome.isGood() && new ControlWord(outcome.value()).direction() == owedDirection) {
      owedDirection = ControlWord.Direction.NONE;
    }
    // A doubt has a diagnosis of its own, and must not keep a direction from the right drive.
    if (outcome.isGood() || state.control().identity().fits()) {
      results.note(Registers.CONTROL_WORD, outcome);
    }
  }

  private void setpointSent(Command command, Outcome outcome) {
    int sent = command.valueFor(Registers.SETPOINT).orElseThrow();
    setpoint.sent(sent, outcome, clock.nanos());
    if (Objects.equals(setpoint.value(), sent)) {
      results.note(Registers.SETPOINT, outcome);
    }
  }
}
