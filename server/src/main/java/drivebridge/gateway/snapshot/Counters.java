package drivebridge.gateway.snapshot;

/**
 * What has happened to one drive since the bridge started.
 *
 * @param polls status polls, answered or not
 * @param lateReplies those that came after their time-out, which has been counted too
 * @param crcErrors damaged replies, and sound ones that answered something else
 * @param overruns polls that started a whole cycle late
 * @param parameterWrites writes that reached the drive's EEPROM, or may have
 */
public record Counters(
    long polls,
    long timeouts,
    long lateReplies,
    long crcErrors,
    long exceptions,
    long overruns,
    long parameterWrites) {}
