package drivebridge.support.windows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Leaves writing to the system and its administrators. Whoever could read still can, since another
 * program may share a certificate with the bridge.
 */
public final class WriteProtection {
  private static final List<String> WRITERS = List.of("SY", "BA");
  private static final Pattern ENTRY =
      Pattern.compile("\\((?<type>[AD]);(?<flags>\\w*);(?<rights>\\w*);;;(?<account>[\\w-]+)\\)");

  private static final long READ = 0x120089;
  private static final long EXECUTE = 0x1200a0;
  private static final long GENERIC_READ_AND_EXECUTE = 0xa0000000L;
  private static final long GENERIC_ALL = 0x10000000;

  /** What remains of the rights that SDDL writes as two letters. */
  private static final Map<String, Long> KEPT =
      Map.of(
          "FA", READ | EXECUTE,
          "GA", READ | EXECUTE,
          "FR", READ,
          "GR", READ,
          "FX", EXECUTE,
          "GX", EXECUTE);

  private WriteProtection() {}

  public static void apply(Path path) throws IOException {
    var rights = new FileRights(path);
    rights.write(of(rights.read(), Files.isDirectory(path) ? "OICI" : ""));
  }

  /** {@code inheritance} has the flags for the writers' entries. */
  static String of(String rights, String inheritance) {
    var denied = new StringBuilder();
    var allowed = new StringBuilder();
    WRITERS.forEach(writer -> allowed.append(entry("A", inheritance, "FA", writer)));
    for (Matcher entry = ENTRY.matcher(rights); entry.find(); ) {
      String flags = entry.group("flags").replaceFirst("^((?:..)*?)ID", "$1");
      String account = entry.group("account");
      long kept = kept(entry.group("rights"));
      if (entry.group("type").equals("D")) {
        denied.append(entry("D", flags, entry.group("rights"), account));
      } else if (kept != 0 && !WRITERS.contains(account)) {
        allowed.append(entry("A", flags, "0x" + Long.toHexString(kept), account));
      }
    }
    return "D:P" + denied + allowed;
  }

  private static long kept(String rights) {
    if (rights.startsWith("0x")) {
      long mask = Long.decode(rights);
      return (mask & GENERIC_ALL) != 0
          ? READ | EXECUTE
          : mask & (READ | EXECUTE | GENERIC_READ_AND_EXECUTE);
    }
    long mask = 0;
    for (int at = 0; at + 2 <= rights.length(); at += 2) {
      mask |= KEPT.getOrDefault(rights.substring(at, at + 2), 0L);
    }
    return mask;
  }

  private static String entry(String type, String flags, String rights, String account) {
    return "(%s;%s;%s;;;%s)".formatted(type, flags, rights, account);
  }
}
