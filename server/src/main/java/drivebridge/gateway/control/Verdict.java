package drivebridge.gateway.control;

import drivebridge.gateway.model.Outcome;

/** What is to become of a command now. */
public sealed interface Verdict {
  /** This is to go out in its place. */
  record Send(Command command) implements Verdict {}

  /** It ends without the drive. */
  record End(Outcome outcome) implements Verdict {}

  /** It is to be judged again, after this. */
  enum After implements Verdict {
    /** A stop, a reload or the disk. */
    WAITING,
    POLL,
    /** {@link Event.StartWaits}. */
    JOURNAL,
    /** A stop in its sender's name. */
    STOP
  }
}
