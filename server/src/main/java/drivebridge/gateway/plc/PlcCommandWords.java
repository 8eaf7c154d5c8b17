package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.CommandDispatcher;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import drivebridge.time.Clock;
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
  private final boolean everyCycle;
  private final Clock clock;
  private final PlcSetpoint setpoint = new PlcSetpoint();
  private final PlcWordQueue queue = new PlcWordQueue();
  private final RunEdgeRule edges;

  /** A direction that the PLC has named, in a word that has not been acknowledged. */
  private ControlWord.Direction owedDirection = ControlWord.Direction.NONE;

  private boolean runSourceWasAway;
  private boolean setpointWasLast;
  private long stops;
  private long repeatedAtPoll;

  PlcCommandWords(
      DriveState state,
      PlcImage image,
      PlcWordResults results,
      CommandDispatcher dispatcher,
      boolean everyCycle,
      Clock clock) {
    this.state = state;
    this.image = image;
    this.results = results;
    this.dispatcher = dispatcher;
    this.everyCycle = everyCycle;
    this.clock = clock;
    edges = new RunEdgeRule(state, image, setpoint, queue, everyCycle);
    dispatcher.onStop(this::stopAsked);
  }

  RunEdgeRule edges() {
    return edges;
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
    state.status().ifPresent(this::followRunSource);
    if (state.link.lost()) {
      queue.waiting.clear();
      setpoint.set(setpoint.value());
    } else if (!state.link.is(LinkStatus.State.ONLINE)) {
      queue.waiting.removeIf(Change::starts);
    } else if (!queue.sending) {
      nextCommand(image.caller(now));
    }
  }

  /**
   * While its run command does not come from the bus, a drive acknowledges a direction and ignores
   * it.
   */
  private void followRunSource(StatusWord status) {
    ControlWord held = image.controlWord();
    ControlWord.Direction other =
        status.reverseCommanded() ? ControlWord.Direction.FORWARD : ControlWord.Direction.REVERSE;
    if (runSourceWasAway
        && status.runFromBus()
        && status.running()
        && held.starts()
        && held.direction() == other) {
      owedDirection = other;
    }
    runSourceWasAway = !status.runFromBus();
  }

  /** A stop has overtaken the control words that wait. */
  private void stopAsked(Controller sender) {
    stops++;
    if (!sender.isPlc()) {
      edges.operatorStopped();
    }
    queue.waiting.removeIf(change -> change.register() == Registers.CONTROL_WORD);
  }

  private void acceptControlWord(Change change) {
    ControlWord word = new ControlWord(change.value());
    owedDirection =
        switch (word.direction()) {
          case NONE -> owedDirection;
          case CHANGE -> ControlWord.Direction.NONE;
          default -> word.direction();
        };
    if (change.edge()) {
      edges.edgeSeen();
    }
    if (word.stops()) {
      Caller caller = image.caller(change.at());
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
    boolean repeatDue = everyCycle && repeatedAtPoll != state.counters.polls();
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
        && state.running()
        && !results.refused(Registers.CONTROL_WORD)) {
      // Without the run bits, this cannot start anything.
      int word = image.controlWord().withoutToggles().withoutAction().bits();
      sendControlWord(new Change(Registers.CONTROL_WORD, word, false, caller.askedAt()), false);
    }
  }

  private void repeat(Caller caller) {
    repeatedAtPoll = state.counters.polls();
    ControlWord word = image.controlWord().withoutToggles();
    if (image.word(Registers.CONTROL_WORD) != null && (!word.starts() || edges.mayRun(false))) {
      sendControlWord(
          new Change(Registers.CONTROL_WORD, word.bits(), false, caller.askedAt()), true);
    } else if (setpoint.value() != null && !setpoint.rejected()) {
      sendSetpoint(caller);
    }
  }

  private void sendControlWord(Change change, boolean repeat) {
    Caller caller = image.caller(change.at());
    long stopsBefore = stops;
    if (change.edge()) {
      edges.edgeQueued();
    }
    // This run is only allowed while the motor runs, and the keypad may just have stopped it.
    boolean afterPoll = change.starts() && !edges.mayStart(change.edge());
    if (afterPoll && !repeat) {
      state.link.outdateStatus();
    }
    setpointWasLast = false;
    send(
        caller,
        change.starts(),
        afterPoll,
        () ->
            stops == stopsBefore && (!change.starts() || edges.mayRun(change.edge()))
                ? controlCommand(change, repeat)
                : null,
        (command, outcome) -> {
          if (afterPoll && repeat) {
            // Or the poll that it may have called for would call for the next repeat.
            repeatedAtPoll = state.counters.polls();
          }
          if (change.edge()) {
            edges.edgeEnded(clock.nanos());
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
    boolean fromRest = change.edge() || (change.starts() && !state.running());
    return frequency != null && !setpoint.rejected() && (fromRest || (repeat && !setpoint.owed()))
        ? new Command(Registers.CONTROL_WORD, List.of(bits, frequency), true)
        : Command.word(Registers.CONTROL_WORD, bits);
  }

  private void sendSetpoint(Caller caller) {
    setpointWasLast = true;
    send(
        caller,
        false,
        false,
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
      Caller caller,
      boolean starts,
      boolean afterPoll,
      Supplier<@Nullable Command> make,
      BiConsumer<@Nullable Command, Outcome> then) {
    AtomicReference<@Nullable Command> made = new AtomicReference<>();
    queue.sending = true;
    dispatcher.latestCommand(
        caller,
        starts,
        afterPoll,
        () -> {
          made.set(image.isFrom(caller.controller()) ? make.get() : null);
          return made.get();
        },
        outcome -> {
          queue.sending = false;
          then.accept(made.get(), outcome);
        });
  }

  private void sendFaultControl(Change change) {
    Command command = Command.word(change.register(), change.value());
    Caller caller = image.caller(change.at());
    queue.sending = true;
    setpointWasLast = false;
    dispatcher.command(
        caller,
        command,
        null,
        outcome -> {
          queue.sending = false;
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
    results.note(Registers.CONTROL_WORD, outcome);
  }

  private void setpointSent(Command command, Outcome outcome) {
    int sent = command.valueFor(Registers.SETPOINT).orElseThrow();
    setpoint.sent(sent, outcome, clock.nanos());
    if (Objects.equals(setpoint.value(), sent)) {
      results.note(Registers.SETPOINT, outcome);
    }
  }
}
