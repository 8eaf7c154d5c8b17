package drivebridge.records.parameters;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file of all drives' records: a line with its format, and then one for each version. For one
 * thread at a time.
 */
public final class RecordFile {
  private static final int FORMAT_VERSION = 1;
  private static final Pattern TITLE = Pattern.compile("\\{\"formatVersion\":(\\d{1,9})}");

  /** {@code damaged} counts the lines that make no sense. */
  public record Contents(Map<RecordKey, DriveRecord> drives, int damaged) {}

  final Path path;

  /** As this has left it, or -1. Any other length means that the file has to be written anew. */
  private long length = -1;

  public RecordFile(Path data) {
    path = data.resolve(DataFolder.PARAMETERS);
  }

  /**
   * Changes nothing, so a bridge may be running. An {@link IOException} has a message for the user.
   */
  public Contents read() throws IOException {
    Map<RecordKey, DriveRecord> drives = new LinkedHashMap<>();
    if (Files.notExists(path)) {
      return new Contents(drives, 0);
    }
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(path);
    } catch (IOException e) {
      throw new IOException("Cannot read " + path + ". Let this user read it, or move it away.", e);
    }
    int damaged = 0;
    String text = new String(bytes, UTF_8);
    for (String line : (Iterable<String>) text.lines()::iterator) {
      Matcher title = TITLE.matcher(line);
      if (!title.matches()) {
        damaged += add(RecordLine.parse(line), drives) ? 0 : 1;
      } else if (Integer.parseInt(title.group(1)) > FORMAT_VERSION) {
        throw new IOException(
            "%s was written by a newer drivebridge, and is left untouched. Run that version, or move the file away."
                .formatted(path));
      }
    }
    length = damaged == 0 && text.endsWith("\n") ? bytes.length : -1;
    return new Contents(drives, damaged);
  }

  /** Whether lines can be added to it. A failed write, or a person, may have left it otherwise. */
  boolean isAsLeft() {
    return path.toFile().length() == length;
  }

  void append(List<RecordLine> lines) throws IOException {
    length = -1;
    try (var out = new FileOutputStream(path.toFile(), true)) {
      write(lines, out);
      out.getFD().sync();
    }
    length = Files.size(path);
  }

  void replace(List<RecordLine> lines) throws IOException {
    length = -1;
    var unused =
        AtomicFile.stream(
            path,
            out -> {
              out.write("{\"formatVersion\":%d}\n".formatted(FORMAT_VERSION).getBytes(UTF_8));
              write(lines, out);
              return lines;
            });
    length = Files.size(path);
  }

  private static void write(List<RecordLine> lines, OutputStream out) throws IOException {
    var buffered = new BufferedOutputStream(out);
    for (RecordLine line : lines) {
      buffered.write((line.json() + "\n").getBytes(UTF_8));
    }
    buffered.flush();
  }

  private static boolean add(Optional<RecordLine> parsed, Map<RecordKey, DriveRecord> drives) {
    RecordLine line = parsed.orElse(null);
    if (line == null) {
      return false;
    }
    DriveRecord record =
        drives.computeIfAbsent(
            new RecordKey(line.drive(), line.simulated()), any -> new DriveRecord());
    boolean follows = record.takes(line.version());
    if (follows) {
      record.add(line.version());
    }
    return follows;
  }
}
