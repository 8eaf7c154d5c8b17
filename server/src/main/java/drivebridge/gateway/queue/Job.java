package drivebridge.gateway.queue;

import drivebridge.gateway.control.Identity;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A request that waits for its turns on the line. */
public final class Job {
  /** What sets it apart from others in its queue. */
  public enum Kind {
    /** The rules of control judge it, whatever the drive is. */
    COMMAND,
    /** A read that tells which drive this is. */
    CHECK,
    /** One of the many reads of a backup. */
    SEARCH,
    /** A step of a replacement, which also goes on while the drive is lost. */
    REPLACEMENT,
    PARAMETER
  }

  final DriveState drive;
  final Kind kind;

  /** Null for a PLC's word. */
  final @Nullable RequestPart part;

  private final BooleanSupplier ready;
  private final Consumer<Outcome> outcome;
  private Step step;

  /** {@code ready} says whether its drive can take it now. */
  public Job(
      DriveState drive,
      BooleanSupplier ready,
      Step step,
      Kind kind,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    this.drive = drive;
    this.ready = ready;
    this.step = step;
    this.kind = kind;
    this.part = part;
    this.outcome = outcome;
  }

  /** What the job would do now. */
  Step step() {
    if (done()) {
      return step;
    } else if (drive.rules.hasLeftService()) {
      // Work of several jobs, such as a replacement, may queue its next one after that.
      return Step.fail(Status.SHUTTING_DOWN);
    } else if (drive.link.lost() && kind != Kind.REPLACEMENT) {
      return Step.fail(Status.NO_COMMUNICATION);
    }
    Identity identity = drive.control().identity();
    if (!identity.fits() && (kind == Kind.PARAMETER || kind == Kind.SEARCH)) {
      return identity.trust().doubted() ? new Step.Done(Outcome.MISCONFIGURED) : Step.Wait.OTHER;
    }
    return ready.getAsBoolean() ? step.now() : Step.Wait.OTHER;
  }

  void begin(Step.First first) {
    Step decision = step;
    step = Step.Wait.OTHER;
    first.task().accept(ended -> step = ended.isGood() ? decision : new Step.Done(ended));
  }

  LineTurn turn(Step.Send send) {
    return new LineTurn(
        drive,
        send.request(),
        switch (kind) {
          case SEARCH -> LineTurn.Kind.SEARCH;
          case CHECK -> LineTurn.Kind.CHECK;
          default -> LineTurn.Kind.OTHER;
        },
        done -> step = send.then().apply(done));
  }

  LineTurn turn(Step.Borrow borrow) {
    return new LineTurn(
        drive,
        borrow.request(),
        LineTurn.Kind.OTHER,
        borrow.timing(),
        done -> step = borrow.then().apply(done));
  }

  void end(Outcome result) {
    outcome.accept(result);
  }

  /** One that is already done keeps its own outcome. */
  void cancel(Status status) {
    end(step instanceof Step.Done done ? done.outcome() : Outcome.failed(status));
  }

  private boolean done() {
    return step instanceof Step.Done;
  }
}
