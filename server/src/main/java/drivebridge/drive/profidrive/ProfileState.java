package drivebridge.drive.profidrive;

/** PROFIdrive's state machine, in the order of the published values. */
public enum ProfileState {
  SWITCH_ON_INHIBITED,
  READY_TO_SWITCH_ON,
  READY,
  OPERATION,
  FAULT;

  /** The state under a control word, after every step that the word allows. */
  public ProfileState next(Cw word, boolean fault) {
    if (fault) {
      return FAULT;
    } else if (!word.noOff2() || !word.noOff3()) {
      return SWITCH_ON_INHIBITED;
    } else if (!word.on()) {
      return READY_TO_SWITCH_ON;
    } else if (this == SWITCH_ON_INHIBITED || this == FAULT) {
      return SWITCH_ON_INHIBITED;
    }
    return word.enablesOperation() ? OPERATION : READY;
  }
}
