package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Trust;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that has happened to a drive, or has been asked of it. */
public sealed interface Event {
  /** The events that carry nothing. */
  enum Plain implements Event {
    /** Time has passed. */
    TICK,
    /** The disk holds the drive's entry as it stands, or has failed to take it. */
    STORED,
    /** Also for each further poll that a lost drive fails. */
    DRIVE_LOST,
    /** Something other than a command has been written, which may have changed the status. */
    STATUS_OUTDATED,
    /** The line has hung, and whoever asked for a stop meanwhile has been told that it is kept. */
    LINE_RESUMED,
    /** A reload has brought the drive, which may never have had its PLC's words repeated. */
    BROUGHT_BY_RELOAD,
    /** The PLC has left the exchange, or no longer sends words. Its loss has been dealt with. */
    PLC_LEFT,
    LOCK_BROKEN,
    /** A recipe or a restore begins. */
    CHANGE_BEGUN,
    CHANGE_ENDED,
    /** An engineer says that another drive takes this one's place. */
    REPLACEMENT_BEGUN,
    /** The new drive has its parameters, or an engineer has given the replacement up. */
    REPLACEMENT_ENDED,
    /** The bridge is shutting down, and has lost every controller. */
    LAST_TRIES,
    /** The drive goes out of service. */
    LEAVING
  }

  /** What the drive's output does, as far as a poll shows. */
  enum Output {
    BLOCKED,
    FEEDING,
    UNKNOWN
  }

  /** The drive comes into service, and is handed what its predecessor owed and knew. */
  record Recovered(Owed owed, Identity.Past past) implements Event {}

  /** The check of the drive has come to a verdict. */
  record Checked(Trust trust) implements Event {}

  /** The configuration or the user parameters in force have changed. */
  record Configured(Policy policy) implements Event {}

  /** A reload has come a step further, or has been given up. */
  record Hold(Control.Service service) implements Event {}

  /** Its time is that of the poll's sending. */
  record Polled(StatusWord status, Motor.Fault fault, Output output, long freshUntil)
      implements Event {}

  /** A client, a PLC or a reload asks for a stop. */
  record StopAsked(Caller caller, ControlWord word) implements Event {}

  /** One try of the stop has ended. */
  record StopEnded(Outcome outcome) implements Event {}

  /** A start is ready but for the journal. */
  record StartWaits(Controller sender) implements Event {}

  /** The drive has taken a command, or may have. */
  record Written(Controller sender, Command command, boolean acknowledged) implements Event {}

  /** A start may have been carried out in part, or too late (rule 3). */
  record HalfStarted(Controller sender) implements Event {}

  /** Whoever sends it has checked that the drive has no owner. */
  record LockTaken(Controller holder) implements Event {}

  /** A deliberate hand-off by the holder. */
  record LockExited(Controller holder) implements Event {}

  /** {@code sendsWords}: whether it takes the drive, even from a lock holder. */
  record PlcJoined(Controller plc, boolean sendsWords) implements Event {}

  /** A PLC's program has shown itself, and so takes up a run from before a restart. */
  record PlcSpoke(Controller plc) implements Event {}

  /** A PLC's run has followed a word without one. */
  record PlcEdge(Caller plc) implements Event {}

  /** A session has passed to another user. */
  record HandedOver(Controller before, Controller now) implements Event {}

  /** The reason completes "… is lost: ", and is null at a shutdown. */
  record ControllerLost(Controller controller, @Nullable String reason) implements Event {}

  /** These are the words to put back from now on. */
  record ToPutBack(List<Settings.Word> words) implements Event {}

  /** A parameter has been put back, or given a newer value. */
  record WordSettled(int address) implements Event {}
}
