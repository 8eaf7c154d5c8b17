package drivebridge.records.history.store;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import drivebridge.records.history.samples.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the rows of {@code fresh} into blocks, within the caller's transaction. The busy variables
 * of a drive share a {@link Sheet}. The last sample of each stays in a plain block, so that a value
 * which is in force for long keeps no sheet from being removed.
 */
record Sealing(Sql sql) {
  /** What one sheet spans at most. A query unpacks a whole one at each end of an interval. */
  static final long LONGEST_SHEET = 330 * Ticks.SECOND;

  /** Fewer take less room in a plain block. */
  private static final int FEWEST_SHARED = 24;

  /** A plain block that is no older than this moves into the sheet that follows it. */
  private static final long LONGEST_CARRY = 30 * Ticks.SECOND;

  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  private record Fresh(String drive, long series, byte[] samples) {}

  /**
   * Samples that go into a sheet up to {@code shared}, and stay plain from there.
   *
   * @param until when the block after them begins
   */
  private record Part(Blocks blocks, List<Sample> samples, int shared, long until) {
    long sharedUntil() {
      return samples.get(shared).time();
    }
  }

  void run() {
    Map<String, List<Fresh>> byDrive = new TreeMap<>();
    for (Fresh row :
        sql.list(
            "SELECT ifnull((SELECT drive FROM series WHERE id = fresh.series), ''), series, samples FROM fresh ORDER BY rowid",
            row -> new Fresh(row.getString(1), row.getLong(2), row.getBytes(3)))) {
      byDrive.computeIfAbsent(row.drive(), any -> new ArrayList<>()).add(row);
    }
    // First, so that the blocks can have its pages.
    sql.update("DELETE FROM fresh");
    byDrive.values().forEach(this::sealDrive);
  }

  private void sealDrive(List<Fresh> rows) {
    Map<Long, List<Sample>> rest = new TreeMap<>();
    for (Fresh row : rows) {
      rest.computeIfAbsent(row.series(), any -> new ArrayList<>())
          .addAll(BlockCodec.decode(row.samples()));
    }
    rest.values().forEach(samples -> samples.sort(Blocks.BY_TIME));
    for (rest.values().removeIf(List::isEmpty);
        !rest.isEmpty();
        rest.values().removeIf(List::isEmpty)) {
      long start = rest.values().stream().mapToLong(own -> own.get(0).time()).min().orElseThrow();
      List<Part> parts = new ArrayList<>();
      for (var series : rest.entrySet()) {
        List<Sample> samples = series.getValue();
        int count = Blocks.indexOf(samples, start + LONGEST_SHEET, true);
        var blocks = new Blocks(sql, series.getKey());
        Part part = part(blocks, samples.subList(0, count));
        if (part == null) {
          blocks.add(samples.subList(0, count));
        } else {
          parts.add(part);
        }
        series.setValue(samples.subList(count, samples.size()));
      }
      if (!parts.isEmpty()) {
        share(parts);
      }
    }
  }

  /** Null for samples that are few, or lie among older ones since a clock has stepped back. */
  private static @Nullable Part part(Blocks blocks, List<Sample> recorded) {
    if (recorded.size() < FEWEST_SHARED) {
      return null;
    }
    long first = recorded.get(0).time();
    long last = recorded.get(recorded.size() - 1).time();
    Block before = blocks.at(first);
    long until = before == null ? blocks.start() : before.until();
    if (first == last || last >= until || (before != null && before.last().time() >= first)) {
      return null;
    }
    List<Sample> samples = new ArrayList<>();
    if (before != null && first - before.first() <= LONGEST_CARRY) {
      samples.addAll(before.samples());
    } else if (before != null) {
      blocks.write(before.samples(), first);
    }
    samples.addAll(recorded);
    return new Part(blocks, samples, Blocks.indexOf(samples, last, true), until);
  }

  private void share(List<Part> parts) {
    record Columns(
        Part part, long step, int places, int qualities, int values, @Nullable Summary summary) {}

    long[] times = timesOf(parts);
    var draft = new Sheet.Draft(times);
    List<Columns> drafted = new ArrayList<>();
    for (Part part : parts) {
      List<Sample> withNext = part.samples().subList(0, part.shared() + 1);
      var all = SharedSamples.of(withNext, times);
      boolean good = withNext.stream().allMatch(Sample::good);
      drafted.add(
          new Columns(
              part,
              all.step,
              draft.add(Arrays.copyOf(all.places, part.shared())),
              draft.add(Arrays.copyOf(all.qualities, good ? 0 : part.shared())),
              draft.add(Arrays.copyOf(all.values, part.shared())),
              good ? all.summary(0, part.shared()) : null));
    }
    Sheets.Name sheet = sql.sheets().add(draft.finish(), times[times.length - 1]);
    for (Columns own : drafted) {
      Part part = own.part();
      var share =
          new Share(sheet, own.step(), own.places(), own.qualities(), own.values(), own.summary());
      part.blocks().put(part.samples().get(0).time(), part.sharedUntil(), share.encode());
      part.blocks()
          .write(part.samples().subList(part.shared(), part.samples().size()), part.until());
    }
  }

  /** Sorted, and each once. */
  private static long[] timesOf(List<Part> parts) {
    long[] times = new long[parts.stream().mapToInt(part -> part.samples().size()).sum()];
    int count = 0;
    for (Part part : parts) {
      for (Sample sample : part.samples()) {
        times[count++] = sample.time();
      }
    }
    Arrays.sort(times);
    int distinct = 1;
    for (long time : times) {
      if (time != times[distinct - 1]) {
        times[distinct++] = time;
      }
    }
    return Arrays.copyOf(times, distinct);
  }
}
