package drivebridge.records.timeline;

import drivebridge.gateway.model.AuditKind;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.audit.TrailFile;
import drivebridge.support.input.Shell;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks the audit trail's files for entries, whether or not the bridge runs. It writes nothing.
 *
 * @param from the first moment that counts
 * @param to the first that does not
 * @param drive null for all. The bridge's starts and ends, and the trail's own gaps, go with every
 *     drive, since they explain a silence.
 * @param most how many are returned at most, which are then the latest
 */
public record TimelineQuery(
    Instant from, Instant to, @Nullable String drive, Set<AuditKind> kinds, int most) {
  /**
   * What a query has found.
   *
   * @param lines in the order of their times
   * @param earlier how many more there are before them
   * @param damaged how many lines that might belong here cannot be read
   */
  public record Found(List<AuditLine> lines, long earlier, long damaged) {}

  private record Numbered(AuditLine line, long number) {}

  private static final Comparator<Numbered> IN_ORDER =
      Comparator.comparing((Numbered each) -> each.line().entry().time())
          .thenComparingLong(Numbered::number);

  /** An {@link IOException} has a message for the user. */
  public Found in(Path data) throws IOException {
    // When a file is full, all of them are renamed, so that a reader could miss one or see it
    // twice.
    while (true) {
      List<TrailFile> files = TrailFile.allIn(data);
      List<Long> sizes = olderSizes(files);
      Found found = read(files);
      if (sizes.equals(olderSizes(TrailFile.allIn(data)))) {
        return found;
      }
    }
  }

  private Found read(List<TrailFile> files) throws IOException {
    var search = new Search();
    for (TrailFile file : files) {
      try {
        file.read(from, to, search::accept);
      } catch (NoSuchFileException e) {
        // It has just been renamed, or nothing has been recorded yet.
      } catch (IOException e) {
        throw new IOException(
            "Cannot read %s. %s".formatted(file.path(), Shell.OWN.moreRights()), e);
      }
    }
    List<AuditLine> lines = search.latest.stream().sorted(IN_ORDER).map(Numbered::line).toList();
    return new Found(lines, search.matches - lines.size(), search.damaged);
  }

  private static List<Long> olderSizes(List<TrailFile> files) {
    return files.subList(0, files.size() - 1).stream()
        .map(file -> file.path().toFile().length())
        .toList();
  }

  private boolean wants(AuditEntry entry) {
    boolean ofAll = entry.kind() == AuditKind.BRIDGE || entry.kind() == AuditKind.TRAIL;
    return kinds.contains(entry.kind())
        && !entry.time().isBefore(from)
        && entry.time().isBefore(to)
        && (drive == null || ofAll || drive.equals(entry.drive()))
        && !(ofAll && entry.action().equals(TrailFile.SEAL));
  }

  private final class Search {
    final Predicate<String> worthParsing =
        drive == null ? any -> true : AuditLine.mayConcern(drive);
    final Queue<Numbered> latest = new PriorityQueue<>(IN_ORDER);
    long matches;
    long damaged;

    void accept(String text) {
      if (!worthParsing.test(text)) {
        return;
      }
      AuditLine line = AuditLine.parse(text).orElse(null);
      if (line == null) {
        damaged++;
      } else if (wants(line.entry())) {
        latest.add(new Numbered(line, matches++));
        if (latest.size() > most) {
          latest.remove();
        }
      }
    }
  }
}
