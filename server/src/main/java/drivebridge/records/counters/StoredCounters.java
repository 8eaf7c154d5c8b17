package drivebridge.records.counters;

import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.OperationTotals;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What counters.json holds. The components' names are stored. Of a drive's entries, the last is the
 * one in use.
 */
record StoredCounters(List<Entry> drives) {
  static final int FORMAT_VERSION = 2;

  /**
   * Another serial number gets another entry, so that a mistyped one loses nothing. After 'drive
   * replace', the entry carries on instead.
   *
   * @param before what the totals were at the last replacement
   * @param awaitsSerialNumber whether the serial number may still be that of the drive before
   */
  record Entry(
      String drive,
      boolean simulated,
      String serialNumber,
      OperationTotals totals,
      OperationTotals before,
      boolean awaitsSerialNumber) {

    static Entry blank(DriveSettings drive) {
      return new Entry(
          drive.name(), drive.simulated(), "", OperationTotals.ZERO, OperationTotals.ZERO, false);
    }

    /** A serial number that is only added or left out changes nothing. */
    boolean isFor(String configured) {
      return awaitsSerialNumber
          || configured.isEmpty()
          || serialNumber.isEmpty()
          || serialNumber.equals(configured);
    }

    Entry with(OperationTotals next) {
      return new Entry(drive, simulated, serialNumber, next, before, awaitsSerialNumber);
    }

    Entry numbered(String configured) {
      return configured.isEmpty() || configured.equals(serialNumber)
          ? this
          : new Entry(drive, simulated, configured, totals, before, false);
    }

    Entry replaced(boolean numbered) {
      return new Entry(drive, simulated, serialNumber, totals, totals, !numbered);
    }
  }

  /** Format 1 knows of no replacement. */
  static void upgrade(JsonNode format1) {
    for (JsonNode drive : format1.path("drives")) {
      if (drive instanceof ObjectNode entry) {
        entry.put("awaitsSerialNumber", false);
        entry.putObject("before").put("powerOnMs", 0).put("operationMs", 0).put("starts", 0);
      }
    }
  }
}
