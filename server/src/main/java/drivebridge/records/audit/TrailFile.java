package drivebridge.records.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.support.files.DataFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of the audit trail. The calendar may step back, so its lines are in no sure order.
 * Instead a full file ends with a seal, which gives its earliest and its latest time.
 */
public final class TrailFile {
  /** The action of a seal. */
  public static final String SEAL = "FileClosed";

  private static final Pattern OLDER = Pattern.compile("audit\\.(\\d{1,6})\\.jsonl");

  /** Each line begins with this and its time, whose text to the second sorts as the time does. */
  private static final String START = "{\"time\":\"";

  private static final int TO_THE_SECOND = START.length() + "2026-12-24T14:06:41".length();
  private static final Instant LAST_THAT_SORTS = Instant.parse("9999-12-31T23:59:59Z");
  private static final int LONGEST_SEAL = 400;

  /** A longer line is damage, and only its end is passed on. */
  private static final int LONGEST_LINE = 1 << 20;

  private final Path path;

  /** The age is 0 for the file that is being written. */
  TrailFile(Path data, int age) {
    path = data.resolve(age == 0 ? DataFolder.AUDIT : "audit." + age + ".jsonl");
  }

  /** The oldest first. The last need not exist. */
  public static List<TrailFile> allIn(Path data) {
    return Stream.concat(olderAges(data).stream(), Stream.of(0))
        .map(age -> new TrailFile(data, age))
        .toList();
  }

  public static boolean isPart(Path data, Path file) {
    String name = data.relativize(file).toString();
    return name.equals(DataFolder.AUDIT) || OLDER.matcher(name).matches();
  }

  /** The oldest first. */
  static List<Integer> olderAges(Path data) {
    return Stream.of(requireNonNullElse(data.toFile().list(), new String[0]))
        .map(OLDER::matcher)
        .filter(Matcher::matches)
        .map(name -> Integer.valueOf(name.group(1)))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  public Path path() {
    return path;
  }

  /** Passes on each line whose second is within those of the two times, and each without a time. */
  public void read(Instant from, Instant to, Consumer<String> lines) throws IOException {
    String first = startOf(from);
    String last = startOf(to.isAfter(LAST_THAT_SORTS) ? LAST_THAT_SORTS : to);
    AuditValues span = sealedSpan();
    if (span != null
        && (startOf(span.before()).compareTo(last) > 0
            || startOf(span.after()).compareTo(first) < 0)) {
      return;
    }
    scan(
        line -> {
          String start = timedStart(line);
          if (start == null || (start.compareTo(first) >= 0 && start.compareTo(last) <= 0)) {
            lines.accept(line);
          }
        });
  }

  /** The line to end it with; nothing if it has that already, or has no entry. */
  Optional<AuditLine> seal(Instant now) throws IOException {
    if (sealedSpan() != null) {
      return Optional.empty();
    }
    TreeSet<String> ends = new TreeSet<>();
    scan(
        line -> {
          String start = timedStart(line);
          if (start != null && ends.add(start.substring(START.length()) + "Z") && ends.size() > 2) {
            ends.remove(requireNonNull(ends.higher(ends.first())));
          }
        });
    if (ends.isEmpty()) {
      return Optional.empty();
    }
    var span = new AuditValues(ends.first(), ends.last(), "");
    return Optional.of(
        new AuditLine(new AuditEntry(now, AuditKind.TRAIL, "", SEAL, "", "", "Good", span), false));
  }

  private @Nullable AuditValues sealedSpan() throws IOException {
    String tail;
    try (InputStream in = Files.newInputStream(path)) {
      var unused = in.skip(Math.max(0, Files.size(path) - LONGEST_SEAL));
      tail = new String(in.readNBytes(LONGEST_SEAL), UTF_8).stripTrailing();
    }
    return AuditLine.parse(tail.substring(tail.lastIndexOf('\n') + 1))
        .map(AuditLine::entry)
        .filter(entry -> entry.kind() == AuditKind.TRAIL && entry.action().equals(SEAL))
        .map(AuditEntry::values)
        .orElse(null);
  }

  /** A last line without its end is still being written, and is left out. */
  private void scan(Consumer<String> lines) throws IOException {
    var buffer = new byte[LONGEST_LINE];
    try (InputStream in = Files.newInputStream(path)) {
      int kept = 0;
      for (int count; (count = in.read(buffer, kept, buffer.length - kept)) > 0; ) {
        int start = 0;
        int end = kept + count;
        for (int i = kept; i < end; i++) {
          if (buffer[i] == '\n') {
            lines.accept(new String(buffer, start, i - start, UTF_8));
            start = i + 1;
          }
        }
        kept = (end - start) % buffer.length;
        System.arraycopy(buffer, start, buffer, 0, kept);
      }
    }
  }

  private static @Nullable String timedStart(String line) {
    return line.length() > TO_THE_SECOND && line.startsWith(START)
        ? line.substring(0, TO_THE_SECOND)
        : null;
  }

  private static String startOf(@Nullable Object time) {
    String start = START + time;
    return start.substring(0, Math.min(start.length(), TO_THE_SECOND));
  }
}
