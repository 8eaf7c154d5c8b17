package drivebridge.params;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Scale;
import drivebridge.drive.SetupParameters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a restore will do.
 *
 * @param writes in their order
 * @param skipped the reason for each parameter of the file that is never written
 * @param warnings what the user should know before saying yes
 */
public record RestorePlan(
    List<Difference> writes, Map<Parameter, String> skipped, List<String> warnings) {
  /** Throws an {@link IOException} for a file that cannot be restored as a whole. */
  public static RestorePlan of(
      Backup file, Map<Parameter, Double> drive, Family family, boolean ignoreLimits)
      throws IOException {
    return of(file, drive, family, ignoreLimits, false);
  }

  /**
   * {@code sameModel}: the user's word that the drive is of the file's model, where neither says.
   */
  public static RestorePlan of(
      Backup file,
      Map<Parameter, Double> drive,
      Family family,
      boolean ignoreLimits,
      boolean sameModel)
      throws IOException {
    Optional<String> otherModel = RawParameters.objection(file, drive, family, sameModel);
    SetupParameters setup = family.setup();
    Map<Parameter, String> skipped = new LinkedHashMap<>();
    Map<Parameter, Difference> writes = new LinkedHashMap<>();
    if (file.values().keySet().stream().anyMatch(Parameter::isRaw)
        && setup.locks().stream()
            .anyMatch(
                lock ->
                    drive.getOrDefault(ParameterValues.at(lock, family), 0.0)
                        == SetupParameters.LOCKED)) {
      // Its refusals would pass for those of read-only parameters.
      throw new IOException(
          "The drive's parameters are locked. Unlock them, and try again. 'doctor' says how.");
    }
    Difference.between(file, drive)
        .forEach(difference -> writes.put(difference.parameter(), difference));
    List<String> warnings = rescale(file, drive, family, writes);
    for (Parameter parameter : file.values().keySet()) {
      String reason = reasonToSkip(parameter, family, drive.containsKey(parameter));
      if (reason == null && parameter.isRaw() && writes.containsKey(parameter)) {
        reason =
            RawParameters.mayCutLink(parameter, family)
                ? "it is among the serial settings, so it may cut the link"
                : otherModel.orElse(null);
      }
      if (reason != null) {
        Difference difference = writes.remove(parameter);
        skipped.put(
            parameter,
            reason
                + (difference == null || difference.held() == null
                    ? ""
                    : "; it is %s, and %s in the file"
                        .formatted(
                            parameter.amount(difference.held()),
                            parameter.amount(difference.wanted()))));
      }
    }
    file.gaps().forEach(gap -> warnings.add("The backup is not whole. " + gap));
    for (Difference write : writes.values()) {
      check(write, file, drive, family, ignoreLimits);
    }
    return new RestorePlan(
        writes.values().stream()
            .sorted(
                Comparator.comparingInt((Difference write) -> rank(write, setup))
                    .thenComparingInt(write -> write.parameter().address()))
            .toList(),
        skipped,
        warnings);
  }

  /** The parameters whose values on the drive a plan needs. */
  public static List<Parameter> toRead(Backup file, Family family) {
    Stream<Parameter> listed =
        file.values().keySet().stream()
            .flatMap(row -> Stream.concat(stepSwitch(row, family).stream(), Stream.of(row)));
    Stream<Parameter> model =
        file.values().keySet().stream().anyMatch(Parameter::isRaw)
            ? Stream.concat(
                    Stream.ofNullable(family.backup().modelCode()), family.setup().locks().stream())
                .map(address -> ParameterValues.at(address, family))
            : Stream.empty();
    return Stream.of(listed, model, Stream.of(family.parameter(ParameterPurpose.RUN_SOURCE)))
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  /** Throws for a single value that the drive would round. */
  public static void checkStep(RemoteDrive drive, Parameter parameter, double value)
      throws IOException {
    Family family = drive.family();
    Parameter stepSwitch = stepSwitch(parameter, family).orElse(null);
    if (stepSwitch != null) {
      checkStep(parameter, value, Map.of(), drive.read(List.of(stepSwitch)), family);
    }
  }

  /**
   * The stage of a write; no stage begins before the one before it is whole. A new setting of an
   * input can start a motor that obeys its terminals. So the run source goes first when it moves to
   * the bus, and otherwise last.
   */
  static int stage(Difference write, SetupParameters setup) {
    if (!setup.is(
        write.parameter().address(),
        ParameterPurpose.RUN_SOURCE,
        ParameterPurpose.HAND_RUN_SOURCE)) {
      return 1;
    }
    return setup.runFromBus().contains((int) write.wanted()) ? 0 : 2;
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

  /**
   * A switch of steps changes what the drive's ramp times mean, so those that match now will not.
   */
  private static List<String> rescale(
      Backup file, Map<Parameter, Double> drive, Family family, Map<Parameter, Difference> writes) {
    List<String> unlisted = new ArrayList<>();
    for (Parameter parameter : family.catalogue().all()) {
      if (stepSwitch(parameter, family)
          .filter(drive::containsKey)
          .filter(writes::containsKey)
          .isPresent()) {
        Double wanted = file.values().get(parameter);
        if (wanted == null) {
          unlisted.add(parameter.safeCode());
        } else {
          writes.put(parameter, new Difference(parameter, drive.get(parameter), wanted));
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!unlisted.isEmpty()) {
      warnings.add(
          "The new step of the ramp times also changes these tenfold, and the file does not list them: "
              + String.join(", ", unlisted)
              + ".");
    }
    Parameter source = family.parameter(ParameterPurpose.RUN_SOURCE);
    Difference moved = writes.get(source);
    if (moved != null && stage(moved, family.setup()) == 0) {
      warnings.add("The run command moves to the bus, as the first write.");
      return warnings;
    }
    if (moved != null) {
      warnings.add(
          "The run command gets another source, as the last write. If that source says run, the motor may start.");
    }
    if (!writes.isEmpty()
        && !family.setup().runFromBus().contains(drive.getOrDefault(source, -1.0).intValue())) {
      warnings.add(
          "The drive takes its run command from its keypad or terminals, so a new setting of its inputs may start the motor.");
    }
    return warnings;
  }

  /** The parameter that decides this one's step, if any does. */
  private static Optional<Parameter> stepSwitch(Parameter parameter, Family family) {
    return Optional.ofNullable(family.setup().stepSwitches().get(parameter.address()))
        .flatMap(family.catalogue()::at);
  }

  private static void check(
      Difference write,
      Backup file,
      Map<Parameter, Double> drive,
      Family family,
      boolean ignoreLimits)
      throws IOException {
    Parameter parameter = write.parameter();
    boolean switched = checkStep(parameter, write.wanted(), file.values(), drive, family);
    boolean allowed = family.withinLimits(parameter, write.wanted(), switched);
    if (!ignoreLimits && !allowed) {
      throw new IOException(
          "%s is %s in the file, which is outside the catalogue's limits. Correct it, or add --ignore-limits if this drive allows it."
              .formatted(parameter.title(), parameter.amount(write.wanted())));
    }
  }

  /** Throws for a value that the drive would round. Returns whether its step switch will be 1. */
  private static boolean checkStep(
      Parameter parameter,
      double value,
      Map<Parameter, Double> wanted,
      Map<Parameter, Double> drive,
      Family family)
      throws IOException {
    Parameter stepSwitch = stepSwitch(parameter, family).orElse(null);
    if (stepSwitch == null) {
      return false;
    }
    Double held = drive.get(stepSwitch);
    boolean switched = held != null && wanted.getOrDefault(stepSwitch, held) == 1;
    Scale scale = family.scale(parameter, switched);
    if (!scale.hasStepFor(value) || scale.toRaw(value).isEmpty()) {
      throw new IOException(
          "%s cannot be %s unless %s is %d. %s"
              .formatted(
                  parameter.title(),
                  parameter.amount(value),
                  stepSwitch.safeCode(),
                  switched ? 0 : 1,
                  held == null
                      ? "This drive lacks that, so round the value."
                      : "Correct the one or the other."));
    }
    return switched;
  }

  private static @Nullable String reasonToSkip(
      Parameter parameter, Family family, boolean present) {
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
    } else if (family.backup().neverRestored().contains(address)) {
      return "its family's file forbids it";
    }
    return present ? null : "this drive does not have it";
  }
}
