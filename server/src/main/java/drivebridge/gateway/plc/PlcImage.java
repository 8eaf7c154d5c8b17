package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.RunPermit;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.state.DriveState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a drive's PLC has said, and which of its words are news (rule 9). It sends nothing. */
public final class PlcImage {

  private final DriveState state;
  private final Map<Integer, Integer> words = new HashMap<>();
  private @Nullable Controller plc;
  private boolean spoken;

  // These outlast an exchange: they are what a PLC may merely be holding when it returns.
  private final Map<Integer, Integer> lastActed = new HashMap<>();

  /** The PLC may have been holding a run since before the bridge started. */
  private RunPermit permit = RunPermit.SPENT;

  PlcImage(DriveState state) {
    this.state = state;
  }

  /** Forgets the words when a new controller begins, as after each break in the exchange. */
  void follow(@Nullable Controller controller) {
    plc = controller;
    words.clear();
    spoken = false;
    permit = permit.afterBreak();
  }

  boolean isFrom(@Nullable Controller controller) {
    return Objects.equals(plc, controller);
  }

  /** Whether the words are those of a PLC that has not been lost. */
  boolean inForce() {
    return plc != null && plc.loss().isEmpty();
  }

  /** The PLC, as the sender of a word that came at that time. */
  Caller caller(long at) {
    return new Caller(requireNonNull(plc), Role.ENGINEER, at);
  }

  /** Whether the PLC has sent anything but zeros since the last break. */
  boolean spoken() {
    return spoken;
  }

  @Nullable Integer word(int register) {
    return words.get(register);
  }

  ControlWord controlWord() {
    return new ControlWord(words.getOrDefault(Registers.CONTROL_WORD, 0));
  }

  /** Takes the PLC's words, and returns those that the drive should be given. */
  List<Change> accept(PlcSignal.Words signal) {
    Map<Integer, Integer> image = byRegister(signal.values());
    boolean first = !spoken;
    // A master in STOP sends zeros before its first Clear has reached us. They are not passed on.
    if (first && image.values().stream().allMatch(value -> value == 0)) {

      words.putAll(image);
      return List.of();
    }
    if (first && !words.isEmpty()) {
      permit = permit.afterZeros(signal.zerosLasted());
    }
    if (first && permit != RunPermit.ARMED) {
      words.clear();
    }
    spoken = true;
    List<Change> changes = new ArrayList<>();
    image.forEach(
        (register, value) -> {
          Integer before = words.put(register, value);
          Change change =
              first || !value.equals(before) ? change(register, before, value, signal.at()) : null;
          if (change != null) {
            changes.add(change);
          }
        });
    permit = permit.after(controlWord());
    return changes;
  }

  /** The word without what would act a second time: toggles and a fault reset. */
  public static int repeatable(int register, int value) {
    return switch (register) {
      case Registers.CONTROL_WORD -> new ControlWord(value).withoutToggles().bits();
      case Registers.FAULT_CONTROL -> value & ~Registers.RESET;
      default -> value;
    };
  }

  private Map<Integer, Integer> byRegister(List<Integer> values) {
    Map<Integer, Integer> image = new LinkedHashMap<>();
    for (int word = 0; word < values.size(); word++) {
      int register = state.userParameters().target(word).orElse(0);
      // Of two words for one register the later counts, unless the earlier is a stop.
      boolean stop =
          register == Registers.CONTROL_WORD
              && new ControlWord(image.getOrDefault(register, 0)).stops();
      if (register != 0 && !SpDiagnosis.REGISTERS.contains(register) && !stop) {
        image.put(register, values.get(word));
      }
    }
    return image;
  }

  // Whatever acts in a PLC's first words may have been held since long before.
  private @Nullable Change change(int register, @Nullable Integer before, int value, long at) {
    if (register == Registers.CONTROL_WORD || register == Registers.FAULT_CONTROL) {
      int bits = before == null ? repeatable(register, value) : value;
      boolean edge = register == Registers.CONTROL_WORD && permit.isEdge(new ControlWord(bits));
      // Only a PLC that takes back its own base block releases one. The end of a reset's pulse does
      // not.
      boolean ownBlock = (requireNonNullElse(before, 0) & Registers.BASE_BLOCK) != 0;
      if (register == Registers.FAULT_CONTROL
          && bits != requireNonNullElse(before, 0)
          && state.control().block().mayBeSet()
          && !ownBlock) {
        bits |= Registers.BASE_BLOCK;
      }
      return bits == requireNonNullElse(before, 0) ? null : new Change(register, bits, edge, at);
    }
    if (!state.setup().unsafeToRepeat(register)) {
      return new Change(register, value, false, at);
    }
    boolean held = Objects.equals(lastActed.put(register, value), value) || before == null;
    return held ? null : new Change(register, value, false, at);
  }
}
