package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The sealed samples of one series. Its blocks are sorted and never overlap, and samples with the
 * same time stay in one block, in the order in which they were recorded.
 */
public record Blocks(Sql sql, long series) {
  static final long OPEN_END = Long.MAX_VALUE;
  public static final Comparator<Sample> BY_TIME = Comparator.comparingLong(Sample::time);

  /** Several fit a page, so that little of it is wasted. */
  private static final int MOST_SAMPLES = 150;

  /** Retention removes whole blocks, so a quiet variable's must not grow for ever. */
  static final long LONGEST_SPAN = 600 * Ticks.SECOND;

  /** The last block that starts at or before the time. */
  @Nullable Block at(long time) {
    try {
      List<Block> found = read("first <= ? ORDER BY first DESC LIMIT 1", time);
      return found.isEmpty() ? null : found.get(0);
    } catch (StoreFailure e) {
      sql.passOver(e);
      // The index still says which stretch the damaged page has held.
      long first =
          sql.number(
                  "SELECT first FROM block WHERE series = ? AND first <= ? ORDER BY first DESC LIMIT 1",
                  series,
                  time)
              .orElseThrow(() -> e);
      return Block.lost(first, firstAfter(first));
    }
  }

  /** Puts a lost stretch where a block is missing. */
  void markLostFrom(long first) {
    put(List.of(Sample.bad(first, Quality.NOT_RECORDED)), firstAfter(first));
  }

  private long firstAfter(long time) {
    return sql.number(
            "SELECT first FROM block WHERE series = ? AND first > ? ORDER BY first LIMIT 1",
            series,
            time)
        .orElse(OPEN_END);
  }

  /** Some that follow each other from that time on. None if one's page is damaged. */
  List<Block> from(long first, int most) {
    try {
      return read("first >= ? ORDER BY first LIMIT " + most, first);
    } catch (StoreFailure e) {
      sql.passOver(e);
      return List.of();
    }
  }

  private List<Block> read(String condition, long time) {
    return sql.list(
        "SELECT first, ifnull(until, ?), samples FROM block WHERE series = ? AND " + condition,
        row -> Block.of(row.getLong(1), row.getLong(2), row.getBytes(3), sql.sheets()),
        OPEN_END,
        series,
        time);
  }

  /** The time of the oldest sample, or {@link #OPEN_END}. */
  long start() {
    return sql.number("SELECT first FROM block WHERE series = ? ORDER BY first LIMIT 1", series)
        .orElse(OPEN_END);
  }

  /**
   * Files the samples by their times, which lie among older ones after a clock has stepped back.
   */
  void add(List<Sample> recorded) {
    Deque<Sample> rest = new ArrayDeque<>(recorded.stream().sorted(BY_TIME).toList());
    while (!rest.isEmpty()) {
      Block before = at(rest.getFirst().time());
      long until = before == null ? start() : before.until();
      List<Sample> merged = new ArrayList<>(before == null ? List.of() : before.samples());
      while (!rest.isEmpty() && rest.getFirst().time() < until) {
        merged.add(rest.removeFirst());
      }
      merged.sort(BY_TIME);
      write(merged, until);
    }
  }

  /** Ends the series with a bad sample. Returns its latest time, if it has any. */
  Optional<Long> markEnd(long end, Quality quality) {
    markAt(end, quality);
    Block last = at(OPEN_END);
    // Some samples may have been stamped before a clock stepped back.
    if (last != null && last.last().time() > end) {
      markAt(last.last().time(), quality);
    }
    return Optional.ofNullable(last).map(block -> Math.max(end, block.last().time()));
  }

  /**
   * Puts a bad sample at the time, unless the series has not begun by then or is known to have
   * stopped.
   */
  private void markAt(long time, Quality quality) {
    Block block = at(time);
    if (block != null
        && block.samples().get(indexOf(block.samples(), time, false)).quality()
            != Quality.NOT_RUNNING) {
      add(List.of(Sample.bad(time, quality)));
    }
  }

  /** Where a walk from the time begins; outside the list if it has nothing that way. */
  static int indexOf(List<Sample> samples, long time, boolean forward) {
    int low = 0;
    int high = samples.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      long there = samples.get(middle).time();
      if (forward ? there < time : there <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return forward ? low : low - 1;
  }

  /** As plain blocks, of which the first replaces one that begins at the same time. */
  void write(List<Sample> samples, long until) {
    int from = 0;
    for (int to = 1; to < samples.size(); to++) {
      long time = samples.get(to).time();
      if (time != samples.get(to - 1).time()
          && (to - from >= MOST_SAMPLES || time - samples.get(from).time() >= LONGEST_SPAN)) {
        put(samples.subList(from, to), time);
        from = to;
      }
    }
    put(samples.subList(from, samples.size()), until);
  }

  private void put(List<Sample> samples, long until) {
    put(samples.get(0).time(), until, BlockCodec.encode(samples));
  }

  void put(long first, long until, byte[] stored) {
    Long end = until == OPEN_END ? null : until;
    sql.update("REPLACE INTO block VALUES (?, ?, ?, ?)", series, first, end, stored);
  }
}
