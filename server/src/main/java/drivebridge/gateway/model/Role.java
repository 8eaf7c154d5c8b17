package drivebridge.gateway.model;

import drivebridge.drive.words.Registers;

/** What a user may do. Each role includes the ones before it. */
public enum Role {
  /** Reads. */
  OBSERVER,
  /** Also commands drives. */
  OPERATOR,
  /** Also writes parameters and user parameters. */
  ENGINEER;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  /** The role that may write a drive's register, by whatever path. */
  static Role toWrite(int register) {
    return Registers.isCommand(register) ? OPERATOR : ENGINEER;
  }
}
