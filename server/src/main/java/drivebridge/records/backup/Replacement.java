package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.gateway.model.ReplacementStep;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes a person through the replacement of a drive. Every run begins at the first step, and finds
 * done what an earlier one has done. An {@link IOException} has a message for the user.
 */
public record Replacement(RemoteDrive drive, Steps steps, Person person) {

  /** The bridge's part. */
  public interface Steps {
    /** Returns the step's report, and throws its refusal. */
    String take(ReplacementStep step, String found) throws IOException;
  }

  /** Whoever stands at the drive. */
  public interface Person {
    void tell(String text);

    /** Throws unless the answer is yes. */
    void ask(String question) throws IOException;

    /** Shows the plan, asks, has it written, and compares. */
    void restore(Restore.Planner planner) throws IOException;
  }

  /**
   * Ends with starts allowed again, or throws.
   *
   * @param ignoreLimits as for a restore, and so is {@code sameModel}
   */
  public void run(SetForNewDrive set, boolean ignoreLimits, boolean sameModel) throws IOException {
    Backup wanted = set.backup();
    List<String> left = set.left();
    Family family = drive.family();
    Map<Parameter, Double> held = new HashMap<>();
    // A closed terminal starts the motor, so the run command stays with the bus until the last yes.
    Map<Parameter, Double> onBus = new LinkedHashMap<>(wanted.values());
    onBus
        .entrySet()
        .removeIf(
            each ->
                WritePlan.leavesBus(
                    each.getKey().address(), each.getValue().intValue(), family.setup()));
    List<Parameter> runSources =
        wanted.values().keySet().stream().filter(row -> !onBus.containsKey(row)).toList();
    Restore.Planner settings =
        () -> {
          held.clear();
          held.putAll(ParameterReader.read(drive, RestorePlan.toRead(wanted, family), done -> {}));
          return RestorePlan.of(
              new Backup(onBus, wanted.gaps(), wanted.notes(), wanted.savedOtherwise()),
              held,
              family,
              ignoreLimits,
              sameModel);
        };
    Restore.Planner handOver =
        () -> {
          held.putAll(
              ParameterReader.read(
                  drive, runSources.stream().filter(held::containsKey).toList(), done -> {}));
          RestorePlan whole = RestorePlan.of(wanted, held, family, ignoreLimits, sameModel);
          return new RestorePlan(
              whole.writes().stream()
                  .filter(write -> runSources.contains(write.parameter()))
                  .toList(),
              Map.of(),
              whole.warnings());
        };
    steps.take(ReplacementStep.BEGIN, "");
    try {
      person.tell("Looking for the new drive.");
      String found = steps.take(ReplacementStep.FIND, "");
      person.tell(found);
      left.forEach(setting -> person.tell("not carried over: " + setting));
      person.ask(
          "Compare that with its nameplate. Take it as %s, and move its run command to the bus?"
              .formatted(drive.name()));
      person.tell(steps.take(ReplacementStep.CONNECT, found));
      person.restore(settings);
      // The bridge finishes only after a restore, and there may have been nothing to write.
      drive.restore(List.of(), done -> {});
      List<Difference> toHandOver = handOver.plan().writes();
      List<Difference> differing =
          Difference.between(wanted.values(), held).stream()
              .filter(each -> !toHandOver.contains(each))
              .filter(each -> each.counts(family))
              .toList();
      if (!left.isEmpty() || !differing.isEmpty()) {
        differing.forEach(each -> person.tell("still differs: " + each));
        person.ask(
            "Not everything is as it was approved. Set at the keypad what the machine needs. Allow starts?");
      }
      if (!toHandOver.isEmpty()) {
        person.restore(handOver);
      }
      steps.take(ReplacementStep.FINISH, "");
    } catch (IOException e) {
      throw new IOException(
          "%s %s takes no start until 'drive replace' has ended, or is run with --give-up."
              .formatted(e.getMessage(), drive.name()),
          e);
    }
    person.tell(drive.name() + " is replaced, and takes starts again.");
  }
}
