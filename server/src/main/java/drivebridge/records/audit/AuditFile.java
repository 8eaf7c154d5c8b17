package drivebridge.records.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.Losses;
import drivebridge.support.files.WholeLines;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The audit trail's files of JSON lines. Used by one thread. */
final class AuditFile {
  static final String ENTRIES_LOST = "EntriesLost";

  private static final long LARGEST_FILE = 10_000_000;

  /** They stay whatever their age, so that a clock which is wrong cannot empty the trail. */
  private static final int FILES_ALWAYS_KEPT = 9;

  private final AuditSettings settings;
  private final Path current;
  private final Clock clock;

  /** What it has to say of itself, until the disk has taken that. */
  private final List<AuditLine> losses = new ArrayList<>();

  private boolean hasWritten;

  /** The size at which the file is next set aside. */
  private long rotateAt;

  AuditFile(AuditSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    current = file(0);
    rotateAt = largest();
  }

  Path path() {
    return current;
  }

  /** All of the lines are on the disk when it returns, and none if it throws. */
  void append(List<AuditLine> lines) throws IOException {
    if (hasWritten && Files.notExists(current)) {
      hasWritten = false;
      lost(current + " has gone while the bridge was running, with its entries.");
    } else if (current.toFile().length() >= rotateAt) {
      rotate();
    }
    try {
      write(lines);
    } catch (IOException e) {
      // The file grows no more, and rotating may free the room that it lacks.
      rotateAt = largest();
      throw e;
    }
  }

  private long largest() {
    return Math.min(LARGEST_FILE, settings.maxBytes() / 10);
  }

  private void write(List<AuditLine> lines) throws IOException {
    boolean made = Files.notExists(current);
    AtomicFile.prepare(current);
    try (var file = new RandomAccessFile(current.toFile(), "rw")) {
      long end = WholeLines.length(file.getChannel());
      if (end < file.length()) {
        lost(
            "%s ended in %d bytes of a line that was cut short or damaged, as by a power cut. They are dropped."
                .formatted(current, file.length() - end));
      }
      file.seek(end);
      try {
        file.write(
            Stream.concat(losses.stream(), lines.stream())
                .map(AuditLine::json)
                .collect(joining())
                .getBytes(UTF_8));
        file.setLength(file.getFilePointer());
        file.getFD().sync();
      } catch (IOException e) {
        file.setLength(end);
        throw e;
      }
    }
    losses.clear();
    hasWritten = true;
    if (made) {
      AtomicFile.syncFolder(settings.data());
    }
  }

  private void rotate() {
    seal();
    try {
      prune();
      AtomicFile.age(this::file, Integer.MAX_VALUE);
      hasWritten = false;
      rotateAt = largest();
    } catch (IOException e) {
      // A viewer holds one of them, so this one grows for a while.
      rotateAt = current.toFile().length() + largest() / 10;
    }
  }

  private void prune() throws IOException {
    List<Path> oldestFirst = TrailFile.olderAges(settings.data()).stream().map(this::file).toList();
    long bytes =
        2 * current.toFile().length()
            + oldestFirst.stream().mapToLong(file -> file.toFile().length()).sum();
    // Not its number, since a failed attempt leaves a gap.
    int place = oldestFirst.size();
    Instant lostUntil = null;
    try {
      for (Path file : oldestFirst) {
        Instant ended = Files.getLastModifiedTime(file).toInstant();
        boolean due = ended.plus(settings.retention()).isBefore(clock.now());
        if (bytes > settings.maxBytes() || (due && place >= FILES_ALWAYS_KEPT)) {
          bytes -= Files.size(file);
          Files.delete(file);
          lostUntil = due ? lostUntil : ended;
        }
        place--;
      }
    } finally {
      if (lostUntil != null) {
        lost(
            "The audit trail has reached audit.maxMegabytes, so its entries up to %s are removed before their time. Raise that key."
                .formatted(lostUntil.truncatedTo(ChronoUnit.SECONDS)));
      }
    }
  }

  /** It only speeds queries up, so a full disk must not keep old files from being deleted. */
  private void seal() {
    try {
      // Whatever the trail has to say of itself comes first, so that the seal covers it.
      write(List.of());
      write(new TrailFile(settings.data(), 0).seal(clock.now()).stream().toList());
    } catch (IOException e) {
      // A file without a seal is read whole.
    }
  }

  private void lost(String sentences) {
    Losses.record(current, sentences);
    losses.add(AuditLine.ofTrail(clock.now(), ENTRIES_LOST, sentences));
  }

  private Path file(int age) {
    return new TrailFile(settings.data(), age).path();
  }
}
