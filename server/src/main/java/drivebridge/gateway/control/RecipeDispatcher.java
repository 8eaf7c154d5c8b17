package drivebridge.gateway.control;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Parameter;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.writeplan.ParameterValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Gives one drive's recipes their turns, one at a time, on the line's thread. */
public final class RecipeDispatcher {
  private final List<Runnable> waitingForEnd = new ArrayList<>();
  private final DriveState state;
  private final ParameterAccess access;
  private final ControlAuthority authority;
  private final WritePrecedence precedence;
  private final JobQueue queue;
  private boolean busy;
  private volatile boolean writing;
  private boolean closed;

  /** Set on any thread. */
  private volatile boolean held;

  public RecipeDispatcher(
      DriveState state,
      ParameterAccess access,
      ControlAuthority authority,
      WritePrecedence precedence,
      JobQueue queue) {
    this.state = state;
    this.access = access;
    this.authority = authority;
    this.precedence = precedence;
    this.queue = queue;
  }

  /**
   * Whether another write to the parameter must wait. One that scales others would also spoil a
   * read.
   */
  boolean holdsUp(int address) {
    return writing || (busy && state.setup().stepSwitches().containsValue(address));
  }

  /** {@code report} is given the result before the outcome. */
  public void write(
      Caller caller,
      Map<Parameter, Double> wanted,
      RequestPart part,
      Consumer<RecipeResult> report,
      Consumer<Outcome> outcome) {
    BooleanSupplier barred = () -> authority.barsParameters(caller.controller());
    inTurn(
        part,
        outcome,
        ended -> {
          // Before the look at the hold, so that one of the two threads sees the other.
          writing = true;
          if (held || barred.getAsBoolean()) {
            ended.accept(held ? Status.BUSY : Status.LOCKED);
          } else {
            new RecipeWrite(state, words(), wanted, caller, precedence, report, ended)
                .begin(barred);
          }
        });
  }

  /** {@code found} is given the values before a good outcome. */
  public void read(
      Caller caller,
      List<Parameter> parameters,
      RequestPart part,
      Consumer<List<Double>> found,
      Consumer<Outcome> outcome) {
    Role role = ParameterDispatcher.readersRole(caller, state);
    inTurn(
        part,
        outcome,
        ended -> {
          RecipeWords words = words();
          words.readAll(
              parameters,
              any -> role,
              unread -> {
                if (unread.isEmpty()) {
                  Map<Parameter, Double> values =
                      ParameterValues.of(words.first(), state.settings.family());
                  found.accept(
                      parameters.stream().map(row -> requireNonNull(values.get(row))).toList());
                }
                ended.accept(unread.values().stream().findAny().orElse(Status.GOOD));
              });
        });
  }

  /** Runs the task once no recipe is being written. */
  public void afterWriting(Runnable task) {
    if (writing) {
      waitingForEnd.add(task);
    } else {
      task.run();
    }
  }

  /** While the drive is about to be removed, no recipe begins. */
  public void hold(boolean on) {
    held = on;
  }

  /** On any thread. */
  public boolean writing() {
    return writing;
  }

  /** From now on a recipe that is under way gets no more turns, and ends with what it knows. */
  public void close() {
    closed = true;
  }

  private void inTurn(
      RequestPart part, Consumer<Outcome> outcome, Consumer<Consumer<Status>> work) {
    Consumer<Status> ended =
        status -> {
          busy = false;
          writing = false;
          outcome.accept(Outcome.failed(status));
          waitingForEnd.forEach(Runnable::run);
          waitingForEnd.clear();
        };
    queue.add(
        new Job(
            state,
            () -> state.link.steady() && !busy && !held,
            new Step.Decide(() -> Step.done(0)),
            Job.Kind.OTHER,
            part,
            turn -> {
              if (turn.isGood()) {
                busy = true;
                work.accept(ended);
              } else {
                outcome.accept(turn);
              }
            }));
  }

  private RecipeWords words() {
    return new RecipeWords(
        state,
        access,
        (step, outcome) -> {
          if (closed) {
            outcome.accept(Outcome.failed(Status.SHUTTING_DOWN));
          } else {
            queue.add(new Job(state, state.link::steady, step, Job.Kind.OTHER, null, outcome));
          }
        });
  }
}
