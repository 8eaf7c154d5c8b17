package drivebridge.records.parameters;

import drivebridge.gateway.model.DriveSettings;

/**
 * Whose record it is. A simulated drive's is kept apart from its real namesake's. The components'
 * names are stored.
 */
public record RecordKey(String drive, boolean simulated) {
  public RecordKey(DriveSettings settings) {
    this(settings.name(), settings.simulated());
  }
}
