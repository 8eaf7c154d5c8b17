package drivebridge.gateway;

import drivebridge.drive.ControlWord;
import drivebridge.time.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes requests on the line's thread: it acts on a stop, and refuses or queues anything else. */
final class Dispatcher {
  final JobQueue commands = new JobQueue(drive -> !drive.stops.urgent() && !awaitsStatus(drive));
  final JobQueue parameters = new JobQueue(drive -> drive.state.health.steady());

  private final Clock clock;

  Dispatcher(Clock clock) {
    this.clock = clock;
  }

  /** One who does not control the drive may stop it, but not steer it in the same word. */
  void stop(DriveWork drive, Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    boolean outsider = drive.authority.bars(caller.controller());
    drive.plcWords.stopAsked(!caller.controller().isPlc());
    drive.authority.commanded(caller.controller());
    stop(drive, outsider ? ControlWord.STOP : word, caller.askedAt(), outcome);
  }

  /** Stops the motor after half a start (rule 3), or if its controller is lost (rules 7 and 8). */
  void watch(DriveWork drive, boolean shuttingDown) {
    stopAfter(drive, drive.authority.lossNeedsStop(shuttingDown), "StopOnLoss");
    stopAfter(drive, drive.door.takeHalfStart(), "StopAfterPartialStart");
  }

  void command(DriveWork drive, Caller caller, Command command, Consumer<Outcome> outcome) {
    Status open = drive.door.open(caller);
    if (open != Status.GOOD) {
      outcome.accept(Outcome.failed(open));
      return;
    }
    var job =
        new Job(
            drive,
            drive.door.pass(caller, command, clock.nanos()),
            command.controlWord().starts(),
            outcome);
    if (!command.resets()) {
      commands.add(job);
      return;
    }
    // Rule 4: the stop comes first, so that the reset cannot let an old run command through.
    stop(
        drive,
        caller,
        ControlWord.STOP,
        stopped -> {
          if (drive.stops.pending()) {
            outcome.accept(stopped);
          } else {
            commands.addFirst(job);
          }
        });
  }

  /** A lock bars others' writes, also those that were queued before it was taken. */
  void write(DriveWork drive, Controller who, Step step, Consumer<Outcome> outcome) {
    access(drive, step.unless(() -> drive.authority.barsParameters(who), Status.LOCKED), outcome);
  }

  void access(DriveWork drive, Step step, Consumer<Outcome> outcome) {
    if (drive.lost()) {
      outcome.accept(Outcome.failed(Status.NO_COMMUNICATION));
    } else {
      parameters.add(new Job(drive, step, false, outcome));
    }
  }

  /** Whether a command waits for the drive's status to be read again. */
  boolean awaitsPoll(DriveWork drive) {
    return awaitsStatus(drive) && commands.holdsJobFor(drive);
  }

  /** Ends the jobs that need the line no more. */
  void settle() {
    commands.advance();
    parameters.advance();
  }

  void cancelAll(Status status) {
    commands.cancel(job -> true, status);
    parameters.cancel(job -> true, status);
  }

  private void stopAfter(DriveWork drive, @Nullable Controller cause, String action) {
    if (cause != null) {
      stop(
          drive,
          ControlWord.STOP,
          clock.nanos(),
          outcome ->
              drive.state.auditor.report(
                  Act.Kind.COMMAND, action, cause, outcome.status(), Act.Values.NONE));
    }
  }

  private void stop(DriveWork drive, ControlWord word, long askedAt, Consumer<Outcome> outcome) {
    commands.cancel(job -> job.drive.equals(drive) && job.starts, Status.CANCELLED);

    drive.authority.stopAsked();
    drive.stops.ask(word, askedAt, outcome);
  }

  private static boolean awaitsStatus(DriveWork drive) {
    return drive.state.health.statusOutdated() && drive.state.health.is(Contact.State.ONLINE);
  }
}
