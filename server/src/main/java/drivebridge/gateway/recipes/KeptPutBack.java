package drivebridge.gateway.recipes;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tries again and again to put back what a failed recipe has left, as a kept stop is repeated. */
final class KeptPutBack {
  private static final Logger LOG = LoggerFactory.getLogger(KeptPutBack.class);

  private static final long PAUSE = millis(2000);

  /** Refusals show on the keypad, and writes wear the EEPROM, so the pause grows after them. */
  private static final long LONGEST_PAUSE = millis(600_000);

  private final DriveState state;
  private final Clock clock;
  private long dueAt;
  private long pause;

  KeptPutBack(DriveState state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  boolean due() {
    if (state.control().settings().toPutBack().isEmpty() || state.link.lost()) {
      dueAt = 0;
      pause = 0;
      return false;
    }
    // A new setting of an input could start a new drive that still obeys its terminals.
    return clock.nanos() >= dueAt
        && state.link.steady()
        && (!state.control().settings().replacing()
            || state.control().motor().status().runFromBus())
        && state.identity.status().fits()
        && state.rules.page().filter(page -> !page.hasForeignWords()).isPresent();
  }

  /** Nobody waits for this, so it never gives the motor to terminals that might start it. */
  void attempt(RecipeWords words, Runnable ended) {
    new PutBack(
            state,
            words,
            () -> false,
            (word, status) -> {
              if (status == Status.GOOD) {
                var values = new AuditValues(word.written(), word.old(), "raw");
                state.auditor.write(Controller.BRIDGE, word.address(), Outcome.good(0), values);
              }
            },
            () -> {
              pause = words.wasDenied() ? Math.min(2 * pause + PAUSE, LONGEST_PAUSE) : PAUSE;
              dueAt = clock.nanos() + pause;
              if (state.control().settings().whole()) {
                LOG.info(
                    "{} has been put back as it was before its recipe.", state.settings.name());
                state.auditor.report(
                    AuditKind.PARAMETER,
                    "KeptPutBack",
                    Controller.BRIDGE,
                    Status.GOOD,
                    AuditValues.NONE);
              }
              ended.run();
            })
        .begin();
  }

  /** Another write may have removed what was in the way, such as a password. */
  void tryAgainSoon() {
    dueAt = Math.min(dueAt, clock.nanos() + PAUSE);
  }
}
