package drivebridge.gateway.recipes;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.JobQueue;
import drivebridge.gateway.queue.RequestPart;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Gives one drive's recipes their turns, one at a time, on the line's thread. */
public final class RecipeDispatcher {
  private enum Activity {
    NONE,
    READING,
    WRITING,
    /** What is under way gets no more turns, and ends with what it knows. */
    CLOSED
  }

  private final List<Runnable> waitingForEnd = new ArrayList<>();
  private final DriveState state;
  private final ParameterAccess access;
  private final WritePrecedence precedence;
  private final JobQueue queue;
  private final KeptPutBack kept;
  private final Clock clock;
  private Activity activity = Activity.NONE;
  private int goodRestores;

  public RecipeDispatcher(
      DriveState state,
      ParameterAccess access,
      WritePrecedence precedence,
      JobQueue queue,
      Clock clock) {
    this.state = state;
    this.access = access;
    this.precedence = precedence;
    this.queue = queue;
    this.clock = clock;
    kept = new KeptPutBack(state, clock);
  }

  /** Whether a write to it must wait for the recipe. A scaling parameter waits for reads too. */
  public boolean holdsUp(int address) {
    return activity == Activity.WRITING
        || (activity == Activity.READING && state.setup().stepSwitches().containsValue(address));
  }

  /** Notes another write that the drive has taken. No older word may be put back over it. */
  public void overwritten(int address) {
    state.rules.accept(new Event.WordSettled(address));
    kept.tryAgainSoon();
  }

  /** {@code report} is given the result before the outcome. */
  public void write(
      Caller caller,
      Recipe recipe,
      RequestPart part,
      Consumer<RecipeResult> report,
      Consumer<Outcome> outcome) {
    inTurn(
        Activity.WRITING,
        part,
        stored -> outcome.accept(stored.isGood() ? ifLasting(recipe, report) : stored),
        ended -> {
          if (state.control().authority().barsParameters(caller.controller())) {
            ended.accept(Status.LOCKED);
          } else if (!state.control().settings().whole()
              || (state.control().settings().replacing() && recipe.kind() != Recipe.Kind.RESTORE)) {
            ended.accept(Status.INVALID_STATE);
          } else {
            state.rules.accept(Event.Plain.CHANGE_BEGUN);
            new RecipeWrite(
                    state, words(), recipe, caller, precedence, clock.nanos(), report, ended)
                .begin();
          }
        });
  }

  /** {@code found} is given the values before a good or an unconfirmed outcome. */
  public void read(
      Caller caller,
      List<Parameter> parameters,
      RequestPart part,
      Consumer<List<Double>> found,
      Consumer<Outcome> outcome) {
    Role role = ParameterAccess.readersRole(caller, state);
    inTurn(
        Activity.READING,
        part,
        outcome,
        ended -> {
          RecipeWords words = words();
          words.readAll(
              parameters,
              any -> role,
              unread -> {
                Map<Parameter, Double> values =
                    ParameterValues.of(words.first(), state.settings.family());
                if (unread.isEmpty()) {
                  found.accept(
                      parameters.stream().map(row -> requireNonNull(values.get(row))).toList());
                }
                boolean belied =
                    parameters.stream()
                        .anyMatch(
                            new WritePlan(Map.of(), values, state.settings.family())::isBelied);
                ended.accept(
                    unread.values().stream()
                        .findAny()
                        .orElse(belied ? Status.UNCONFIRMED : Status.GOOD));
              });
        });
  }

  /**
   * Leaves the drive as it is, and lets it start again.
   *
   * @param givenUp is given the addresses before a good outcome
   */
  public void giveUpPutBack(
      Caller caller, Consumer<List<Integer>> givenUp, Consumer<Outcome> outcome) {
    afterWriting(
        () -> {
          List<Settings.Word> words = state.control().settings().toPutBack();
          if (state.control().authority().barsParameters(caller.controller())) {
            outcome.accept(Outcome.failed(Status.LOCKED));
          } else if (words.isEmpty()) {
            outcome.accept(Outcome.failed(Status.INVALID_STATE));
          } else {
            givenUp.accept(words.stream().map(Settings.Word::address).toList());
            state.rules.accept(new Event.ToPutBack(List.of()));
            state.rules.afterStored(() -> outcome.accept(Outcome.good(0)));
          }
        });
  }

  /** How many restores have ended Good, empty ones included. */
  public int goodRestores() {
    return goodRestores;
  }

  /** Begins a kept put-back if one is due. To be called before each turn. */
  public void follow() {
    if (kept.due() && mayBegin()) {
      activity = Activity.WRITING;
      kept.attempt(words(), this::ended);
    }
  }

  /** Runs the task once no recipe is being written. */
  public void afterWriting(Runnable task) {
    if (activity == Activity.WRITING) {
      waitingForEnd.add(task);
    } else {
      task.run();
    }
  }

  /** Also waits for the disk, which decides whether the last recipe may be called Good. */
  public void afterAnswer(Runnable task) {
    afterWriting(
        () -> {
          if (state.rules.page().filter(page -> page.putBackOnDisk()).isPresent()) {
            state.rules.afterStored(task);
          } else {
            task.run();
          }
        });
  }

  public void close() {
    activity = Activity.CLOSED;
  }

  /** A disk that has failed since it took the old words would have a restart put them back. */
  private Outcome ifLasting(Recipe recipe, Consumer<RecipeResult> report) {
    if (state.rules.page().filter(page -> page.failing() && page.putBackOnDisk()).isPresent()) {
      report.accept(RecipeResult.withoutItems(Status.TIMEOUT));
      return Outcome.failed(Status.TIMEOUT);
    }
    goodRestores += recipe.kind() == Recipe.Kind.RESTORE ? 1 : 0;
    return Outcome.good(0);
  }

  private boolean mayBegin() {
    return activity == Activity.NONE
        && state.link.steady()
        && state.control().service() == Control.Service.OPEN;
  }

  private void inTurn(
      Activity wanted,
      RequestPart part,
      Consumer<Outcome> outcome,
      Consumer<Consumer<Status>> work) {
    queue.add(
        new Job(
            state,
            this::mayBegin,
            new Step.Decide(() -> Step.done(0)),
            Job.Kind.PARAMETER,
            part,
            turn -> {
              if (!turn.isGood()) {
                outcome.accept(turn);
                return;
              }
              activity = wanted;
              work.accept(
                  status -> {
                    ended();
                    // Answer after the disk, or a crash could put back a Good recipe.
                    state.rules.afterStored(() -> outcome.accept(Outcome.failed(status)));
                  });
            }));
  }

  private void ended() {
    activity = activity == Activity.CLOSED ? activity : Activity.NONE;
    state.rules.accept(Event.Plain.CHANGE_ENDED);
    List<Runnable> tasks = List.copyOf(waitingForEnd);
    waitingForEnd.clear();
    tasks.forEach(Runnable::run);
  }

  private RecipeWords words() {
    return new RecipeWords(state, access, this::queueStep);
  }

  private void queueStep(Step step, Consumer<Outcome> outcome) {
    BooleanSupplier ready = () -> state.link.steady() || activity == Activity.CLOSED;
    Step unlessClosed =
        new Step.Decide(() -> activity == Activity.CLOSED ? Step.fail(Status.SHUTTING_DOWN) : step);
    queue.add(new Job(state, ready, unlessClosed, Job.Kind.PARAMETER, null, outcome));
  }
}
