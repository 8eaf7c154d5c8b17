package drivebridge.gateway.requests;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.Registers;
import drivebridge.gateway.commands.CommandGate;
import drivebridge.gateway.control.Command;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.SendTime;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.support.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One operation of a request, from its admission to its answer. It ends in exactly one outcome. */
public final class Operation {
  /** What it does, which decides what it waits for. */
  public enum Kind {
    STOP(RequestQuota.UNLIMITED),
    TRIP(RequestQuota.COMMAND),
    COMMAND(RequestQuota.COMMAND),
    PARAMETER_WRITE(RequestQuota.PARAMETER),
    PARAMETER_READ(RequestQuota.PARAMETER),
    USER_PARAMETERS(RequestQuota.SETTING),
    LOCK(RequestQuota.SETTING),
    /** Asks after the lock, and changes nothing. */
    LOCK_QUERY(RequestQuota.SETTING),
    /** Asks whether the drive can be taken out of service. */
    REMOVAL(RequestQuota.UNLIMITED);

    final RequestQuota quota;

    Kind(RequestQuota quota) {
      this.quota = quota;
    }

    public static Kind of(Command command) {
      return command.controlWord().stops() ? STOP : command.trips() ? TRIP : COMMAND;
    }

    boolean changesNothing() {
      return this == PARAMETER_READ || this == LOCK_QUERY || this == REMOVAL;
    }
  }

  /** Begins it, on the line's thread. */
  public interface Work {
    void begin(RequestPart part, Consumer<Outcome> outcome);
  }

  /** Long enough for a run that was sent right behind a write to arrive before its refusal. */
  private static final long REFUSED_WRITE_PAUSE = millis(50);

  /** The gate of its drive, which also serves to tell drives apart. */
  public final CommandGate gate;

  public final Caller caller;
  final Kind kind;
  public final CompletableFuture<Outcome> answer = new CompletableFuture<>();

  private final @Nullable Command command;
  private final Work work;

  /** Set before the line has it, or on the line's thread. */
  private @Nullable Status refusal;

  private volatile boolean begun;
  private @Nullable Outcome outcome;
  private long answeredAt = Clock.NEVER;

  public Operation(
      CommandGate gate, Caller caller, Kind kind, @Nullable Command command, Work work) {
    this.gate = gate;
    this.caller = caller;
    this.kind = kind;
    this.command = command;
    this.work = work;
  }

  /** Refuses it without the drive. It keeps its place, since a run may follow it. */
  public Operation refuse(Status status) {
    refusal = refusal == null ? status : refusal;
    return this;
  }

  /** Refuses it unless its caller has that role on its drive. */
  public Operation needs(Role role) {
    return permitted(caller.has(role, gate.driveName()));
  }

  /** Refuses it unless its caller's rights allow it. */
  public Operation permitted(boolean allowed) {
    return allowed ? this : refuse(Status.ACCESS_DENIED);
  }

  /** This operation, with other work if the condition no longer holds when its turn comes. */
  public Operation onlyIf(BooleanSupplier condition, Work otherwise) {
    Work either =
        (part, ended) ->
            (kind == Kind.STOP || condition.getAsBoolean() ? work : otherwise).begin(part, ended);
    var guarded = new Operation(gate, caller, kind, command, either);
    guarded.refusal = refusal;
    return guarded;
  }

  @Nullable Status refusal() {
    return refusal;
  }

  boolean isStop() {
    return kind == Kind.STOP && refusal == null;
  }

  boolean starts() {
    return command != null && gate.starts(command);
  }

  boolean setsFrequency() {
    return command != null && command.valueFor(Registers.SETPOINT).isPresent();
  }

  /** Whether a run that is sent behind it may count on it. */
  boolean isWrite() {
    return !kind.changesNothing() && kind != Kind.LOCK;
  }

  /** Once it has ended. A run that a stop has overtaken has left nothing undone. */
  boolean isFailedWrite() {
    Status status = requireNonNull(outcome).status();
    return isWrite() && status != Status.GOOD && !(starts() && status == Status.CANCELLED);
  }

  /** Whether it starts the motor, or gives it a direction. */
  boolean steers() {
    return command != null
        && command.sets().anyMatch(register -> register == Registers.CONTROL_WORD);
  }

  void begin(RequestPart part, Consumer<Outcome> ended) {
    begun = true;
    work.begin(part, ended);
  }

  boolean begun() {
    return begun;
  }

  /** Null until it has ended. */
  @Nullable Outcome outcome() {
    return outcome;
  }

  /** Takes the outcome, and returns when it is to be answered. */
  long end(Outcome result) {
    outcome = result;
    SendTime sent = caller.sent();
    if (caller.request() != null
        && sent.seemsLate()
        && (result.status() == Status.CANCELLED || result.status() == Status.BUSY)) {
      caller.request().refusedAsLate();
      return sent.arrivedAt() + SenderClock.SECOND_TRY;
    }
    return isFailedWrite() ? sent.arrivedAt() + REFUSED_WRITE_PAUSE : 0;
  }

  void sendAnswer(long now) {
    answeredAt = now;
    answer.complete(requireNonNull(outcome));
  }

  long answeredAt() {
    return answeredAt;
  }

  /** On any thread, for a line that will not answer. A stop is still kept. */
  void answerWithoutLine(Status status) {
    if (isStop() && status == Status.NO_COMMUNICATION && !answer.isDone()) {
      gate.oweStop();
    }
    boolean mayBeDone = begun && kind != Kind.STOP;
    answer.complete(
        Outcome.failed(refusal != null ? refusal : mayBeDone ? Status.TIMEOUT : status));
  }
}
