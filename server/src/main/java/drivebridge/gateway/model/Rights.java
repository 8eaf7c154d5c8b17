package drivebridge.gateway.model;

import drivebridge.drive.family.ParameterKey;
import drivebridge.support.input.Spelling;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A role, and how far it reaches. It limits changes only, and never what may be read.
 *
 * @param drives where the role counts, by name; empty for all. Elsewhere the user is an observer
 * @param parameters those that an engineer may write, each a {@link ParameterKey}; empty for all.
 *     In everything else such an engineer is an operator
 */
public record Rights(Role role, List<String> drives, List<String> parameters) {
  public Rights {
    drives = List.copyOf(drives);
    parameters = List.copyOf(parameters);
  }

  /** Without limits. */
  public static Rights of(Role role) {
    return new Rights(role, List.of(), List.of());
  }

  public boolean isLimited() {
    return !drives.isEmpty() || !parameters.isEmpty();
  }

  /**
   * The role for all that is done to the drive, other than {@link #mayWrite writing a register}.
   */
  public Role roleOn(String drive) {
    if (!reaches(drive)) {
      return Role.OBSERVER;
    }
    return role == Role.ENGINEER && !parameters.isEmpty() ? Role.OPERATOR : role;
  }

  /** Whether the user may do anything at all to this drive. */
  boolean isFullEngineer(String drive) {
    return roleOn(drive) == Role.ENGINEER;
  }

  /** For what concerns the whole bridge. */
  public boolean isFullEngineerEverywhere() {
    return role == Role.ENGINEER && !isLimited();
  }

  /** Whether the user may write the register, by whatever path. */
  public boolean mayWrite(DriveSettings drive, int register) {
    return roleOn(drive.name()).includes(Role.toWrite(register))
        || listedRegisters(drive).anyMatch(listed -> listed == register);
  }

  public boolean mayWriteSomeParameter(DriveSettings drive) {
    return isFullEngineer(drive.name()) || listedRegisters(drive).findAny().isPresent();
  }

  /** Whether these rights reach every drive that the others reach. */
  public boolean hasDrivesOf(Rights others) {
    return drives.isEmpty() || (!others.drives.isEmpty() && drives.containsAll(others.drives));
  }

  private boolean reaches(String drive) {
    return drives.isEmpty() || drives.contains(drive);
  }

  private IntStream listedRegisters(DriveSettings drive) {
    return role == Role.ENGINEER && reaches(drive.name())
        ? parameters.stream()
            .flatMapToInt(key -> ParameterKey.of(key).addressIn(drive.family()).stream())
        : IntStream.empty();
  }

  /** Such as "engineer, only on Pump1, only for RampUpTime". */
  @Override
  public String toString() {
    return Spelling.of(role) + limits();
  }

  /** The same without the role; empty if there are none. */
  public String limits() {
    return (drives.isEmpty() ? "" : ", only on " + String.join(" and ", drives))
        + (parameters.isEmpty() ? "" : ", only for " + String.join(" and ", parameters));
  }
}
