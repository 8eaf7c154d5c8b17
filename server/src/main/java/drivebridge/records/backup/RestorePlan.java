package drivebridge.records.backup;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a restore will do.
 *
 * @param writes in their order
 * @param skipped the reason for each parameter of the file that is never written
 * @param warnings what the user should know before saying yes
 */
public record RestorePlan(
    List<Difference> writes, Map<Parameter, String> skipped, List<String> warnings) {

  /**
   * Throws an {@link IOException} for a file that cannot be restored as a whole. {@code sameModel}:
   * the user's word that the drive is of the file's model, where neither says.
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
    var plan = new WritePlan(file.values(), drive, family);
    plan.writes().forEach(difference -> writes.put(difference.parameter(), difference));
    List<String> warnings = warnings(plan, writes);
    for (Parameter parameter : file.values().keySet()) {
      String reason = WritePlan.reasonToSkip(parameter, family);
      if (reason == null && !drive.containsKey(parameter)) {
        reason = "this drive does not have it";
      }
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
                    : "; it is %s, and %s is saved"
                        .formatted(
                            parameter.amount(difference.held()),
                            parameter.amount(difference.wanted()))));
      }
    }
    file.gaps().forEach(gap -> warnings.add("The backup is not whole. " + gap));
    warnings.addAll(file.notes());
    for (Difference write : writes.values()) {
      checkStep(plan, write);
      if (!ignoreLimits && plan.withinLimits(write) && plan.isBelied(write.parameter())) {
        throw new IOException(
            "%s is %s on the drive, which its row calls impossible, so its step may be wrong too. Correct the row, or add --ignore-limits if the file is from such a drive."
                .formatted(
                    write.parameter().title(),
                    write.parameter().amount(requireNonNull(write.held()))));
      }
      if (!ignoreLimits && !plan.withinLimits(write)) {
        throw new IOException(
            "%s is saved as %s, which is outside the catalogue's limits. Correct it, or add --ignore-limits if this drive allows it."
                .formatted(write.parameter().title(), write.parameter().amount(write.wanted())));
      }
    }
    return new RestorePlan(List.copyOf(writes.values()), skipped, warnings);
  }

  /** The parameters whose values on the drive a plan needs. */
  public static List<Parameter> toRead(Backup file, Family family) {
    Stream<Parameter> listed =
        file.values().keySet().stream()
            .flatMap(
                row -> Stream.concat(WritePlan.stepSwitch(row, family).stream(), Stream.of(row)));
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
    Parameter stepSwitch = WritePlan.stepSwitch(parameter, family).orElse(null);
    if (stepSwitch != null) {
      checkStep(
          new WritePlan(Map.of(), drive.read(List.of(stepSwitch)), family),
          new Difference(parameter, null, value));
    }
  }

  static List<String> warnings(WritePlan plan, Map<Parameter, Difference> writes) {
    Family family = plan.family();
    List<Parameter> scaled = family.catalogue().all().stream().filter(plan::changesStep).toList();
    List<String> unlisted =
        scaled.stream()
            .filter(row -> !plan.wanted().containsKey(row))
            .map(Parameter::safeCode)
            .toList();
    List<String> warnings = new ArrayList<>();
    // The switch also scales the ramps that the catalogue lacks, so no file is known to list all.
    if (!scaled.isEmpty()) {
      warnings.add(
          "The step of the ramp times changes. Any ramp time that is not restored changes with it, tenfold or more: "
              + (unlisted.isEmpty() ? "" : String.join(", ", unlisted) + ", and ")
              + "those that the catalogue lacks. Check them before a start.");
    }
    Parameter source = family.parameter(ParameterPurpose.RUN_SOURCE);
    Difference moved = writes.get(source);
    boolean toBus = moved != null && WritePlan.stage(moved, family.setup()) == 0;
    if (toBus) {
      warnings.add("The run command moves to the bus, as the first write.");
    }
    // A current family has a second source, for its hand mode.
    if (writes.values().stream()
        .anyMatch(
            write ->
                WritePlan.leavesBus(
                    write.parameter().address(), (int) write.wanted(), family.setup()))) {
      warnings.add(
          "The run command gets another source, as the last write. If that source says run, the motor may start.");
    }
    if (!toBus
        && !writes.isEmpty()
        && !family
            .setup()
            .runFromBus()
            .contains(plan.held().getOrDefault(source, -1.0).intValue())) {
      warnings.add(
          "The drive takes its run command from its keypad or terminals, so a new setting of its inputs may start the motor.");
    }
    return warnings;
  }

  /** Throws for a value that the drive would round under its step switch. */
  private static void checkStep(WritePlan plan, Difference write) throws IOException {
    Parameter parameter = write.parameter();
    Parameter stepSwitch = WritePlan.stepSwitch(parameter, plan.family()).orElse(null);
    if (stepSwitch != null && plan.word(write).isEmpty()) {
      throw new IOException(
          "%s cannot be %s unless %s is %d. %s"
              .formatted(
                  parameter.title(),
                  parameter.amount(write.wanted()),
                  stepSwitch.safeCode(),
                  plan.family().switchValueFor(parameter, write.wanted()),
                  plan.held().containsKey(stepSwitch)
                      ? "Correct the one or the other."
                      : "This drive lacks that, so round the value."));
    }
  }
}
