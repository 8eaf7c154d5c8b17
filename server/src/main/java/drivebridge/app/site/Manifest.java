package drivebridge.app.site;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What an archive holds, as its entry {@code site.json} says. The components' names are stored.
 *
 * @param version of the drivebridge that wrote it
 * @param time in ISO 8601, as are the files' times
 * @param configuration its name among the files
 * @param remarks what the person who restores it should know
 */
record Manifest(
    int formatVersion,
    String version,
    String time,
    String machine,
    String configuration,
    List<String> remarks,
    List<Item> files) {
  static final int FORMAT_VERSION = 1;
  static final String ENTRY = "site.json";

  /** The archive's folder for the files, which are laid out as they will be restored. */
  static final String FILES = "site/";

  static final String DATA = "data";
  static final String CERTS = "certs";

  /**
   * What some system takes for a separator or a drive, refuses in a name, or drops from its end.
   */
  private static final Pattern UNPORTABLE = Pattern.compile("[\\\\:*?\"<>|\\p{Cc}]|[. ](?=/|\\z)");

  /** One file. The audit trail's retention goes by {@code modified}. */
  record Item(String name, long size, String sha256, String modified) {}

  /** The nearest name that means the same on each system. */
  static String portable(String name) {
    return UNPORTABLE.matcher(name).replaceAll("_");
  }

  /** Whether the name stays below any folder. No part of a portable one ends in a dot. */
  static boolean staysInside(String name) {
    return name.equals(portable(name)) && !List.of(name.split("/", -1)).contains("");
  }

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
