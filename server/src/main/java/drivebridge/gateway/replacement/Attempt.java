package drivebridge.gateway.replacement;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One call of a step: who waits for it, and the ways in which it can end.
 *
 * @param report is given the sentences for the person
 */
public record Attempt(Caller caller, DriveState drive, LineAround line, Consumer<String> report) {

  /** For one wait. A lost drive's probes come seconds apart. */
  private static final long PATIENCE = millis(20_000);

  DriveSettings settings() {
    return drive.settings;
  }

  Step done(String text) {
    report.accept(text);
    return Step.done(0);
  }

  Step refuse(String text) {
    report.accept(text);
    return Step.fail(Status.INVALID_STATE);
  }

  /** Refuses, and says how to bring the new drive into its place by hand. */
  Step toKeypad(String why) {
    Family family = settings().family();
    SerialSetting setting = SerialSetting.of(line.timing());
    return refuse(
        "%s At the new drive's keypad, set %s to %d and %s. Then try again."
            .formatted(
                why,
                family.parameter(ParameterPurpose.UNIT).code(),
                settings().unit(),
                setting.keypadWay(family).orElse("its serial port to " + setting)));
  }

  /**
   * Asks again and again, until the decision is not to wait or the patience is used up. Nothing
   * goes on once the person has gone.
   */
  Step patiently(Supplier<Step> decision, Supplier<Step> otherwise) {
    long until =
        line.clock().nanos() + PATIENCE + millis(Math.round(10 * line.periodMs().getAsDouble()));
    return new Step.Decide(
        () ->
            caller.controller().loss().isPresent()
                ? Step.fail(Status.CANCELLED)
                : (line.clock().nanos() < until ? decision : otherwise).get());
  }

  /** {@code then} is called once, after a good end, and so may change things. */
  void run(Step step, Consumer<Outcome> failed, Runnable then) {
    line.queue()
        .add(
            new Job(
                drive,
                () -> true,
                step,
                Job.Kind.REPLACEMENT,
                null,
                outcome -> {
                  if (outcome.isGood()) {
                    then.run();
                  } else {
                    failed.accept(outcome);
                  }
                }));
  }
}
