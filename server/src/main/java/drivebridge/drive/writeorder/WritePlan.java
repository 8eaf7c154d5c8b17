package drivebridge.drive.writeorder;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.Scale;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What it takes for a drive to hold the wanted values.
 *
 * @param held the drive's values, with the step switches of those that are wanted
 */
public record WritePlan(Map<Parameter, Double> wanted, Map<Parameter, Double> held, Family family) {
  /** Why a parameter is never written along with others; null if it may be. */
  public static @Nullable String reasonToSkip(Parameter parameter, Family family) {
    SetupParameters setup = family.setup();
    int address = parameter.address();
    if (!parameter.writable() || Objects.equals(family.backup().modelCode(), address)) {
      return "it is read-only";
    } else if (setup.triggersAction(address)) {
      return "it locks or resets the drive";
    } else if (setup.cutsLink(address)) {
      return "it can cut the link";
    } else if (setup.isCounter(address)) {
      return "the drive counts it";
    } else if (setup.tunes(address)) {
      return "it can turn the motor";
    }
    return family.backup().neverRestored().contains(address)
        ? "its family's file forbids it"
        : null;
  }

  /** The parameter that decides this one's step, if any does. */
  public static Optional<Parameter> stepSwitch(Parameter parameter, Family family) {
    return Optional.ofNullable(family.setup().stepSwitches().get(parameter.address()))
        .flatMap(family.catalogue()::at);
  }

  /**
   * The stage of a write; no stage begins before the one before it is whole. A new setting of an
   * input can start a motor that obeys its terminals. So the run source goes first when it moves to
   * the bus, and otherwise last.
   */
  public static int stage(int address, int word, SetupParameters setup) {
    if (!setup.is(address, ParameterPurpose.RUN_SOURCE, ParameterPurpose.HAND_RUN_SOURCE)) {
      return 1;
    }
    return setup.runFromBus().contains(word) ? 0 : 2;
  }

  public static int stage(Difference write, SetupParameters setup) {
    return stage(write.parameter().address(), (int) write.wanted(), setup);
  }

  /** Whether the write gives the run command to the keypad or the terminals. */
  public static boolean leavesBus(int address, int word, SetupParameters setup) {
    return stage(address, word, setup) == 2;
  }

  /** What differs or is about to, in the order of writing. */
  public List<Difference> writes() {
    return inOrder(
        wanted.entrySet().stream()
            .map(
                entry -> new Difference(entry.getKey(), held.get(entry.getKey()), entry.getValue()))
            .filter(each -> differs(each.parameter()) || changesStep(each.parameter()))
            .toList(),
        family);
  }

  public static List<Difference> inOrder(List<Difference> writes, Family family) {
    return writes.stream()
        .sorted(
            Comparator.comparingInt((Difference write) -> rank(write, family.setup()))
                .thenComparingInt(write -> write.parameter().address()))
        .toList();
  }

  /**
   * A switch of steps changes what the drive's ramp times mean, so those that match now will not.
   */
  public boolean changesStep(Parameter parameter) {
    return stepSwitch(parameter, family)
        .filter(held::containsKey)
        .filter(this::differs)
        .isPresent();
  }

  /** The decimals that its step switch will add. */
  int addedDecimals(Parameter parameter) {
    return stepSwitch(parameter, family)
        .filter(held::containsKey)
        .map(each -> wanted.getOrDefault(each, held.get(each)))
        .map(family.setup()::addedDecimals)
        .orElse(0);
  }

  /**
   * The word that the write sends; nothing if the drive would have to round the value, or cannot
   * hold it.
   */
  public OptionalInt word(Difference write) {
    Scale scale = family.scale(write.parameter(), addedDecimals(write.parameter()));
    return scale.hasStepFor(write.wanted()) ? scale.toRaw(write.wanted()) : OptionalInt.empty();
  }

  /** Whether what the drive holds shows that the row is wrong. */
  public boolean isBelied(Parameter row) {
    Double now = held.get(row);
    int added = stepSwitch(row, family).map(held::get).map(family.setup()::addedDecimals).orElse(0);
    return now != null && family.belies(row, family.scale(row, added).clamp(now), added);
  }

  public boolean withinLimits(Difference write) {
    return family.withinLimits(write.parameter(), write.wanted(), addedDecimals(write.parameter()));
  }

  private boolean differs(Parameter parameter) {
    Double value = wanted.get(parameter);
    Double now = held.get(parameter);
    return value != null && (now == null || now.doubleValue() != value.doubleValue());
  }

  /**
   * Within a stage, what scales others goes first, and then what limits them. The reaction to a
   * refusal is last, lest one trip the drive.
   */
  private static int rank(Difference write, SetupParameters setup) {
    int address = write.parameter().address();
    int within =
        setup.stepSwitches().containsValue(address)
            ? 0
            : address == setup.topFrequency()
                ? 1
                : address == setup.onBusError() ? 4 : write.parameter().isRaw() ? 3 : 2;
    return 5 * stage(write, setup) + within;
  }
}
