package drivebridge.gateway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.ControlWord;
import drivebridge.drive.ExceptionCode;
import drivebridge.drive.Registers;
import drivebridge.gateway.Changes.Change;
import drivebridge.modbus.Result;
import drivebridge.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes a PLC's process words on to the drive (rule 9). They are sent when they change, and a
 * motor at rest starts only by an edge.
 */
final class PlcWords {
  private final DriveWork drive;
  private final DriveState state;
  private final Dispatcher dispatcher;
  private final boolean everyCycle;
  private final Clock clock;
  private final Changes commands = new Changes();
  private final Changes parameters = new Changes();

  /** The PLC's latest word for each register, and the drive's exception to it, if any. */
  private final Map<Integer, Integer> words = new HashMap<>();

  private final SortedMap<Integer, Integer> refusals = new TreeMap<>();
  private @Nullable Controller plc;
  private boolean spoken;
  private boolean setpointOwed;
  private boolean setpointWasLast;
  private boolean operatorStopped;
  private long startedAt;
  private long repeatedAtPoll;

  PlcWords(
      DriveWork drive, DriveState state, Dispatcher dispatcher, boolean everyCycle, Clock clock) {
    this.drive = drive;
    this.state = state;
    this.dispatcher = dispatcher;
    this.everyCycle = everyCycle;
    this.clock = clock;
  }

  /** Starts afresh with another controller, of whose words nothing is known. */
  void follow(@Nullable Controller controller) {
    if (!Objects.equals(plc, controller)) {
      plc = controller;
      words.clear();
      refusals.clear();
      commands.waiting.clear();
      parameters.waiting.clear();
      spoken = false;
      setpointOwed = false;
    }
  }

  void accept(PlcSignal.Words signal) {
    Map<Integer, Integer> image = byRegister(signal.values());
    boolean first = !spoken;
    // A master in STOP sends zeros before its first Clear has reached us. They are not passed on.
    spoken |= image.values().stream().anyMatch(value -> value != 0);
    image.forEach(
        (register, value) -> {
          Integer before = words.put(register, value);
          if (spoken && (first || !value.equals(before))) {
            refusals.remove(register);
            changed(register, before, value, signal.at());
          }
        });
  }

  /** Hands the line the next word that is owed. To be called before each turn. */
  void pump() {
    if (plc == null || plc.loss().isPresent() || !spoken) {
      return;
    }
    if (drive.lost()) {
      commands.waiting.clear();
      setpointOwed = words.containsKey(Registers.SETPOINT);
    } else if (!state.health.is(Contact.State.ONLINE)) {
      dropStarts();
    } else {
      if (!commands.sending) {
        nextCommand(plc);
      }
      if (!parameters.sending && !parameters.waiting.isEmpty()) {
        sendParameter(plc, parameters.waiting.remove());
      }
    }
  }

  void dropStarts() {
    commands.waiting.removeIf(Change::starts);
  }

  /** From now on only an edge starts the motor, whatever the write mode. */
  void operatorStopped() {
    operatorStopped = true;
  }

  /** Whether the PLC asks for a run that is not being passed on. */
  boolean holdingBack() {
    if (plc == null
        || plc.loss().isPresent()
        || !controlWord().starts()
        || commands.waiting.stream().anyMatch(Change::edge)) {
      return false;
    }
    boolean polledSinceStart = state.monitors.value(Registers.STATUS_WORD, startedAt).isPresent();
    return operatorStopped || (polledSinceStart && !mayRun(false));
  }

  /** A word that the drive has refused counts as a fault of the cyclic traffic until it changes. */
  Diagnosis diagnosis() {
    return refusals.isEmpty()
        ? Diagnosis.NORMAL
        : Diagnosis.of(new Result.Refused(refusals.values().iterator().next()));
  }

  private Map<Integer, Integer> byRegister(List<Integer> values) {
    Map<Integer, Integer> image = new LinkedHashMap<>();
    for (int word = 0; word < values.size(); word++) {
      int value = values.get(word);
      // Of two words for one register the later counts, unless the earlier is a stop.
      state
          .userParameters
          .target(word)
          .ifPresent(
              register ->
                  image.merge(
                      register,
                      value,
                      (a, b) ->
                          register == Registers.CONTROL_WORD && new ControlWord(a).stops()
                              ? a
                              : b));
    }
    return image;
  }

  // A toggle or a reset in a PLC's first word may have been held since long before.
  private void changed(int register, @Nullable Integer before, int value, long at) {
    if (register == Registers.SETPOINT) {
      setpointOwed = true;
    } else if (register == Registers.CONTROL_WORD) {
      ControlWord word =
          before == null ? new ControlWord(value).withoutToggles() : new ControlWord(value);
      boolean edge = word.starts() && before != null && !new ControlWord(before).starts();
      if (word.stops()) {
        dispatcher.stop(drive, caller(requireNonNull(plc), at), word, outcome -> {});
      } else if (word.bits() != requireNonNullElse(before, 0)) {
        operatorStopped &= !edge;
        commands.add(new Change(register, word.bits(), edge, at));
      }
    } else if (register == Registers.FAULT_CONTROL) {
      int bits = before == null ? value & ~Registers.RESET : value;
      if (bits != requireNonNullElse(before, 0)) {
        commands.add(new Change(register, bits, false, at));
      }
    } else if (!Diagnosis.REGISTERS.contains(register)) {
      parameters.waiting.removeIf(old -> drive.lost() && old.register() == register);
      parameters.add(new Change(register, value, false, at));
    }
  }

  private void nextCommand(Controller controller) {
    boolean repeatDue = everyCycle && repeatedAtPoll != state.tally.polls;
    Change change = commands.waiting.poll();
    if (change != null) {
      sendChange(controller, change, false);
    } else if (setpointOwed && !(repeatDue && setpointWasLast)) {
      sendSetpoint(controller);
    } else if (repeatDue) {
      repeatedAtPoll = state.tally.polls;
      var repeat =
          new Change(
              Registers.CONTROL_WORD, controlWord().withoutToggles().bits(), false, clock.nanos());
      if (words.containsKey(Registers.CONTROL_WORD) && (!repeat.starts() || mayRun(false))) {
        sendChange(controller, repeat, true);
      } else if (words.containsKey(Registers.SETPOINT) && !setpointRefused()) {
        sendSetpoint(controller);
      }
    }
  }

  private void sendChange(Controller controller, Change change, boolean repeat) {
    Caller caller = caller(controller, change.at());
    commands.sending = true;
    setpointWasLast = false;
    if (change.register() == Registers.FAULT_CONTROL) {
      dispatcher.command(
          drive,
          caller,
          Command.word(change.register(), change.value()),
          outcome -> sent(change.register(), outcome));
      return;
    }
    if (change.edge()) {
      startedAt = Clock.NEVER;
    } else if (change.starts() && !everyCycle) {
      // This run is only allowed while the motor runs, and the keypad may just have stopped it.
      state.health.outdateStatus();
    }
    Step step =
        new Step.Decide(
            () ->
                controller.equals(plc) && (!change.starts() || mayRun(change.edge()))
                    ? drive.door.pass(caller, controlCommand(change, repeat), change.at())
                    : Step.fail(Status.INVALID_STATE));
    dispatcher.commands.add(
        new Job(
            drive,
            step,
            change.starts(),
            outcome -> {
              startedAt = change.edge() ? clock.nanos() : startedAt;
              boolean withSetpoint = controlCommand(change, repeat).values().size() > 1;
              boolean badSetpoint = withSetpoint && outcome.exceptionCode() == ExceptionCode.VALUE;
              Integer setpoint = words.get(Registers.SETPOINT);
              setpointOwed &=
                  !(outcome.isGood()
                      && withSetpoint
                      && state
                          .acknowledged
                          .value(Registers.SETPOINT)
                          .equals(OptionalInt.of(requireNonNull(setpoint))));
              sent(badSetpoint ? Registers.SETPOINT : change.register(), outcome);
            }));
  }

  /** A motor that is started gets its setpoint in the same request, so never runs at an old one. */
  private Command controlCommand(Change change, boolean repeat) {
    Integer setpoint = words.get(Registers.SETPOINT);
    boolean fromRest = change.edge() || (change.starts() && !state.running());
    return setpoint != null && !setpointRefused() && (fromRest || (repeat && !setpointOwed))
        ? new Command(change.register(), List.of(change.value(), setpoint), true)
        : Command.word(change.register(), change.value());
  }

  // Setpoints that pile up collapse, since the value is taken when the line is free for it.
  private void sendSetpoint(Controller controller) {
    Caller caller = caller(controller, clock.nanos());
    commands.sending = true;
    setpointWasLast = true;
    Step step =
        new Step.Decide(
            () -> {
              Integer setpoint = controller.equals(plc) ? words.get(Registers.SETPOINT) : null;
              return setpoint == null
                  ? Step.fail(Status.CANCELLED)
                  : drive.door.pass(
                      caller, Command.word(Registers.SETPOINT, setpoint), caller.askedAt());
            });
    dispatcher.commands.add(
        new Job(
            drive,
            step,
            false,
            outcome -> {
              // One that got no answer stays owed: sending it twice does no harm.
              boolean answered = outcome.isGood() || outcome.exceptionCode() != 0;
              if (answered && Objects.equals(words.get(Registers.SETPOINT), outcome.value())) {
                setpointOwed = false;
                sent(Registers.SETPOINT, outcome);
              }
              commands.sending = false;
            }));
  }

  private void sendParameter(Controller controller, Change change) {
    parameters.sending = true;
    dispatcher.access(
        drive,
        drive.parameters.writeRegister(change.register(), change.value()),
        outcome -> {
          parameters.sending = false;
          noteRefusal(change.register(), outcome);
          // The read before each write keeps a second try from writing twice.
          boolean again =
              outcome.status() == Status.NO_COMMUNICATION
                  || (outcome.status() == Status.TIMEOUT && !state.setup().acts(change.register()));
          if (again
              && controller.equals(plc)
              && Objects.equals(words.get(change.register()), change.value())) {
            parameters.waiting.addFirst(change);
          }
        });
  }

  private void sent(int register, Outcome outcome) {
    commands.sending = false;
    noteRefusal(register, outcome);
  }

  private void noteRefusal(int register, Outcome outcome) {
    if (outcome.exceptionCode() != 0 && words.containsKey(register)) {
      refusals.put(register, outcome.exceptionCode());
    } else if (outcome.isGood()) {
      refusals.remove(register);
    }
  }

  private boolean mayRun(boolean edge) {
    return !operatorStopped && (state.running() || ((edge || everyCycle) && !setpointRefused()));
  }

  private boolean setpointRefused() {
    return refusals.containsKey(Registers.SETPOINT);
  }

  private ControlWord controlWord() {
    return new ControlWord(words.getOrDefault(Registers.CONTROL_WORD, 0));
  }

  private static Caller caller(Controller controller, long at) {
    return new Caller(controller, Role.ENGINEER, at);
  }
}
