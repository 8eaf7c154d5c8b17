package drivebridge.records.counters;

import drivebridge.gateway.model.OperationTotals;
import java.util.List;

/**
 * What counters.json holds. The components' names are stored. Of a drive's entries, the last is the
 * one in use.
 */
record StoredCounters(List<Entry> drives) {
  static final int FORMAT_VERSION = 1;

  /**
   * A drive that has been replaced keeps its entry, so that a mistyped serial number loses nothing.
   */
  record Entry(String drive, boolean simulated, String serialNumber, OperationTotals totals) {
    Entry with(OperationTotals next) {
      return new Entry(drive, simulated, serialNumber, next);
    }
  }
}
