package drivebridge.records.alarms;

import static java.util.Objects.requireNonNull;

import drivebridge.support.notice.Ending;
import drivebridge.support.notice.Expiry;
import java.time.Instant;
import java.util.Comparator;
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

  /** It tells of the one that ends first. Each is a cause, and is one anew when it has ended. */
  static AlarmReason ofCertificates(List<Ending> all, Instant now) {
    List<Ending> near =
        all.stream()
            .filter(each -> Expiry.isNear(each.certificate(), now))
            .sorted(Comparator.comparing(Ending::time))
            .toList();
    if (near.isEmpty()) {
      return NONE;
    }
    List<String> causes =
        near.stream().map(each -> Expiry.statement(each.which(), each.certificate(), now)).toList();
    String others =
        near.size() == 1 ? "" : ", and the log names %d more".formatted(near.size() - 1);
    return new AlarmReason(causes, causes.get(0) + others + ".", near.get(0).cure(), null);
  }

  boolean any() {
    return !causes.isEmpty();
  }
}
