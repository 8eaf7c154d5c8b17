package drivebridge.front.mqtt.format;

import java.util.List;

/**
 * All of a drive's metrics as they stand.
 *
 * @param name as a level of a topic
 * @param online whether the drive answers
 * @param time in ms since 1970
 */
public record DriveReport(String name, boolean online, List<Metric> metrics, long time) {}
