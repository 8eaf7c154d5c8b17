package drivebridge.app.cli.remote;

import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.Confirmation;
import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.tools.backup.RemoteDrive;
import drivebridge.tools.backup.Restore;
import drivebridge.tools.backup.RestorePlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Shows a restore's plan, asks, and says what was written. */
final class RestoreDialogue {
  private final RemoteDrive drive;
  private final CommandLine command;

  RestoreDialogue(RemoteDrive drive, CommandLine command) {
    this.drive = drive;
    this.command = command;
  }

  void run(Restore.Planner planner, boolean yes) throws IOException {
    RestorePlan plan = planner.plan();
    // One that differs has a reason of its own, since somebody may have to set it at the keypad.
    Map<String, List<Parameter>> skipped = new LinkedHashMap<>();
    plan.skipped()
        .forEach(
            (parameter, reason) ->
                skipped.computeIfAbsent(reason, any -> new ArrayList<>()).add(parameter));
    skipped.forEach(
        (reason, parameters) ->
            say(
                "skip   "
                    + (parameters.size() == 1
                        ? parameters.get(0).title() + ": "
                        : parameters.size() + " parameters, each because ")
                    + reason));
    plan.writes().stream()
        .filter(write -> !write.parameter().isRaw())
        .forEach(write -> say("write  " + write));
    List<Difference> raw =
        plan.writes().stream().filter(write -> write.parameter().isRaw()).toList();
    if (!raw.isEmpty()) {
      say("These are raw words, whose meaning the catalogue does not know:");
      raw.forEach(write -> say("write  " + write));
    }
    plan.warnings().forEach(warning -> say("Warning: " + warning));
    if (plan.writes().isEmpty()) {
      say("There is nothing to write.");
      return;
    }
    if (!yes) {
      Confirmation.require(
          command, "Write %d to %s?".formatted(plan.writes().size(), drive.name()));
    }
    int all = plan.writes().size();
    var interrupted =
        new Thread(
            () ->
                command
                    .getErr()
                    .println(
                        "Interrupted. The bridge goes on, and writes all of it or puts it back. 'params diff' shows which."));
    Runtime.getRuntime().addShutdownHook(interrupted);
    List<Difference> readOnly;
    try (var progress = new ProgressDisplay("Writing", command.getErr())) {
      readOnly = Restore.run(drive, plan, done -> progress.progress(Math.min(done, all), all));
    } finally {
      forget(interrupted);
    }
    List<Difference> written =
        plan.writes().stream().filter(write -> !readOnly.contains(write)).toList();
    for (Difference write : written) {
      say(
          "wrote  %s: %s"
              .formatted(write.parameter().title(), write.parameter().amount(write.wanted())));
    }
    for (Difference write : Restore.compare(drive, planner, readOnly)) {
      say(
          "wrote  %s: %s, since another parameter had changed it"
              .formatted(write.parameter().title(), write.parameter().amount(write.wanted())));
    }
    say(
        "Wrote %d %s to %s, and compared it with the file again."
            .formatted(
                written.size(), written.size() == 1 ? "parameter" : "parameters", drive.name()));
    if (!readOnly.isEmpty()) {
      say(
          "The drive takes no write to these, so they are probably read-only: "
              + readOnly.stream().map(write -> write.parameter().safeCode()).collect(joining(", "))
              + ".");
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // It is running.
    }
  }

  private void say(String line) {
    command.getOut().println(line);
  }
}
