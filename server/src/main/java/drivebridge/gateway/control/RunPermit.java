package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;

/**
 * Rule 9: a PLC's run is an edge only if its program has shown no run before it. The process words
 * have one, which PROFIdrive's words pass too, and PKW has another.
 */
public enum RunPermit {
  /** The exchange has begun anew, and the last word before the break was no run. */
  UNSPOKEN,
  ARMED,
  /** The last word was a run, or nobody knows. */
  SPENT;

  public boolean isEdge(ControlWord word) {
    return this == ARMED && word.starts();
  }

  public RunPermit after(ControlWord word) {
    return word.starts() ? SPENT : ARMED;
  }

  /**
   * After a telegram without a control word. Where a run may merely be held, such zeros may be the
   * tail of the master's Clear, unless they have lasted.
   */
  public RunPermit afterZeros(boolean lasted) {
    return this == UNSPOKEN || lasted ? ARMED : this;
  }

  public RunPermit afterBreak() {
    return this == ARMED ? UNSPOKEN : this;
  }
}
