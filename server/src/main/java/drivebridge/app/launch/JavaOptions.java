package drivebridge.app.launch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that a user has given to Java, with those in the files that they name. */
final class JavaOptions {
  /** That of file names, arguments and files of options. */
  static final Charset ENCODING = Charset.forName(System.getProperty("sun.jnu.encoding"));

  /**
   * With an option that begins like one of these, Java refuses our class archive, warns of it, or
   * does not start.
   */
  private static final List<String> CLASHING =
      List.of(
          "-Xshare:",
          "-XX:Shared",
          "-XX:AOT",
          "-XX:ArchiveClassesAtExit",
          "-XX:DumpLoadedClassList",
          "-XX:+AutoCreateSharedArchive",
          "-XX:+RecordDynamicDumpInfo",
          "-XX:+UseCompactObjectHeaders",
          "-XX:-UseCompressed",
          "-XX:-CompactStrings",
          "-XX:ObjectAlignmentInBytes",
          "-Xbootclasspath",
          "-Djava.system.class.loader",
          "-javaagent",
          "-agent",
          "--add-",
          "--limit-modules",
          "--module-path",
          "--patch-module",
          "--upgrade-module-path");

  /** From about this heap on, Java lays objects out differently than the archive has them. */
  private static final long HUGE_HEAP = 31L << 30;

  private final List<String> given;
  private final List<String> words;

  JavaOptions(String text) {
    given = split(text, false);
    words = expanded(given);
  }

  boolean nameFiles() {
    return !words.equals(given);
  }

  List<String> words() {
    return words;
  }

  /** The option that names a garbage collector, if there is one. */
  @Nullable String collector() {
    for (String name : List.of("Serial", "G1", "Parallel", "Z", "Shenandoah", "Epsilon")) {
      String option = "-XX:+Use".concat(name).concat("GC");
      if (words.contains(option)) {
        return option;
      }
    }
    return null;
  }

  boolean clashWithArchive() {
    for (String word : words) {
      for (String start : CLASHING) {
        if (word.startsWith(start)) {
          return true;
        }
      }
      if (word.startsWith("-Xmx") && bytes(word.substring("-Xmx".length())) >= HUGE_HEAP) {
        return true;
      }
    }
    return collector() != null;
  }

  /** Puts the options of each file in the place of its name. */
  static List<String> expanded(List<String> options) {
    List<String> all = new ArrayList<>();
    for (String option : options) {
      int name =
          option.startsWith("-XX:VMOptionsFile=")
              ? option.indexOf('=') + 1
              : option.startsWith("@") ? 1 : 0;
      // Reading a pipe would leave nothing in it for Java.
      if (name == 0 || !new File(option.substring(name)).isFile()) {
        all.add(option);
        continue;
      }
      try (var in = new FileInputStream(option.substring(name))) {
        all.addAll(split(new String(in.readAllBytes(), ENCODING), name == 1));
      } catch (IOException e) {
        // Java will say what is wrong with it.
        all.add(option);
      }
    }
    return all;
  }

  /** The text of one file that has them all, since such a file cannot name another. */
  static String asFile(List<String> options) {
    var text = new StringBuilder();
    for (String option : expanded(options)) {
      text.append('"').append(option.replace("\\", "\\\\").replace("\"", "\\\"")).append("\"\n");
    }
    return text.toString();
  }

  /** Quotes keep a word together. A file after an @ also has comments, and escapes in quotes. */
  private static List<String> split(String text, boolean file) {
    List<String> words = new ArrayList<>();
    var word = new StringBuilder();
    char quote = 0;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '\n';
      if (quote != 0 && next != '\n') {
        if (next == quote) {
          quote = 0;
        } else {
          word.append(file && next == '\\' && at + 1 < text.length() ? text.charAt(++at) : next);
        }
      } else if (next == '"' || next == '\'') {
        quote = next;
      } else if (file && next == '#') {
        int end = text.indexOf('\n', at);
        at = (end < 0 ? text.length() : end) - 1;
      } else if (next > ' ') {
        word.append(next);
      } else if (!word.isEmpty()) {
        words.add(word.toString());
        word.setLength(0);
        quote = 0;
      }
    }
    return words;
  }

  /** Zero for what is no size, which Java will report. */
  private static long bytes(String size) {
    int power =
        size.isEmpty()
            ? 0
            : "kmgt".indexOf(Character.toLowerCase(size.charAt(size.length() - 1))) + 1;
    try {
      return Long.parseLong(size.substring(0, size.length() - Math.min(power, 1))) << (10 * power);
    } catch (NumberFormatException e) {
      return 0;
    }
  }
}
