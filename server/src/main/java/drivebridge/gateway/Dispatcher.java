package drivebridge.gateway;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.time.Clock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Takes requests on the line's thread: it acts on a stop, and refuses or queues anything else. */
final class Dispatcher {
  final JobQueue commands = new JobQueue(drive -> !drive.stops.underWay() && !awaitsStatus(drive));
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
    ControlWord sent = outsider ? ControlWord.STOP : word;
    Command.word(Registers.CONTROL_WORD, sent.bits())
        .sets()
        .forEach(register -> drive.state.precedence.written(register, caller));
    keepStop(drive, caller, sent, outcome);
  }

  /** Stops the motor after half a start (rule 3), or if its controller is lost (rules 7 and 8). */
  void watch(DriveWork drive, boolean shuttingDown) {
    drive.authority.followHandOvers();
    stopAfter(drive, drive.authority.lossNeedsStop(shuttingDown), "StopOnLoss");
    stopAfter(drive, drive.door.takeHalfStart(), "StopAfterPartialStart");
  }

  /** {@code part} is null for a PLC's word. */
  void command(
      DriveWork drive,
      Caller caller,
      Command command,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    Status open = drive.door.open(caller);
    if (open != Status.GOOD) {
      outcome.accept(Outcome.failed(open));
      return;
    }
    long now = clock.nanos();
    LongSupplier queuedAt = part == null ? () -> now : part::progressAt;
    Function<Command, Job> job =
        word ->
            new Job(
                drive,
                drive.door.pass(caller, word, queuedAt),
                word.controlWord().starts(),
                part,
                outcome);
    if (command.resets()) {
      commands.add(
          new Job(
              drive,
              drive.door.faultBefore(caller, command, queuedAt),
              false,
              null,
              fault -> reset(drive, caller, command, fault, job, outcome)));
    } else {
      commands.add(job.apply(command));
    }
  }

  /** A lock bars others' writes, also those that were queued before it was taken. */
  void write(
      DriveWork drive,
      Caller caller,
      int address,
      Step step,
      @Nullable RequestPart part,
      Consumer<Outcome> outcome) {
    Precedence precedence = drive.state.precedence;
    access(
        drive,
        step.unless(() -> precedence.writtenSince(address, caller), Status.CANCELLED)
            .unless(() -> drive.authority.barsParameters(caller.controller()), Status.LOCKED),
        part,
        written -> {
          if (written.isGood() || written.status() == Status.TIMEOUT) {
            precedence.written(address, caller);
          }
          outcome.accept(written);
        });
  }

  void access(DriveWork drive, Step step, @Nullable RequestPart part, Consumer<Outcome> outcome) {
    if (drive.lost()) {
      outcome.accept(Outcome.failed(Status.NO_COMMUNICATION));
    } else {
      parameters.add(new Job(drive, step, false, part, outcome));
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

  /** Rule 4: a stop comes first, lest an old run get through. Without a fault there is no need. */
  private void reset(
      DriveWork drive,
      Caller caller,
      Command reset,
      Outcome fault,
      Function<Command, Job> job,
      Consumer<Outcome> outcome) {
    int word = reset.values().get(0);
    if (!fault.isGood()) {
      outcome.accept(fault);
    } else if (Registers.faultNumber(fault.value()) != 0) {
      stop(
          drive,
          caller,
          ControlWord.STOP,
          stopped -> {
            if (drive.stops.pending()) {
              outcome.accept(stopped.isGood() ? Outcome.failed(Status.CANCELLED) : stopped);
            } else {
              commands.addFirst(job.apply(reset));
            }
          });
    } else if (fault.value() != 0 || drive.state.notRunning()) {
      commands.addFirst(job.apply(reset));
    } else if (word != Registers.RESET) {
      commands.addFirst(job.apply(Command.word(reset.register(), word & ~Registers.RESET)));
    } else {
      // The quiet second after a reset would take a sound motor from its controller.
      outcome.accept(Outcome.good(word));
    }
  }

  private void stopAfter(DriveWork drive, @Nullable Controller cause, String action) {
    if (cause != null) {
      keepStop(
          drive,
          new Caller(Controller.BRIDGE, Role.OPERATOR, clock.nanos()),
          ControlWord.STOP,
          outcome ->
              drive.state.auditor.report(
                  Act.Kind.COMMAND, action, cause, outcome.status(), Act.Values.NONE));
    }
  }

  private void keepStop(
      DriveWork drive, Caller caller, ControlWord word, Consumer<Outcome> outcome) {
    commands.cancel(job -> job.drive.equals(drive) && job.starts, Status.CANCELLED);

    drive.authority.stopAsked();
    drive.state.precedence.stopAsked(caller);
    drive.stops.ask(word, caller.sent().arrivedAt(), outcome);
  }

  private static boolean awaitsStatus(DriveWork drive) {
    return drive.state.health.statusOutdated() && drive.state.health.is(Contact.State.ONLINE);
  }
}
