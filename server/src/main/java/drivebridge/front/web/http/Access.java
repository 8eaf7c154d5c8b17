package drivebridge.front.web.http;

import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import org.jspecify.annotations.Nullable;

/**
 * Who may use a route. These only ask the user's {@link Rights}, as the gateway does again for
 * whatever reaches it, and the page shows its buttons by them.
 */
public enum Access {
  ANYONE(""),
  USER(""),
  OPERATOR("the operator's role for this drive"),
  PARAMETERS("the right to write this drive's parameters"),
  ENGINEER("the engineer's role for this drive"),
  WHOLE_BRIDGE("an engineer without limits"),
  CLIENTS("an engineer without limits, or a security-admin");

  final String needs;

  Access(String needs) {
    this.needs = needs;
  }

  /** Whether it depends on a drive, which the request must then name. */
  boolean isOfDrive() {
    return this == OPERATOR || this == PARAMETERS || this == ENGINEER;
  }

  public boolean allows(Rights rights, @Nullable DriveSettings drive) {
    return switch (this) {
      case ANYONE, USER -> true;
      case OPERATOR -> drive != null && rights.roleOn(drive.name()).includes(Role.OPERATOR);
      case PARAMETERS -> drive != null && rights.mayWriteSomeParameter(drive);
      case ENGINEER -> drive != null && rights.roleOn(drive.name()).includes(Role.ENGINEER);
      case WHOLE_BRIDGE -> rights.isFullEngineerEverywhere();
      case CLIENTS ->
          rights.isFullEngineerEverywhere() || rights.role().includes(Role.SECURITY_ADMIN);
    };
  }
}
