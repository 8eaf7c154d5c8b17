package drivebridge.app.cli.remote;

import drivebridge.app.cli.console.Confirmation;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.tools.backup.Replacement;
import drivebridge.tools.backup.Restore;
import drivebridge.tools.backup.SetForNewDrive;
import drivebridge.tools.client.BridgeDrive;
import drivebridge.tools.client.RemoteReplacement;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replace",
    description =
        "Gives a new drive the unit, the link and the approved parameters of the one that it replaces. It asks before each step.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReplaceCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "NAME")
  private String name;

  @Option(
      names = "--give-up",
      description = "Ends a replacement, and allows starts with the parameters as they are.")
  private boolean giveUp;

  @Option(names = "--ignore-limits", description = "As for 'params restore'.")
  private boolean ignoreLimits;

  @Option(names = "--same-model", description = "As for 'params restore'.")
  private boolean sameModel;

  @Mixin private LoginOptions login;

  @Override
  public Integer call() throws IOException {
    try (BridgeDrive drive = login.connect(name)) {
      var steps = new RemoteReplacement(drive);
      if (giveUp) {
        requireName(
            drive, "Its motor could then start on factory parameters, or on half a restore.");
        steps.take(ReplacementStep.GIVE_UP, "");
        say(drive.name() + " takes starts again.");
        return 0;
      }
      ApprovedSet approved =
          drive
              .record()
              .versions()
              .wanted(drive.family())
              .orElseThrow(
                  () ->
                      new IOException(
                          "%s has no approved set. Set the new drive's unit and link at its keypad, and use 'params restore' with a backup."
                              .formatted(drive.name())));
      SetForNewDrive set = SetForNewDrive.of(approved, drive.family());
      requireName(
          drive,
          "The old drive must be off the mains and the cable. One new drive must be fitted, with its run terminal open. Every other drive on the cable must be in the configuration.");
      new Replacement(drive, steps, new Dialogue(drive)).run(set, ignoreLimits, sameModel);
      if (Confirmation.given(spec.commandLine(), "Approve the parameters of the new drive?")) {
        new ApproveCommand(spec).approve(drive);
      } else {
        say("The old set stays approved. 'params approve' takes the new drive's.");
      }
      return 0;
    }
  }

  /** A stream of yeses must not get past the first question. */
  private void requireName(BridgeDrive drive, String warning) throws IOException {
    say(warning);
    if (!name.equals(
        Confirmation.answer(spec.commandLine(), "To go on, type " + drive.name() + ":"))) {
      throw new IOException("Nothing was changed.");
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }

  private final class Dialogue implements Replacement.Person {

    private final BridgeDrive drive;

    Dialogue(BridgeDrive drive) {
      this.drive = drive;
    }

    @Override
    public void tell(String text) {
      say(text);
    }

    @Override
    public void ask(String question) throws IOException {
      if (!Confirmation.given(spec.commandLine(), question)) {
        throw new IOException("That was no yes.");
      }
    }

    @Override
    public void restore(Restore.Planner planner) throws IOException {
      try (var watch = new TripWatch(drive, spec.commandLine())) {
        new RestoreDialogue(watch.drive, spec.commandLine()).run(planner, false);
      }
    }
  }
}
