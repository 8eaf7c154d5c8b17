package drivebridge.app.config;

import java.nio.file.Path;
import java.time.Duration;

/** The archives of the site that the bridge writes by itself. */
public record BackupSettings(Path folder, Duration interval, int kept, boolean withHistory) {}
