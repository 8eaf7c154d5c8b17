package drivebridge.gateway.cycle;

import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.queue.LineQueues;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * A line's settings and drives as they are configured. The line's thread follows them a moment
 * later. Thread-safe.
 */
final class LineDrives {
  private final Supplier<String> adapter;
  private final LineQueues queues;
  private final Executor listeners;
  private final Clock clock;
  private volatile LineSettings settings;
  private volatile List<DriveOnLine> all = List.of();

  LineDrives(
      LineSettings settings,
      Supplier<String> adapter,
      LineQueues queues,
      Executor listeners,
      Clock clock) {
    this.adapter = adapter;
    this.settings = settings;
    this.queues = queues;
    this.listeners = listeners;
    this.clock = clock;
    change(settings, List.of());
  }

  LineSettings settings() {
    return settings;
  }

  List<DriveOnLine> all() {
    return all;
  }

  /** Those that stay get the new settings of their names, and the others are made anew. */
  void change(LineSettings next, List<DriveOnLine> staying) {
    settings = next;
    all = next.drives().stream().map(drive -> keepOrMake(drive, staying)).toList();
  }

  private DriveOnLine keepOrMake(DriveSettings drive, List<DriveOnLine> staying) {
    for (DriveOnLine kept : staying) {
      if (kept.state.settings.name().equals(drive.name())) {
        kept.state.settings = drive;
        return kept;
      }
    }
    return new DriveOnLine(drive, this::settings, adapter, queues, listeners, clock);
  }
}
