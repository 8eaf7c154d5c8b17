package drivebridge.gateway.journal;

/** Where a drive is on the wire. A name is only a label, and may pass to another motor. */
public record Place(String port, int unit) {
  @Override
  public String toString() {
    return "unit " + unit + " on " + port;
  }
}
