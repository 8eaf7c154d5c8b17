package drivebridge.records.alarms;

import java.util.List;

/**
 * What a restart must not forget. A simulated drive's conditions are kept apart from its real
 * namesake's.
 */
public record StoredAlarms(List<Condition> real, List<Condition> simulated) {
  public static final StoredAlarms NONE = new StoredAlarms(List.of(), List.of());

  /** Whether the same alarms wait for the same people, though they may have come and gone since. */
  boolean asksTheSameAs(StoredAlarms other) {
    return gist(real).equals(gist(other.real)) && gist(simulated).equals(gist(other.simulated));
  }

  private static List<List<Object>> gist(List<Condition> conditions) {
    return conditions.stream()
        .map(
            each ->
                List.of(
                    each.drive(),
                    each.alarm(),
                    each.enabled().on(),
                    each.acknowledged().on(),
                    each.remark().text(),
                    each.finding().causes()))
        .toList();
  }
}
