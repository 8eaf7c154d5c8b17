package drivebridge.gateway.replacement;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.recipes.RecipeDispatcher;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the steps of one drive's replacement, one at a time, on the line's thread. */
public final class ReplacementDispatcher {

  private final DriveState state;
  private final ParameterAccess access;
  private final RecipeDispatcher recipes;
  private boolean busy;

  /** The link's status when the new drive was connected. After a loss it may be another drive. */
  private @Nullable LinkStatus connected;

  private int restoresBeforeConnect;

  public ReplacementDispatcher(DriveState state, ParameterAccess access, RecipeDispatcher recipes) {
    this.state = state;
    this.access = access;
    this.recipes = recipes;
  }

  /** {@code found} is the report that the person has agreed to, where the step needs one. */
  public void take(ReplacementStep step, String found, Attempt attempt, Consumer<Outcome> outcome) {
    if (state.control().authority().barsParameters(attempt.caller().controller())) {
      outcome.accept(Outcome.failed(Status.LOCKED));
      return;
    } else if (busy || (step != ReplacementStep.BEGIN && !settings().replacing())) {
      attempt
          .report()
          .accept(busy ? "Another step is under way. Try again." : "No replacement has begun.");
      outcome.accept(Outcome.failed(Status.INVALID_STATE));
      return;
    }
    busy = true;
    Consumer<Outcome> end =
        ended -> {
          busy = false;
          outcome.accept(ended);
        };
    switch (step) {
      case BEGIN -> attempt.run(mayBegin(attempt), end, () -> begin(attempt, end));
      case FIND ->
          attempt.run(
              find(attempt, (report, moves) -> attempt.done(report)),
              end,
              () -> end.accept(Outcome.good(0)));
      case CONNECT -> connect(found, attempt, end);
      case FINISH ->
          attempt.run(
              mayFinish(attempt), end, () -> store(Event.Plain.REPLACEMENT_ENDED, attempt, end));
      case GIVE_UP ->
          recipes.afterWriting(
              () -> {
                dropPutBack();
                store(Event.Plain.REPLACEMENT_ENDED, attempt, end);
              });
    }
  }

  /**
   * What is to be put back at the first beginning is the old drive's. At a later one it is the new
   * drive's, and stays.
   */
  private void begin(Attempt attempt, Consumer<Outcome> end) {
    if (!settings().replacing()) {
      state.rules.accept(Event.Plain.REPLACEMENT_BEGUN);
      dropPutBack();
    }
    store(Event.Plain.REPLACEMENT_BEGUN, attempt, end);
  }

  private Step mayBegin(Attempt attempt) {
    return attempt.patiently(
        () -> {
          if (settings().changing() || !(state.link.lost() || state.control().motor().known())) {
            return Step.Wait.OTHER;
          }
          return state.link.lost() || state.stopped() ? Step.done(0) : running(attempt);
        },
        () -> attempt.refuse("A recipe or a restore is being written. Try again."));
  }

  private Step mayFinish(Attempt attempt) {
    return new Step.Decide(
        () -> {
          if (!state.link.status().equals(connected) || !state.identity.status().fits()) {
            return attempt.refuse(
                "The new drive has not been connected, or has been lost since. Try again.");
          } else if (recipes.goodRestores() == restoresBeforeConnect) {
            return attempt.refuse(
                "The new drive has had no restore since it was connected. Restore its parameters first.");
          }
          return settings().whole()
              ? Step.done(0)
              : attempt.refuse("The restore has not ended whole. Try again.");
        });
  }

  /** A hold that a crash would forget is none, so that is refused. It stays in force meanwhile. */
  private void store(Event event, Attempt attempt, Consumer<Outcome> end) {
    connected = null;
    state.rules.accept(event);
    state.rules.afterStored(
        () -> {
          if (settings().replacing() && journalFails()) {
            attempt
                .report()
                .accept(
                    "The bridge cannot write its journal, so a restart would allow starts. Check its disk.");
            end.accept(Outcome.failed(Status.INVALID_STATE));
          } else {
            end.accept(Outcome.good(0));
          }
        });
  }

  private Step find(Attempt attempt, NewDrive.Found then) {
    return state.link.lost()
        ? new NewDrive(attempt).find(then)
        : inPlace(
            attempt,
            () ->
                then.with(
                    "A drive at rest answers as %s already. %s"
                        .formatted(place(attempt), state.identity.status().evidence()),
                    List.of()));
  }

  /** It looks once more, and goes on only with what the person has been shown. */
  private void connect(String found, Attempt attempt, Consumer<Outcome> end) {
    connected = null;
    Step moved =
        find(
            attempt,
            (report, moves) -> {
              if (!report.equals(found)) {
                return attempt.refuse(
                    "What answers is not what was agreed to, so nothing was written. Try again.");
              }
              return journalFails()
                  ? attempt.refuse("The bridge cannot write its journal. Check its disk.")
                  : new NewDrive(attempt).move(moves);
            });
    attempt.run(
        moved,
        end,
        () ->
            attempt.run(
                inPlace(attempt, () -> takeRunCommand(attempt)),
                end,
                () -> {
                  restoresBeforeConnect = recipes.goodRestores();
                  connected = state.link.status();
                  state.rules.afterStored(() -> end.accept(Outcome.good(0)));
                }));
  }

  private void dropPutBack() {
    state.rules.accept(new Event.ToPutBack(List.of()));
  }

  /** Goes on once the drive answers in its place, fits, is at rest, and has had any kept stop. */
  private Step inPlace(Attempt attempt, Supplier<Step> then) {
    return attempt.patiently(
        () -> {
          if (!state.link.steady() || !state.identity.settled() || settings().changing()) {
            return Step.Wait.OTHER;
          } else if (!state.identity.status().fits()) {
            return attempt.refuse(
                state.identity.status().evidence()
                    + " Look at its nameplate. Then correct 'family' and reload, or run 'drive confirm', and try again.");
          } else if (place(attempt).equals(Address.FACTORY)
              && attempt.line().neighboursOf(state).stream().anyMatch(other -> other.link.lost())) {
            return attempt.refuse(
                "Every new drive answers in this place, and another drive of the line is silent too. Bring that one back first.");
          } else if (state.control().stop().pending()
              && state.control().motor().status().runFromBus()) {
            return Step.Wait.OTHER;
          }
          return !state.stopped()
              ? running(attempt)
              : state.control().stop().pending() ? Step.Wait.OTHER : then.get();
        },
        () ->
            state.link.lost()
                ? attempt.toKeypad(
                    "The new drive does not answer as %s. It may have to be switched off and on."
                        .formatted(place(attempt)))
                : attempt.refuse(
                    "The new drive has not come to rest, or is still being checked. Try again."));
  }

  /** So that neither its keypad nor its terminals can start it on half a restore. */
  private Step takeRunCommand(Attempt attempt) {
    int register = state.setup().address(ParameterPurpose.RUN_SOURCE);
    int bus = state.setup().runFromBus().get(0);
    String code = state.settings.family().code(register);
    return access
        .writeRegister(register, bus)
        .unless(() -> !state.stopped() || !state.identity.status().fits(), Status.INVALID_STATE)
        .andThen(
            written -> {
              state.auditor.register(attempt.caller().audited(), register, bus, written);
              return written.isGood()
                  ? attempt.done(
                      "The new drive is in its place, and takes its run command from the bus.")
                  : attempt.refuse(
                      "%s could not be set to %d. Stop the new drive, unlock its parameters, and try again."
                          .formatted(code, bus));
            });
  }

  private Step running(Attempt attempt) {
    return attempt.refuse(
        "The drive that answers as %s is running. Stop it, and try again."
            .formatted(place(attempt)));
  }

  private Address place(Attempt attempt) {
    return new Address(state.settings.unit(), SerialSetting.of(attempt.line().timing()));
  }

  private boolean journalFails() {
    return state.rules.page().filter(Journal.Page::failing).isPresent();
  }

  private Settings settings() {
    return state.control().settings();
  }
}
