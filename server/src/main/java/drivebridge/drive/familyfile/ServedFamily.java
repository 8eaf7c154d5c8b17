package drivebridge.drive.familyfile;

import drivebridge.drive.family.Family;
import drivebridge.support.input.Encoding;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;

/** A family as a running bridge serves it. A command that needs only this loads none of our own. */
public final class ServedFamily {
  private ServedFamily() {}

  /** From the text of its file, and its catalogue. Its faults have no names. */
  public static Family of(String definition, String catalogue) {
    var findings = new Findings();
    Family family =
        new FamilyReader(
                new TextFile("The bridge's family", definition, Encoding.UNICODE), findings)
            .read(any -> new TextFile("The bridge's catalogue", catalogue, Encoding.UNICODE), null);
    findings.requireNoFault();
    return family;
  }
}
