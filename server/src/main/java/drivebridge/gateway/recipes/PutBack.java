package drivebridge.gateway.recipes;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One attempt to put back what a recipe has changed. It goes in reverse, so that the drive passes
 * only through settings that it has taken before.
 */
final class PutBack {
  /** Is told of each write that has been tried. */
  interface Witness {
    void tried(Settings.Word word, Status status);
  }

  private static final Logger LOG = LoggerFactory.getLogger(PutBack.class);

  /** The last first. */
  private final Deque<Settings.Word> left = new ArrayDeque<>();

  private final DriveState state;
  private final RecipeWords words;
  private final BooleanSupplier mayLeaveBus;
  private final Witness witness;
  private final Runnable ended;

  /** {@code mayLeaveBus}: whether the terminals may be given the motor back. */
  PutBack(
      DriveState state,
      RecipeWords words,
      BooleanSupplier mayLeaveBus,
      Witness witness,
      Runnable ended) {
    this.state = state;
    this.words = words;
    this.mayLeaveBus = mayLeaveBus;
    this.witness = witness;
    this.ended = ended;
    state.control().settings().words().forEach(left::push);
  }

  void begin() {
    next(-1);
  }

  /**
   * @param stuckIn the stage in which something could not be put back, or -1. An earlier stage is
   *     then left as it is, lest a motor start
   */
  private void next(int stuckIn) {
    Settings.Word word = left.poll();
    int stage = word == null ? -1 : WritePlan.stage(word.address(), word.written(), state.setup());
    if (word == null || stage < stuckIn) {
      ended.run();
      return;
    }
    Consumer<Status> goOn =
        status -> {
          if (status == Status.GOOD) {
            state.rules.accept(new Event.WordSettled(word.address()));
          }
          next(status == Status.GOOD ? stuckIn : stage);
        };
    words.readUnlessKnown(
        word.address(),
        read -> {
          Integer held = words.now(word.address());
          if (held != null && held == word.written() && held != word.old()) {
            write(word, goOn);
            return;
          } else if (held != null ? held != word.old() : read == Status.NOT_FOUND) {
            LOG.warn(
                "{} no longer holds the recipe's value of {}, so that is not put back.",
                state.settings.name(),
                state.settings.family().code(word.address()));
          }
          goOn.accept(read == Status.NOT_FOUND ? Status.GOOD : read);
        });
  }

  private void write(Settings.Word word, Consumer<Status> done) {
    Parameter row = ParameterValues.at(word.address(), state.settings.family());
    boolean leavesBus = WritePlan.leavesBus(word.address(), word.old(), state.setup());
    words.set(
        word.address(),
        word.old(),
        () -> (leavesBus && !mayLeaveBus.getAsBoolean()) || state.barsWriteNow(row),
        status -> {
          witness.tried(word, status);
          done.accept(status);
        });
  }
}
