package drivebridge.gateway.model;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A start or stop that nobody has commanded through the bridge.
 *
 * @param time when it was seen
 * @param unseenFor how long the drive had been out of sight before; zero if it was being polled,
 *     and null if it had never been seen
 */
public record MotorChange(Instant time, boolean running, @Nullable Duration unseenFor) {}
