package drivebridge.app.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Prints the options that go before the user's own. */
public final class Launcher {
  static final boolean WINDOWS = File.separatorChar == '\\';

  /** The bridge refuses a longer configuration. */
  private static final int LONGEST = 1 << 20;

  private Launcher() {}

  /**
   * The arguments are the folder of the files of options, the jar, the cache folder, and the user's
   * first two arguments. A shell gets one option on each line. cmd would garble a path in that, so
   * it gets the text of a file for java.exe to read.
   */
  public static void main(String[] args) throws IOException {
    var users = new JavaOptions(System.getenv().getOrDefault("DRIVEBRIDGE_USER_OPTIONS", ""));
    List<String> options =
        options(new File(args[0]), new File(args[1]), new File(args[2]), args[3], args[4], users);
    String text = WINDOWS ? JavaOptions.asFile(options) : String.join("\n", options);
    System.out.write(text.getBytes(JavaOptions.ENCODING));
    System.out.flush();

    String memo = System.getenv("DRIVEBRIDGE_MEMO");
    String question = System.getenv("DRIVEBRIDGE_QUESTION");
    // Any other answer is for one start only, or rests on more than the question names.
    if (memo != null
        && question != null
        && options.contains(ArchiveCache.VERIFY)
        && !users.nameFiles()) {
      remember(Path.of(memo), question.concat(text));
    }
  }

  static List<String> options(
      File lib, File jar, File cache, String command, String config, JavaOptions users) {
    List<String> options = basics(lib, users, command.equals("run") && hasBus(new File(config)));
    if (!users.clashWithArchive()) {
      options.addAll(
          ArchiveCache.options(cache.getAbsoluteFile(), jar, ArchiveCache.Use.of(command)));
    }
    return options;
  }

  /** A shell that finds its question there need not start this Java. */
  private static void remember(Path memo, String text) {
    try {
      Path draft = Files.createTempFile(memo.toAbsolutePath().getParent(), "answer", null);
      try {
        Files.write(draft, text.getBytes(JavaOptions.ENCODING), StandardOpenOption.SYNC);
        Files.move(draft, memo, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      // It asks again.
    }
  }

  /**
   * All options of a Windows service, with the user's. They are fixed when it is installed, so they
   * suit a bus whether or not there is one yet.
   */
  public static List<String> ofService(File lib, String userOptions) {
    var users = new JavaOptions(userOptions);
    List<String> options = JavaOptions.expanded(basics(lib, users, true));
    options.addAll(users.words());
    return options;
  }

  private static List<String> basics(File lib, JavaOptions users, boolean bus) {
    List<String> options = new ArrayList<>();
    options.add("@".concat(new File(lib, "jvm.options").getPath()));
    String collector = users.collector();
    if (collector == null && bus) {
      options.add("@".concat(new File(lib, "profibus.options").getPath()));
    } else if (collector != null && !collector.equals("-XX:+UseSerialGC")) {
      // Java refuses two collectors.
      options.add("-XX:-UseSerialGC");
    }
    return options;
  }

  /** A pipe is left for the bridge to read, and so is the report of a file that cannot be. */
  private static boolean hasBus(File config) {
    if (!config.isFile()) {
      return false;
    }
    try (var in = new FileInputStream(config)) {
      // Without their zeros, UTF-16 and UTF-32 read as ASCII.
      return hasBusKey(new String(in.readNBytes(LONGEST), ISO_8859_1).replace("\0", ""));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean hasBusKey(String text) {
    String key = "profibus";
    for (int at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + 1)) {
      int next = at + key.length();
      while (next < text.length() && "\"' \t".indexOf(text.charAt(next)) >= 0) {
        next++;
      }
      int line = Math.max(text.lastIndexOf('\n', at), text.lastIndexOf('\r', at));
      if ((text.startsWith(":", next) || text.startsWith(".", next))
          && text.lastIndexOf('#', at) <= line) {
        return true;
      }
    }
    return false;
  }
}
