package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Motor;
import drivebridge.gateway.model.MotorChange;
import drivebridge.gateway.model.Trust;
import drivebridge.support.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Tells the starts and stops that the bridge has not caused. It hears all that the rules hear, so
 * it knows of every command that may have reached the drive, whoever sent it.
 */
public final class MotorWatch {
  /** A command explains a change that shows this much later, which is generous on purpose. */
  private static final long SLOWEST_EFFECT = 4 * Motor.TIME_TO_SHOW;

  /** After a longer pause between polls, as on a line that hangs, a change cannot be dated. */
  private static final long LONGEST_PAUSE = millis(15_000);

  private static final long NONE = Long.MIN_VALUE;

  private enum Seen {
    NEVER,
    RUNNING,
    STOPPED,
    TRIPPED
  }

  private final List<Consumer<MotorChange>> listeners = new CopyOnWriteArrayList<>();
  private final Clock clock;
  private Seen seen = Seen.NEVER;
  private long seenAt = NONE;
  private long lostAt = NONE;
  private long startSentAt = NONE;
  private long stopSentAt = NONE;

  MotorWatch(Clock clock) {
    this.clock = clock;
  }

  /** On any thread. The listener runs on the line's, and must not block. */
  public void listen(Consumer<MotorChange> listener) {
    listeners.add(listener);
  }

  /** {@code before} is the state that the event has met. */
  void accept(Control before, Event event, long at) {
    if (event instanceof Event.Polled poll) {
      Trust trust = before.identity().trust();
      // Until the drive is checked, it may be of a make whose status word means something else.
      if (trust == Trust.FITS || trust == Trust.DOUBTED) {
        polled(poll, before.stop().pending(), at);
      }
    } else if (event instanceof Event.Written write) {
      boolean switchesSource = write.command().controlWord().runSource() != 0;
      startSentAt = switchesSource || before.starts(write.command()) ? at : startSentAt;
      stopSentAt = switchesSource ? at : stopSentAt;
    } else if (event instanceof Event.HalfStarted) {
      startSentAt = at;
    } else if (event instanceof Event.StopEnded) {
      stopSentAt = at;
    } else if (event == Event.Plain.DRIVE_LOST) {
      lostAt = at;
    }
  }

  private void polled(Event.Polled poll, boolean stopPending, long at) {
    Seen now =
        poll.status().running()
            ? Seen.RUNNING
            : poll.fault() == Motor.Fault.TRIP ? Seen.TRIPPED : Seen.STOPPED;
    if (now == Seen.RUNNING && seen != Seen.RUNNING) {
      if (!explains(startSentAt)) {
        report(true, at);
      }
      startSentAt = NONE;
    } else if (now != Seen.RUNNING && seen == Seen.RUNNING) {
      if (now == Seen.STOPPED && !stopPending && !explains(stopSentAt)) {
        report(false, at);
      }
      stopSentAt = NONE;
    }
    seen = now;
    seenAt = at;
  }

  private boolean explains(long sentAt) {
    return sentAt + SLOWEST_EFFECT > seenAt && sentAt != NONE;
  }

  private void report(boolean running, long at) {
    Duration unseenFor = null;
    if (seen != Seen.NEVER) {
      boolean watched = lostAt < seenAt && at - seenAt <= LONGEST_PAUSE;
      unseenFor = watched ? Duration.ZERO : Duration.ofNanos(at - seenAt);
    }
    var change = new MotorChange(clock.now(), running, unseenFor);
    listeners.forEach(listener -> listener.accept(change));
  }
}
