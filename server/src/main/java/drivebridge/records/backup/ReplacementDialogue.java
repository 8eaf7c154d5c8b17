package drivebridge.records.backup;

import drivebridge.gateway.model.ReplacementStep;
import drivebridge.records.parameters.ApprovedSet;
import java.io.IOException;

/** What is asked before and after a {@link Replacement}. */
public record ReplacementDialogue(GatewayDrive drive, Dialogue person)
    implements Replacement.Person {
  /** As {@link RestorePlan#of} has the flags. */
  public void run(boolean ignoreLimits, boolean sameModel) throws IOException {
    ApprovedSet approved =
        drive
            .record()
            .wanted(drive.family())
            .orElseThrow(
                () ->
                    new IOException(
                        "%s has no approved set. Set the new drive's unit and link at its keypad, and use 'params restore' with a backup."
                            .formatted(drive.name())));
    SetForNewDrive set = SetForNewDrive.of(approved, drive.family());
    insist(
        "The old drive must be off the mains and the cable. One new drive must be fitted, with its run terminal open. Every other drive on the cable must be in the configuration.");
    new Replacement(drive, drive::take, this).run(set, ignoreLimits, sameModel);
    if (person.agrees("Approve the parameters of the new drive?")) {
      new ApprovalDialogue(drive, person).run(ApprovalDialogue.Terms.AS_BEFORE);
    } else {
      tell("The old set stays approved. 'params approve' takes the new drive's.");
    }
  }

  /** Allows starts again, with the parameters as they are. */
  public void giveUp() throws IOException {
    insist("Its motor could then start on factory parameters, or on half a restore.");
    drive.take(ReplacementStep.GIVE_UP, "");
    tell(drive.name() + " takes starts again.");
  }

  @Override
  public void tell(String text) {
    person.tell(text);
  }

  @Override
  public void ask(String question) throws IOException {
    if (!person.agrees(question)) {
      throw new IOException("That was no yes.");
    }
  }

  @Override
  public void restore(Restore.Planner planner) throws IOException {
    try (var watch = new TripWatch(drive, person)) {
      new RestoreDialogue(watch.drive, person).run(planner);
    }
  }

  private void insist(String warning) throws IOException {
    if (!person.agreesFor(drive.name(), warning)) {
      throw new IOException("Nothing was changed.");
    }
  }
}
