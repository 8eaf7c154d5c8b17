package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;

/**
 * One request in the place of two, which a drive may or may not allow. It is tried once, at a
 * moment when a refusal can do no harm.
 */
public final class JoinedRead {
  /** The wait after a joined read that got no answer, perhaps because of its length. */
  private static final long PAUSE = millis(20_000);

  private static final int MOST_UNANSWERED_TRIALS = 3;

  /** The drive's reaction to a refusal can be changed at its keypad. */
  private static final long REACTION_IS_FRESH = millis(2000);

  private final DriveState drive;
  private final Request.Read read;
  private boolean allowed;
  private boolean refused;
  private int unansweredTrials;
  private long notBefore;

  public JoinedRead(DriveState drive, Registers.Block block) {
    this.drive = drive;
    read = drive.settings.read(block);
  }

  public Request.Read request() {
    return read;
  }

  /** Whether the drive has answered it since it was last lost. */
  public boolean allowed(long now) {
    return allowed && now >= notBefore;
  }

  /**
   * A refusal shows on the keypad, which is too much for a read-only drive. A motor that terminals
   * can start may be running by the time that the request arrives.
   */
  public boolean mayBeTried(long now) {
    if (allowed
        || refused
        || unansweredTrials >= MOST_UNANSWERED_TRIALS
        || now < notBefore
        || drive.settings.readOnly()
        || !drive.watchdog.known()) {
      return false;
    }
    return (!drive.watchdog.mayStopOnError()
            && drive
                .parameters
                .value(drive.setup().onBusError(), now - REACTION_IS_FRESH)
                .isPresent())
        || (drive.stopped()
            && drive.control().motor().status().runFromBus()
            && !drive.settings.family().tripsOnRefusal());
  }

  /** Takes any transaction of the drive. */
  public void learn(Transaction done) {
    if (!done.request().equals(read)
        || done.result() instanceof Result.Deferred
        || done.result() instanceof Result.NotSent) {
      return;
    }
    if (done.result() instanceof Result.Values) {
      allowed = true;
      unansweredTrials = 0;
    } else {
      // Not tried again even after a loss, or a bad cable would fill the keypad with warnings.
      refused |= done.result() instanceof Result.Refused refusal && refusal.meansNotDone();
      allowed &= !refused;
      unansweredTrials += allowed ? 0 : 1;
      notBefore = done.endedAt() + PAUSE;
    }
  }

  /** A drive that comes back may be another one. */
  public void forget() {
    allowed = false;
  }
}
