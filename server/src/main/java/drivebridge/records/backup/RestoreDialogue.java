package drivebridge.records.backup;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows a restore's plan, asks, and says what was written. */
public record RestoreDialogue(RemoteDrive drive, Dialogue person) {
  /** As {@link RestorePlan#of} has {@code ignoreLimits} and {@code sameModel}. */
  public void restore(Backup backup, boolean ignoreLimits, boolean sameModel) throws IOException {
    Family family = drive.family();
    try (var watch = new TripWatch(drive, person)) {
      Restore.requireAtRest(watch.drive);
      run(
          () ->
              RestorePlan.of(
                  backup,
                  ParameterReader.read(drive, RestorePlan.toRead(backup, family), person),
                  family,
                  ignoreLimits,
                  sameModel));
    }
  }

  void run(Restore.Planner planner) throws IOException {
    RestorePlan plan = planner.plan();
    // One that differs has a reason of its own, since somebody may have to set it at the keypad.
    Map<String, List<Parameter>> skipped = new LinkedHashMap<>();
    plan.skipped()
        .forEach(
            (parameter, reason) ->
                skipped.computeIfAbsent(reason, any -> new ArrayList<>()).add(parameter));
    skipped.forEach(
        (reason, parameters) ->
            person.tell(
                "skip   "
                    + (parameters.size() == 1
                        ? parameters.get(0).title() + ": "
                        : parameters.size() + " parameters, each because ")
                    + reason));
    plan.writes().stream()
        .filter(write -> !write.parameter().isRaw())
        .forEach(write -> person.tell("write  " + write));
    List<Difference> raw =
        plan.writes().stream().filter(write -> write.parameter().isRaw()).toList();
    if (!raw.isEmpty()) {
      person.tell("These are raw words, whose meaning the catalogue does not know:");
      raw.forEach(write -> person.tell("write  " + write));
    }
    plan.warnings().forEach(warning -> person.tell("Warning: " + warning));
    if (plan.writes().isEmpty()) {
      person.tell("There is nothing to write.");
      return;
    }
    int all = plan.writes().size();
    if (!person.agrees("Write %d to %s?".formatted(all, drive.name()))) {
      throw new IOException("Nothing was written.");
    }
    // Afterwards, whatever differs passes for the effect of these writes, and is written too.
    if (person.takesTime() && !planner.plan().writes().equals(plan.writes())) {
      throw new IOException(
          "Nothing was written, since the drive's parameters have changed while you looked at the plan. Begin again.");
    }
    List<Difference> readOnly;
    try (var progress = person.begin(Dialogue.Task.WRITING)) {
      readOnly = Restore.run(drive, plan, done -> progress.show(Math.min(done, all), all));
    }
    List<Difference> written =
        plan.writes().stream().filter(write -> !readOnly.contains(write)).toList();
    for (Difference write : written) {
      person.tell(
          "wrote  %s: %s"
              .formatted(write.parameter().title(), write.parameter().amount(write.wanted())));
    }
    for (Difference write : Restore.compare(drive, planner, readOnly)) {
      person.tell(
          "wrote  %s: %s, since another parameter had changed it"
              .formatted(write.parameter().title(), write.parameter().amount(write.wanted())));
    }
    person.tell(
        "Wrote %d %s to %s, and compared it again."
            .formatted(
                written.size(), written.size() == 1 ? "parameter" : "parameters", drive.name()));
    if (!readOnly.isEmpty()) {
      person.tell(
          "The drive takes no write to these, so they are probably read-only: "
              + readOnly.stream().map(write -> write.parameter().safeCode()).collect(joining(", "))
              + ".");
    }
  }
}
