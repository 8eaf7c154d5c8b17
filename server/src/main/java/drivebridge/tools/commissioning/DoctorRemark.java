package drivebridge.tools.commissioning;

import java.io.IOException;
import java.util.Locale;

/** One line of the doctor's report. {@code subject} names a line, a drive or PROFIBUS. */
public record DoctorRemark(Level level, String subject, String text) {
  /** Only a problem needs doing something about. */
  public enum Level {
    OK,
    NOTE,
    PROBLEM
  }

  public static DoctorRemark portFailed(String subject, String port, IOException failure) {
    return new DoctorRemark(
        Level.PROBLEM,
        subject,
        "the port %s cannot be used: %s.".formatted(port, failure.getMessage()));
  }

  @Override
  public String toString() {
    return "%-8s %s: %s"
        .formatted(
            level == Level.PROBLEM ? level : level.name().toLowerCase(Locale.ROOT), subject, text);
  }
}
