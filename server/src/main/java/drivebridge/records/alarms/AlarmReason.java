package drivebridge.records.alarms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an alarm is raised. Its components' names are stored.
 *
 * @param causes a cause that was not there before needs a new acknowledgement
 * @param what happened, as a sentence
 * @param advice what to do, as sentences
 */
public record AlarmReason(List<String> causes, String what, String advice, @Nullable Trip trip) {
  /** A drive's fault, and its last readings before it where there are any. */
  public record Trip(
      int faultCode,
      String faultText,
      @Nullable Double outputFrequency,
      @Nullable Double outputCurrent,
      @Nullable Double dcBusVoltage) {}

  static final AlarmReason NONE = new AlarmReason(List.of(), "", "", null);

  public AlarmReason {
    causes = List.copyOf(causes);
    requireNonNull(what);
    requireNonNull(advice);
  }

  static AlarmReason of(Object cause, String what, String advice) {
    return new AlarmReason(List.of(cause.toString()), what, advice, null);
  }

  boolean any() {
    return !causes.isEmpty();
  }
}
