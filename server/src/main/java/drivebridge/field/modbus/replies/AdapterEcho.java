package drivebridge.field.modbus.replies;

/**
 * Whether the adapter returns what we send. The acknowledgement of function 06 is a copy of its
 * request, so this is learnt from the other functions, and an echo is assumed until disproved.
 */
public final class AdapterEcho {
  /** One echo can go missing; several in a row mean that there is none. */
  private static final int PROOFS_AFTER_AN_ECHO = 3;

  private int proofsNeeded = 1;
  private boolean seen;

  public boolean possible() {
    return proofsNeeded > 0;
  }

  public boolean seen() {
    return seen;
  }

  public boolean undecided() {
    return possible() && !seen;
  }

  void cameBack() {
    seen = true;
    proofsNeeded = PROOFS_AFTER_AN_ECHO;
  }

  /** A reply came with nothing before it that could have been a damaged echo. */
  void stayedAway() {
    proofsNeeded = Math.max(0, proofsNeeded - 1);
  }
}
