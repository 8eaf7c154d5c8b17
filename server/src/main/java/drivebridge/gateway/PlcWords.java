package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.ControlWord;
import drivebridge.drive.ControlWord.Turn;
import drivebridge.drive.Registers;
import drivebridge.gateway.Changes.Change;
import drivebridge.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands a PLC's changed words to the line, one at a time, and holds back a run without an edge. */
final class PlcWords {
  private final DriveWork drive;
  private final DriveState state;
  private final Dispatcher dispatcher;
  private final boolean everyCycle;
  private final Clock clock;
  private final PlcImage image;
  private final PlcSetpoint setpoint = new PlcSetpoint();
  private final Changes commands = new Changes();
  private final Changes parameters = new Changes();

  private final RefusedWords refusals;

  private @Nullable Controller plc;

  /** A direction that the PLC has named, in a word that has not been acknowledged. */
  private Turn owedTurn = Turn.NONE;

  private boolean setpointWasLast;
  private boolean operatorStopped;
  private long stops;
  private long operatorStops;
  private long startedAt;
  private long repeatedAtPoll;

  PlcWords(
      DriveWork drive, DriveState state, Dispatcher dispatcher, boolean everyCycle, Clock clock) {
    this.drive = drive;
    this.state = state;
    this.dispatcher = dispatcher;
    this.everyCycle = everyCycle;
    this.clock = clock;
    image = new PlcImage(state);
    refusals = new RefusedWords(image);
  }

  /** Starts afresh with another controller, of whose words nothing is known. */
  void follow(@Nullable Controller controller) {
    if (!Objects.equals(plc, controller)) {
      plc = controller;
      image.forget();
      setpoint.set(null);
      refusals.clear();
      commands.waiting.clear();
      parameters.waiting.clear();
      owedTurn = Turn.NONE;
    }
  }

  void accept(PlcSignal.Words signal) {
    for (Change change : image.accept(signal)) {
      refusals.forget(change.register());
      if (change.register() == Registers.SETPOINT) {
        setpoint.set(change.value());
      } else if (change.register() == Registers.CONTROL_WORD) {
        steer(change);
      } else if (change.register() == Registers.FAULT_CONTROL) {
        commands.add(change);
      } else {
        parameters.waiting.removeIf(old -> drive.lost() && old.register() == change.register());
        parameters.add(change);
      }
    }
    // At once, so that the words are ahead of a PKW request from the same telegram.
    pump();
  }

  /** Hands the line the next word that is owed. To be called before each turn. */
  void pump() {
    if (plc == null || plc.loss().isPresent() || !image.spoken()) {
      return;
    }
    if (drive.lost()) {
      commands.waiting.clear();
      setpoint.set(setpoint.value());
    } else if (!state.health.is(Contact.State.ONLINE)) {
      commands.waiting.removeIf(Change::starts);
    } else {
      if (!commands.sending) {
        nextCommand(caller(clock.nanos()));
      }
      if (!parameters.sending && !parameters.waiting.isEmpty()) {
        sendParameter(plc, parameters.waiting.remove());
      }
    }
  }

  /** A stop has overtaken the control words that wait. After an operator's, only an edge starts. */
  void stopAsked(boolean byOperator) {
    stops++;
    operatorStopped |= byOperator;
    operatorStops += byOperator ? 1 : 0;
    commands.waiting.removeIf(change -> change.register() == Registers.CONTROL_WORD);
  }

  long operatorStops() {
    return operatorStops;
  }

  /** Whether the PLC still asks for a run that has had its chance, and is not in force. */
  boolean runEnded() {
    return runSettled() && state.notRunning();
  }

  private boolean runSettled() {
    return plc != null
        && plc.loss().isEmpty()
        && image.controlWord().starts()
        && commands.waiting.stream().noneMatch(Change::edge)
        && state.monitors.value(Registers.STATUS_WORD, startedAt).isPresent();
  }

  /** Why a run that the PLC asks for is not being passed on; empty if that is not so. */
  String heldBack() {
    if (!runSettled() || mayRun(false)) {
      return "";
    }
    return setpoint.rejected()
        ? "; its run is held back, since the drive refuses its setpoint"
        : "; its run is held back until it has shown no run";
  }

  Diagnosis diagnosis() {
    return refusals.diagnosis();
  }

  private void steer(Change change) {
    ControlWord word = new ControlWord(change.value());
    owedTurn =
        word.turn() == Turn.NONE ? owedTurn : word.turn() == Turn.CHANGE ? Turn.NONE : word.turn();
    operatorStopped &= !change.edge();
    if (word.stops()) {
      Caller caller = caller(change.at());
      dispatcher.stop(
          drive,
          caller,
          word,
          outcome -> {
            audit(caller.controller(), change, outcome);
            controlWordSent(outcome);
          });
    } else {
      commands.add(change);
    }
  }

  private void nextCommand(Caller caller) {
    Change change = commands.waiting.peek();
    boolean repeatDue = everyCycle && repeatedAtPoll != state.tally.polls;
    // A start carries the setpoint, unless the drive may refuse that after taking the run bit.
    boolean carried = change != null && change.edge() && !drive.door.aboveTop(setpoint.value());
    boolean othersWait = change != null || repeatDue;
    if (setpoint.due(clock.nanos())
        && !carried
        && !(othersWait && setpointWasLast && (change == null || !change.edge()))) {
      sendSetpoint(caller);
    } else if (change != null && change.register() == Registers.FAULT_CONTROL) {
      sendFaultControl(commands.waiting.remove());
    } else if (change != null) {
      sendControlWord(commands.waiting.remove(), false);
    } else if (repeatDue) {
      repeat(caller);
    } else if (owedTurn != Turn.NONE
        && state.running()
        && !refusals.contains(Registers.CONTROL_WORD)) {
      // Without the run bits, this cannot start anything.
      int word = image.controlWord().withoutToggles().withoutAction().bits();
      sendControlWord(new Change(Registers.CONTROL_WORD, word, false, caller.askedAt()), false);
    }
  }

  private void repeat(Caller caller) {
    repeatedAtPoll = state.tally.polls;
    ControlWord word = image.controlWord().withoutToggles();
    if (image.word(Registers.CONTROL_WORD) != null && (!word.starts() || mayRun(false))) {
      sendControlWord(
          new Change(Registers.CONTROL_WORD, word.bits(), false, caller.askedAt()), true);
    } else if (setpoint.value() != null && !setpoint.rejected()) {
      sendSetpoint(caller);
    }
  }

  private void sendControlWord(Change change, boolean repeat) {
    Caller caller = caller(change.at());
    long stopsBefore = stops;
    if (change.edge()) {
      startedAt = Clock.NEVER;
    } else if (change.starts() && !everyCycle) {
      // This run is only allowed while the motor runs, and the keypad may just have stopped it.
      state.health.outdateStatus();
    }
    setpointWasLast = false;
    send(
        caller,
        change.starts(),
        () ->
            stops == stopsBefore && (!change.starts() || mayRun(change.edge()))
                ? controlCommand(change, repeat)
                : null,
        (command, outcome) -> {
          if (change.edge()) {
            startedAt = clock.nanos();
            audit(caller.controller(), change, outcome);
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
    int bits = word.turn() == Turn.NONE ? word.with(owedTurn).bits() : word.bits();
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
      Supplier<@Nullable Command> make,
      BiConsumer<@Nullable Command, Outcome> then) {
    AtomicReference<@Nullable Command> made = new AtomicReference<>();
    Step step =
        new Step.Decide(
            () -> {
              Command command = caller.controller().equals(plc) ? make.get() : null;
              made.set(command);
              return command == null
                  ? Step.fail(Status.CANCELLED)
                  : drive.door.pass(caller, command, caller::askedAt);
            });
    commands.sending = true;
    dispatcher.commands.add(
        new Job(
            drive,
            step,
            starts,
            null,
            outcome -> {
              commands.sending = false;
              then.accept(made.get(), outcome);
            }));
  }

  private void sendFaultControl(Change change) {
    Command command = Command.word(change.register(), change.value());
    Caller caller = caller(change.at());
    commands.sending = true;
    setpointWasLast = false;
    dispatcher.command(
        drive,
        caller,
        command,
        null,
        outcome -> {
          commands.sending = false;
          ended(
              change,
              outcome,
              caller.controller(),
              command.trips() && outcome.status().unanswered() ? commands : null);
        });
  }

  private void sendParameter(Controller controller, Change change) {
    parameters.sending = true;
    dispatcher.write(
        drive,
        caller(clock.nanos()),
        change.register(),
        drive.parameters.writeRegister(change.register(), change.value()),
        null,
        outcome -> {
          parameters.sending = false;
          // The read before each write keeps a second try from writing twice.
          boolean again =
              outcome.status() == Status.NO_COMMUNICATION
                  || (outcome.status() == Status.TIMEOUT
                      && !state.setup().actsAgain(change.register()));
          ended(change, outcome, controller, again ? parameters : null);
        });
  }

  private void ended(
      Change change, Outcome outcome, Controller controller, @Nullable Changes tryAgain) {
    audit(controller, change, outcome);
    if (controller.equals(plc) && Objects.equals(image.word(change.register()), change.value())) {
      refusals.note(change.register(), outcome);
      if (tryAgain != null) {
        tryAgain.waiting.addFirst(change);
      }
    }
  }

  private void audit(Controller controller, Change change, Outcome outcome) {
    state.auditor.register(controller, change.register(), change.value(), outcome);
  }

  private void controlWordSent(Outcome outcome) {
    if (outcome.isGood() && new ControlWord(outcome.value()).turn() == owedTurn) {
      owedTurn = Turn.NONE;
    }
    refusals.note(Registers.CONTROL_WORD, outcome);
  }

  private void setpointSent(Command command, Outcome outcome) {
    int sent = command.valueFor(Registers.SETPOINT).orElseThrow();
    setpoint.sent(sent, outcome, clock.nanos());
    if (Objects.equals(setpoint.value(), sent)) {
      refusals.note(Registers.SETPOINT, outcome);
    }
  }

  private boolean mayRun(boolean edge) {
    return state.running() || (!setpoint.rejected() && (edge || (everyCycle && !operatorStopped)));
  }

  private Caller caller(long at) {
    return new Caller(requireNonNull(plc), Role.ENGINEER, at);
  }
}
