package drivebridge.app.cli;

import drivebridge.front.users.UserLimits;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit a user to some drives and parameters. */
final class LimitOptions {
  @Option(
      names = "--drive",
      paramLabel = "DRIVE",
      description = "UserLimits the role to this drive. Repeat it for more.")
  private @Nullable List<String> drives;

  @Option(
      names = "--parameters",
      paramLabel = "CODE",
      split = ",",
      description =
          "UserLimits an engineer to these names or codes, such as RampUpTime,RampDownTime.")
  private @Nullable List<String> parameters;

  UserLimits typed() {
    return new UserLimits(drives, parameters);
  }
}
