package drivebridge.records.export;

import drivebridge.drive.family.Family;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What is to be exported, and how it is written.
 *
 * @param family null if the drive is no longer configured
 * @param every zero for a row at each change
 * @param events whether it is the alarms, and not the values
 * @param semicolons for a spreadsheet that has a decimal comma
 * @param forAnyone whether the alarms are as {@link Condition#forAnyone} has them
 */
public record ExportRequest(
    String drive,
    @Nullable Family family,
    Instant from,
    Instant to,
    Duration every,
    boolean events,
    ZoneId zone,
    boolean semicolons,
    boolean forAnyone) {
  /** For someone who may see all of it. */
  public ExportRequest(
      String drive,
      @Nullable Family family,
      Instant from,
      Instant to,
      Duration every,
      boolean events,
      ZoneId zone,
      boolean semicolons) {
    this(drive, family, from, to, every, events, zone, semicolons, false);
  }

  TimeSpan span() {
    return new TimeSpan(Ticks.of(from), Ticks.of(to));
  }
}
