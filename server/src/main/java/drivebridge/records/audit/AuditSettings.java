package drivebridge.records.audit;

import java.nio.file.Path;
import java.time.Duration;

/** The audit trail as it is configured. {@code data} is the folder that holds it. */
public record AuditSettings(Path data, int retentionDays, int maxMegabytes) {
  public static final int DEFAULT_DAYS = 365;
  public static final int DEFAULT_MEGABYTES = 2048;

  long maxBytes() {
    return maxMegabytes * 1_000_000L;
  }

  Duration retention() {
    return Duration.ofDays(retentionDays);
  }
}
