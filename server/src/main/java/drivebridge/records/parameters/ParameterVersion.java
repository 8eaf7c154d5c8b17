package drivebridge.records.parameters;

import java.time.Instant;

/** One step in a drive's record. The components' names are stored. */
public sealed interface ParameterVersion {
  /** Counted from 1 for each drive. */
  int number();

  Instant time();

  /** All of a drive's words, as a person has approved them. */
  record Approval(int number, Instant time, String user, ApprovedSet set)
      implements ParameterVersion {}

  /**
   * One word has changed.
   *
   * @param after when the old word was last seen
   * @param to {@link Sighting#MISSING} if the drive no longer has the parameter
   * @param inReplacement whether the bridge wrote it while the drive was being replaced
   */
  record Change(
      int number,
      Instant time,
      Instant after,
      int address,
      int from,
      int to,
      boolean throughBridge,
      boolean inReplacement)
      implements ParameterVersion {}
}
