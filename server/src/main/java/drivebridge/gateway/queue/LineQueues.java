package drivebridge.gateway.queue;

import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;

/** What waits for one line, apart from stops, polls and background reads. */
public record LineQueues(JobQueue commands, JobQueue parameters) {
  public LineQueues() {
    this(new JobQueue(), new JobQueue());
  }

  /** Ends the jobs that need the line no more. */
  public void settle() {
    commands.advance();
    parameters.advance();
  }

  public boolean isEmpty() {
    return commands.isEmpty() && parameters.isEmpty();
  }

  public void cancelAll(Status status) {
    commands.cancelAll(status);
    parameters.cancelAll(status);
  }

  public void cancelAll(DriveState drive, Status status) {
    commands.cancelAll(drive, status);
    parameters.cancelAll(drive, status);
  }
}
