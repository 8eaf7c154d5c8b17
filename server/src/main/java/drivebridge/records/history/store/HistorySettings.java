package drivebridge.records.history.store;

import drivebridge.support.files.DataFolder;
import java.nio.file.Path;

/** The history as it is configured. {@code data} is the folder that holds it. */
public record HistorySettings(Path data, int retentionDays, int maxMegabytes, StoredNames names) {
  /** What the name of the {@link Tail}'s file has after the database's. */
  public static final String TAIL_ENDING = "-tail";

  public HistorySettings(Path data, int retentionDays, int maxMegabytes) {
    this(data, retentionDays, maxMegabytes, StoredNames.ALL_REAL);
  }

  public HistorySettings with(StoredNames others) {
    return new HistorySettings(data, retentionDays, maxMegabytes, others);
  }

  public Path file() {
    return fileIn(data);
  }

  static Path fileIn(Path data) {
    return data.resolve(DataFolder.HISTORY);
  }

  long maxBytes() {
    return maxMegabytes * 1_000_000L;
  }
}
