package drivebridge.gateway.model;

import drivebridge.drive.words.Registers;

/** What a user may do. Each role includes the observer, and the engineer the operator. */
public enum Role {
  /** Reads. */
  OBSERVER,
  /** Also commands drives. */
  OPERATOR,
  /** Also writes parameters and user parameters. */
  ENGINEER,
  /** Reads, and manages certificates. To a drive it is an observer. */
  SECURITY_ADMIN;

  public boolean includes(Role other) {
    return this == other || other == OBSERVER || (this == ENGINEER && other == OPERATOR);
  }

  /** The role that may write a drive's register, by whatever path. */
  static Role toWrite(int register) {
    return Registers.isCommand(register) ? OPERATOR : ENGINEER;
  }
}
