package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.profidrive.Cw;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.drive.profidrive.Percent;
import drivebridge.drive.profidrive.ProfileState;
import drivebridge.drive.profidrive.Sw;
import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.commands.CommandDispatcher;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Trust;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.ProfidriveStatus;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs PROFIdrive's state machine for one drive, and turns its words into Delta's. Those then pass
 * {@link PlcWords} and the command gate like any PLC's, so the rules of control hold twice over.
 */
public final class ProfidriveControl {
  private final DriveState drive;
  private final PlcWords words;
  private final CommandDispatcher dispatcher;
  private final int full;

  private ProfileState state = ProfileState.SWITCH_ON_INHIBITED;
  private List<Integer> selection = ParameterNumbers.FIRST_SELECTION;
  private @Nullable Controller plc;

  /** Null until this controller has spoken. */
  private @Nullable Cw control;

  private boolean spoken;
  private int reference;
  private long wordsAt;
  private boolean reverse;

  /** The top frequency. It outlasts a lost link, so that a motor can still be steered. */
  private @Nullable Double top;

  /** Delta's control word and setpoint, as last handed on; empty before that. */
  private List<Integer> passed = List.of();

  public ProfidriveControl(DriveState drive, PlcWords words, CommandDispatcher dispatcher) {

    this.drive = drive;
    this.words = words;
    this.dispatcher = dispatcher;
    full = requireNonNull(drive.settings.station()).fullReference();
  }

  void follow(@Nullable Controller controller) {
    if (!Objects.equals(plc, controller)) {
      letGo();
      plc = controller;
      control = null;
      spoken = false;
      reference = 0;
      passed = List.of();
    }
  }

  void select(List<Integer> numbers) {
    selection = numbers;
  }

  void accept(PlcSignal.Words signal) {
    // What has happened to the drive comes before a word that was sent without knowing of it.
    advance();
    Cw before = control;
    control = new Cw(signal.values().get(0));
    // Zeros that a master's Clear has left would make a reset that is merely held look new.
    boolean first = !spoken && (before == null || !signal.zerosLasted());
    spoken |= signal.values().stream().anyMatch(word -> word != 0);
    reference = signal.values().get(1);
    wordsAt = signal.at();
    if (plc == null) {
      return;
    }
    boolean lost = plc.loss().isPresent();
    boolean turnsOff =
        (before != null && before.controls()) ? control.turnsOffAfter(before) : !control.runs();
    // PlcWords gets no word of a PLC that has been lost since it spoke, and sends no stop twice.
    if (control.controls() && turnsOff && (lost || passed.size() == 1) && !drive.stopped()) {
      dispatcher.stop(
          caller(), ControlWord.STOP, audit(Registers.CONTROL_WORD, ControlWord.STOP.bits()));
    }
    if (lost) {
      return;
    }
    if (before != null && before.controls() && !control.controls()) {
      if (passedRun() || motor().running()) {
        plc.lose("it has cleared bit 10 of its control word");
      }
      letGo();
    }

    if (before != null
        && !first
        && !before.resets()
        && control.resets()
        && control.controls()
        && state == ProfileState.FAULT) {
      dispatcher.command(
          caller(),
          Command.word(Registers.FAULT_CONTROL, Registers.RESET),
          null,
          audit(Registers.FAULT_CONTROL, Registers.RESET));
    }
    advance();
  }

  /** Follows the drive. To be called before each turn and after it. */
  void advance() {
    Double read = drive.knowsHertz() ? drive.topFrequency() : null;
    top = read == null ? top : read;
    boolean believed = !runIsKept();
    boolean fault = believed && showsFault();
    boolean inCommand =
        plc != null && plc.loss().isEmpty() && control != null && control.controls();
    if (drive.control().authority().inherited() && motor().running()) {
      state = ProfileState.OPERATION;
    }
    boolean stopped =
        inCommand
            ? (believed && words.runEnded())
                || drive.control().lastStops().overtakeByOthers(caller())
            : believed && motor().notRunning();
    boolean ranBeforeThisPlc = state == ProfileState.OPERATION && passed.isEmpty();
    // A run that cannot be sent now must not start the motor later (rule 4).
    boolean unable =
        ((top == null || drive.startObstacle() != StartObstacle.NONE)
                && state != ProfileState.OPERATION)
            || (!drive.link.is(LinkStatus.State.ONLINE) && !passedRun() && !ranBeforeThisPlc);
    if (stopped || unable) {
      state = ProfileState.SWITCH_ON_INHIBITED;
    }
    if (inCommand && !unable) {
      state = state.next(requireNonNull(control), fault);
    } else if (fault || state == ProfileState.FAULT) {
      state = state.next(Cw.NONE, fault);
    }
    if (inCommand) {
      pass(requireNonNull(control));
    }
  }

  ProfidriveStatus status() {
    Cw word = requireNonNullElse(control, Cw.NONE);
    Cw inForce = word.controls() ? word : Cw.NONE;
    Trust trust = drive.control().identity().trust();
    StatusWord now = motor().known() && trust != Trust.FOREIGN ? motor().status() : null;
    if (now == null) {
      // The bus has no quality, so a drive that says nothing must not look ready, or at rest.
      boolean lost = drive.link.is(LinkStatus.State.LOST) || trust.doubted();
      ProfileState unready = lost ? ProfileState.FAULT : ProfileState.SWITCH_ON_INHIBITED;
      var silent = new Sw(unready, inForce, false, false, false, false);
      return new ProfidriveStatus(silent, word, reference, wanted(), null, selection);
    }
    Monitor output = drive.settings.family().monitor(Quantity.OUTPUT_FREQUENCY);
    double hertz = output.scale().toValue(drive.monitors.value(output.register()).orElseThrow());
    boolean backwards =
        now.direction() == StatusWord.Direction.REVERSE
            || now.direction() == StatusWord.Direction.REVERSE_TO_FORWARD;
    Percent speed =
        top == null || trust != Trust.FITS
            ? null
            : Percent.of(backwards ? -hertz : hertz, top, full);
    ProfileState shown = shownState();
    var status =
        new Sw(
            shown,
            inForce,
            Registers.warningNumber(drive.monitors.value(Registers.FAULT).orElseThrow()) != 0,
            shown == ProfileState.OPERATION && speed != null && speed.near(wanted()),
            now.runFromBus() && now.frequencyFromBus() && !drive.settings.readOnly(),
            now.state() == StatusWord.State.RUNNING || now.state() == StatusWord.State.STOPPING);
    return new ProfidriveStatus(status, word, reference, wanted(), speed, selection);
  }

  /** Rule 14: another drive may answer in this one's place, and what it shows ends no run. */
  private boolean runIsKept() {
    return state == ProfileState.OPERATION && !drive.control().identity().fitted();
  }

  /** A kept run must not hide what answers in its drive's place. */
  private ProfileState shownState() {
    if (!runIsKept()) {
      return state;
    } else if (showsFault()) {
      return ProfileState.FAULT;
    }
    return motor().notRunning() ? ProfileState.SWITCH_ON_INHIBITED : state;
  }

  private boolean showsFault() {
    OptionalInt word = drive.monitors.value(Registers.FAULT);
    return word.isPresent()
        ? Registers.faultNumber(word.getAsInt()) != 0
        : state == ProfileState.FAULT;
  }

  /** Without its PLC, only a motor that is meant to run on stays in operation. */
  private void letGo() {
    boolean runs = runIsKept() || (state == ProfileState.OPERATION && motor().running());
    boolean meantTo =
        drive.userParameters().lossDpComTreat() == 0 || drive.control().authority().inherited();
    if (state != ProfileState.FAULT && !(runs && meantTo)) {
      state = ProfileState.SWITCH_ON_INHIBITED;
    }
  }

  private void pass(Cw word) {
    boolean run = state == ProfileState.OPERATION && word.runs();
    if (!run && word.runs() && passed.isEmpty()) {
      // A 047F from the start is no stop, and leaves alone a motor that someone else has started.
      return;
    }
    List<Integer> next;
    if (run && top == null) {
      // The PLC counts as back already: reading the top frequency may outlast its grace.
      drive.rules.accept(new Event.PlcSpoke(requireNonNull(plc)));
      return;
    } else if (run) {
      Percent wanted = wanted();
      reverse = wanted.steps() == 0 ? reverse && passedRun() : wanted.steps() < 0;
      // Until the drive has taken the direction, which it may be set never to do, it gets no speed.
      boolean wrongWay = motor().running() && motor().status().reverseCommanded() != reverse;
      double hertz = wrongWay ? 0 : wanted.hertz(requireNonNull(top));
      int setpoint = drive.settings.family().setpointScale().toRaw(hertz).orElse(0xFFFF);
      next = List.of(ControlWord.run(reverse).bits(), setpoint);
    } else {
      next = List.of(ControlWord.STOP.bits());
    }
    if (!next.equals(passed)) {
      passed = next;
      words.accept(new PlcSignal.Words(next, wordsAt, false));
    }
  }

  private Percent wanted() {
    return Percent.ofWord(reference, full);
  }

  private Motor motor() {
    return drive.control().motor();
  }

  private Caller caller() {
    return new Caller(requireNonNull(plc), Role.ENGINEER, wordsAt);
  }

  private Consumer<Outcome> audit(int register, int value) {
    Controller who = requireNonNull(plc);
    return outcome -> drive.auditor.register(who, register, value, outcome);
  }

  private boolean passedRun() {
    return passed.size() > 1;
  }
}
