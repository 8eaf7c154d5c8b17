package drivebridge.app.bridge;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** Records the bridge's own start and end. A file that only the end deletes tells of a crash. */
final class RunLog {
  private final Path mark;
  private final AuditWriter trail;
  private final Clock clock;

  RunLog(Path data, AuditWriter trail, Clock clock) {
    mark = data.resolve("running");
    this.trail = trail;
    this.clock = clock;
  }

  void started() throws IOException {
    String text = "drivebridge %s has started.".formatted(Version.number());
    if (Files.exists(mark)) {
      record(
          "StartedAfterCrash",
          text + " Its last run did not end in order, as after a crash or a power cut.");
      return;
    }
    record("Started", text);
    try {
      AtomicFile.write(mark, new byte[0]);
    } catch (IOException e) {
      // A notice tells of a folder that takes no writes.
    }
  }

  void ended(boolean stopsDelivered) {
    record(
        "Ended",
        stopsDelivered
            ? "drivebridge has ended in order."
            : "drivebridge has ended, and still owes a stop or a put-back.");
    FileUtils.deleteQuietly(mark.toFile());
  }

  private void record(String action, String text) {
    trail.record(
        AuditEntry.observed(clock.now(), AuditKind.BRIDGE, "", action, AuditValues.NONE, text));
  }
}
