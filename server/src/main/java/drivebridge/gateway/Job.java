package drivebridge.gateway;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A client's request that waits for its turns on the line. */
final class Job {
  final DriveWork drive;
  final boolean starts;

  /** Null for a PLC's word. */
  final @Nullable RequestPart part;

  private final Consumer<Outcome> outcome;
  private Step step;

  /** {@code starts}: whether it is a run command, which a stop cancels. */
  Job(
      DriveWork drive,
      Step step,
      boolean starts,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    this.part = part;
    this.drive = drive;
    this.step = step;
    this.starts = starts;
    this.outcome = outcome;
  }

  /** What the job would do now. */
  Step step() {
    return step.now();
  }

  boolean done() {
    return step instanceof Step.Done;
  }

  Turn turn(Step.Send send) {
    return new Turn(drive, send.request(), done -> step = send.then().apply(done));
  }

  void end(Outcome result) {
    if (starts) {
      drive.door.startEnded();
    }
    outcome.accept(result);
  }
}
