package drivebridge.alarms;

import java.util.List;

/**
 * What a restart must not forget. A simulated drive's conditions are kept apart from its real
 * namesake's.
 */
public record StoredAlarms(List<Condition> real, List<Condition> simulated) {
  public static final StoredAlarms NONE = new StoredAlarms(List.of(), List.of());
}
