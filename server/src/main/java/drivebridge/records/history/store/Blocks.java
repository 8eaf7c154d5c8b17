package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sealed samples of one series. Its blocks are sorted and never overlap, and samples with the
 * same time stay in one block, in the order in which they were recorded.
 */
public record Blocks(Sql sql, long series) {
  /** {@code until} is the next block's first time, or {@link #OPEN_END}. */
  record Block(long first, long until, List<Sample> samples) {
    Sample last() {
      return samples.get(samples.size() - 1);
    }
  }

  static final long OPEN_END = Long.MAX_VALUE;
  public static final Comparator<Sample> BY_TIME = Comparator.comparingLong(Sample::time);

  private static final Logger LOG = LoggerFactory.getLogger(Blocks.class);
  private static final AtomicBoolean DAMAGE_REPORTED = new AtomicBoolean();

  /** Several fit a page, so that little of it is wasted. */
  private static final int MOST_SAMPLES = 150;

  /** Retention removes whole blocks, so a quiet variable's must not grow for ever. */
  static final long LONGEST_SPAN = 600 * Ticks.SECOND;

  /** The last block that starts at or before the time. */
  @Nullable Block at(long time) {
    try {
      return read(time);
    } catch (StoreFailure e) {
      sql.passOver(e);
      // The index still says which stretch the damaged page has held.
      long first =
          sql.number(
                  "SELECT first FROM block WHERE series = ? AND first <= ? ORDER BY first DESC LIMIT 1",
                  series,
                  time)
              .orElseThrow(() -> e);
      return new Block(first, firstAfter(first), List.of(Sample.bad(first, Quality.NOT_RECORDED)));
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

  private @Nullable Block read(long time) {
    String query =
        "SELECT first, ifnull(until, ?), samples FROM block WHERE series = ? AND first <= ? ORDER BY first DESC LIMIT 1";
    Sql.Row<Block> block =
        row -> new Block(row.getLong(1), row.getLong(2), decode(row.getLong(1), row.getBytes(3)));
    return sql.list(query, block, OPEN_END, series, time).stream().findFirst().orElse(null);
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

  /** Once sealed, a flipped bit costs its block, and not the whole file. */
  private static List<Sample> decode(long first, byte[] samples) {
    try {
      return BlockCodec.decode(samples);
    } catch (StoreFailure e) {
      if (!DAMAGE_REPORTED.getAndSet(true)) {
        LOG.error("A block of the history is damaged, and reads as Bad_DataLost. Check the disk.");
      }
      return List.of(Sample.bad(first, Quality.NOT_RECORDED));
    }
  }

  private void write(List<Sample> samples, long until) {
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
    byte[] packed = BlockCodec.encode(samples);
    Long end = until == OPEN_END ? null : until;
    sql.update(
        "REPLACE INTO block VALUES (?, ?, ?, ?)", series, samples.get(0).time(), end, packed);
  }
}
