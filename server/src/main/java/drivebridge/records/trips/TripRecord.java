package drivebridge.records.trips;

import drivebridge.records.audit.AuditEntry;
import java.time.Instant;
import java.util.List;

/**
 * What is kept of one trip. The components' names are stored.
 *
 * @param number counts the trips of all drives
 * @param time when it was seen
 * @param dated false if it happened at some time before that, while the drive was out of sight
 * @param commands the last command, and the last setpoint if that came later
 * @param faultHistory the drive's own, the newest first
 * @param changes of parameters in the week before it, through the bridge or not
 * @param gaps sentences on what the record lacks
 * @param columns the headings of the polls' values
 * @param polls the oldest first, and last the one that showed the trip
 */
public record TripRecord(
    long number,
    String drive,
    boolean simulated,
    Instant time,
    boolean dated,
    int fault,
    String faultText,
    List<Note> commands,
    List<String> faultHistory,
    List<Note> changes,
    List<String> gaps,
    List<String> columns,
    List<Poll> polls) {

  static final int FORMAT_VERSION = 1;

  /** An entry of the timeline, in words. */
  public record Note(Instant time, String text) {
    public static Note of(AuditEntry entry) {
      return new Note(entry.time(), entry.words());
    }
  }

  /**
   * One poll.
   *
   * @param beforeMs how long before the trip was seen
   * @param status the word from 0x2101
   * @param fault the word from 0x2100
   * @param values one for each column; empty where there was none
   */
  public record Poll(int beforeMs, int status, int fault, List<String> values) {}

  public String faultInWords() {
    return "fault %d (%s)%s%s"
        .formatted(
            fault,
            faultText,
            dated ? "" : ", which came earlier, out of sight",
            simulated ? " (simulated)" : "");
  }

  TripRecord with(List<Note> sent, List<String> history, List<Note> changed, List<String> lacking) {
    return new TripRecord(
        number, drive, simulated, time, dated, fault, faultText, sent, history, changed, lacking,
        columns, polls);
  }

  TripRecord withPolls(List<Poll> all) {
    return new TripRecord(
        number,
        drive,
        simulated,
        time,
        dated,
        fault,
        faultText,
        commands,
        faultHistory,
        changes,
        gaps,
        columns,
        all);
  }
}
