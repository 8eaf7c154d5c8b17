package drivebridge.gateway.model;

/** The steps of replacing a drive, in their order. A person takes each. */
public enum ReplacementStep {
  /** Bars every start, also across restarts. */
  BEGIN("Begin"),
  /** Only reads, and says what it has found and what the next step would write. */
  FIND("Find"),
  /** Brings the drive that was found into the old one's place, ready for a restore. */
  CONNECT("Connect"),
  /** Says that the new drive has its parameters, and allows starts again. */
  FINISH("Finish"),
  /** Allows starts again, with whatever drive is there. */
  GIVE_UP("GiveUp");

  /** Of its method in the object Replacement. */
  public final String method;

  ReplacementStep(String method) {
    this.method = method;
  }

  /** Its name in the address space and the audit trail. */
  public String path() {
    return "Replacement." + method;
  }
}
