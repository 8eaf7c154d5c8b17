package drivebridge.support.files;

import java.util.Set;

/** The names in the folder of a bridge's certificates. */
public final class CertsFolder {
  public static final String OWN = "own";
  public static final String SUCCESSOR = "own-next";
  public static final String PAGE = "page.pem";
  public static final String TRUSTED = "trusted";
  public static final String ISSUER = "issuer";
  public static final String REJECTED = "rejected";
  public static final String BLOCKED = "blocked";
  public static final String REPLACED_PREFIX = "own-until-";
  public static final String DRAFT_PREFIX = ".own";

  private CertsFolder() {}

  /** Whether a bridge makes a file or a folder of this name there. */
  public static boolean isOwnEntry(String name) {
    return Set.of(OWN, SUCCESSOR, PAGE, TRUSTED, ISSUER, REJECTED, BLOCKED).contains(name)
        || name.startsWith(REPLACED_PREFIX)
        || name.startsWith(DRAFT_PREFIX);
  }
}
