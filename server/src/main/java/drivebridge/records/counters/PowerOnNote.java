package drivebridge.records.counters;

import drivebridge.gateway.model.OperationTotals;
import drivebridge.support.files.AtomicFile;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The powered time of drives at rest, where it has grown since counters.json was written. It is
 * overwritten in place and does not wait for the disk, so it outlasts a kill and costs few writes.
 * The file has each entry's milliseconds, and then a CRC-32 of the stored entries' and of these,
 * all as 8 bytes in big-endian order. So it counts only beside the counters that it continues.
 */
record PowerOnNote(Path file) {
  /** Whether the note can hold all that differs. */
  static boolean suffices(List<StoredCounters.Entry> stored, List<StoredCounters.Entry> now) {
    return stored.size() == now.size() && withTimes(stored, times(now)).equals(now);
  }

  /** Returns whether it is in the file. */
  boolean write(List<StoredCounters.Entry> stored, List<StoredCounters.Entry> now) {
    byte[] times = times(now);
    ByteBuffer note = ByteBuffer.allocate(times.length + Long.BYTES);
    try {
      AtomicFile.prepare(file);
      try (var out = new RandomAccessFile(file.toFile(), "rw")) {
        out.write(note.put(times).putLong(checksum(stored, times)).array());
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** The entries stay as they are if the note is missing, damaged or outdated. */
  List<StoredCounters.Entry> addTo(List<StoredCounters.Entry> stored) {
    try (var in = new DataInputStream(Files.newInputStream(file))) {
      byte[] times = in.readNBytes(stored.size() * Long.BYTES);
      return in.readLong() == checksum(stored, times) ? withTimes(stored, times) : stored;
    } catch (IOException e) {
      return stored;
    }
  }

  private static byte[] times(List<StoredCounters.Entry> entries) {
    ByteBuffer times = ByteBuffer.allocate(entries.size() * Long.BYTES);
    entries.forEach(entry -> times.putLong(entry.totals().powerOnMs()));
    return times.array();
  }

  private static List<StoredCounters.Entry> withTimes(
      List<StoredCounters.Entry> entries, byte[] times) {
    ByteBuffer in = ByteBuffer.wrap(times);
    List<StoredCounters.Entry> changed = new ArrayList<>();
    for (StoredCounters.Entry entry : entries) {
      changed.add(entry.with(entry.totals().atLeast(new OperationTotals(in.getLong(), 0, 0))));
    }
    return changed;
  }

  private static long checksum(List<StoredCounters.Entry> stored, byte[] times) {
    var crc = new CRC32();
    crc.update(times(stored));
    crc.update(times);
    return crc.getValue();
  }
}
