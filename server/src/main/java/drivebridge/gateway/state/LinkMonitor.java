package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.field.modbus.FailureAdvice;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Result.Unanswered;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.LinkStatus.State;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides from the status polls whether a drive is there, and logs each change once. */
public final class LinkMonitor {
  static final int FAILURES_UNTIL_LOST = 3;

  private static final Logger LOG = LoggerFactory.getLogger(LinkMonitor.class);

  /** The VFD-E's manual asks for this pause after a reset over the bus (p. 4-113). */
  private static final long QUIET_TIME = millis(1000);

  private final DriveSettings drive;
  private final Transport transport;
  private @Nullable FailureAdvice failure;
  private LinkStatus status;
  private int failures;
  private long quietUntil;
  private int silentPolls;

  LinkMonitor(DriveSettings drive, Transport transport, Instant now) {
    this.transport = transport;
    this.drive = drive;
    status = new LinkStatus(drive.testMode() ? State.TEST_MODE : State.STARTING, now);
  }

  public LinkStatus status() {
    return status;
  }

  public boolean is(State state) {
    return status.state() == state;
  }

  public boolean lost() {
    return status.lost();
  }

  /** Whether work that can wait should be sent: to a failing drive it would delay the verdict. */
  public boolean steady() {
    return is(State.ONLINE) && failures == 0;
  }

  /** Whether it is lost, and its last polls have brought not even a damaged reply. */
  public boolean silent() {
    return is(State.LOST) && silentPolls >= FAILURES_UNTIL_LOST;
  }

  public long quietUntil() {
    return quietUntil;
  }

  public void reset(Transaction reset) {
    quietUntil = reset.endedAt() + QUIET_TIME;
    enter(State.RESETTING, reset.time());
  }

  public void pollAnswered(Instant time) {
    if (is(State.LOST)) {
      LOG.info("{} answers again.", drive.name());
    } else if (is(State.STARTING)) {
      LOG.info("{} answers as unit {}.", drive.name(), drive.unit());
    }
    failures = 0;
    silentPolls = 0;
    failure = null;
    enter(State.ONLINE, time);
  }

  public void pollFailed(Result cause, Instant time) {
    silentPolls = cause == Unanswered.TIMEOUT ? silentPolls + 1 : 0;
    FailureAdvice why = FailureAdvice.of(cause, transport);
    // Silence says least, so a cause that shows between the silences is kept.
    boolean telling = cause != Unanswered.TIMEOUT || failure == null;
    boolean endsSilence =
        failure != null
            && failure.equals(FailureAdvice.of(Unanswered.TIMEOUT, transport))
            && !why.cause().equals(failure.cause());
    failure = telling ? why : requireNonNull(failure);
    if (is(State.LOST) ? endsSilence : ++failures >= FAILURES_UNTIL_LOST) {
      // A lost port has said so itself, once for all its drives.
      if (cause != Unanswered.PORT_LOST) {
        LOG.warn(
            "{} (unit {}) is lost: {}. {}",
            drive.name(),
            drive.unit(),
            failure.cause(),
            failure.advice());
      }
      lose(time);
    }
  }

  /** Why its polls fail; null while they do not. */
  public @Nullable FailureAdvice failure() {
    return failure;
  }

  void lose(Instant time) {
    enter(State.LOST, time);
  }

  private void enter(State state, Instant time) {
    if (!is(state) && !is(State.TEST_MODE)) {
      status = new LinkStatus(state, time);
    }
  }
}
