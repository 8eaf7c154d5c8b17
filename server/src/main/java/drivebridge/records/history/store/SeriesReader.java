package drivebridge.records.history.store;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import drivebridge.records.history.samples.TimeSpan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The samples of one series in the order of their times. It holds only a few blocks in memory. */
public final class SeriesReader {
  private static final int BLOCKS_KEPT = 4;
  private static final int BLOCKS_AHEAD = 64;

  /** To sum up so many samples is about as much work as to hand over one. */
  private static final int SUMMED_PER_READ = 16;

  private final TreeMap<Long, Block> kept = new TreeMap<>();
  private final Deque<Block> ahead = new ArrayDeque<>();
  private final Blocks blocks;
  private final List<Sample> fresh = new ArrayList<>();
  private final long sealedFrom;
  private final long end;
  private long samplesRead;

  SeriesReader(Sql sql, long series, List<Sample> tail, long recordedUntil) {
    blocks = new Blocks(sql, series);
    sealedFrom = blocks.start();
    String query = "SELECT samples FROM fresh WHERE series = ? ORDER BY rowid";
    sql.list(query, row -> BlockCodec.decode(row.getBytes(1)), series).forEach(fresh::addAll);
    fresh.addAll(tail);
    fresh.sort(Blocks.BY_TIME);
    Sample last = from(Long.MAX_VALUE, false).next();
    end = last == null ? recordedUntil : Math.max(recordedUntil, last.time());
  }

  /** The time of the first sample; later than any time if there is none. */
  public long start() {
    return fresh.isEmpty() ? sealedFrom : Math.min(sealedFrom, fresh.get(0).time());
  }

  /** Only changes are stored, so the last sample is known to hold until the last commit. */
  public long end() {
    return end;
  }

  /** A measure of the work done so far. */
  public long samplesRead() {
    return samplesRead;
  }

  /** The samples at the time and beyond it. */
  public Cursor from(long time, boolean forward) {
    return new Cursor(time, forward);
  }

  /** Hands over the span's samples, oldest first whichever way it runs. */
  public void forEach(TimeSpan span, Consumer<Sample> action) {
    forEach(span, action, null);
  }

  /**
   * The same, but far quicker, since {@code runs} may get a summary in place of many good samples.
   * The good sample that ends such a run is in the span too, and comes next, alone or in a run.
   */
  public void forEach(TimeSpan span, Consumer<Sample> action, @Nullable Consumer<Summary> runs) {
    Cursor cursor = from(span.earliest(), true);
    while (true) {
      if (runs != null) {
        cursor.skipGood(span.latest(), runs);
      }
      Sample next = cursor.next();
      if (next == null || !span.contains(next.time())) {
        return;
      }
      action.accept(next);
    }
  }

  /** A walk over summaries would otherwise spend its time on a query for each. */
  private void readAhead(long first) {
    if (!kept.containsKey(first) && (ahead.isEmpty() || ahead.getFirst().first() != first)) {
      ahead.clear();
      ahead.addAll(blocks.from(first, BLOCKS_AHEAD));
    }
  }

  private @Nullable Block blockAt(long time) {
    if (time < sealedFrom) {
      return null;
    }
    var known = kept.floorEntry(time);
    if (known != null && time < known.getValue().until()) {
      return known.getValue();
    }
    Block block =
        !ahead.isEmpty() && ahead.getFirst().first() == time
            ? ahead.removeFirst()
            : blocks.at(time);
    if (block != null) {
      if (kept.size() == BLOCKS_KEPT) {
        kept.clear();
      }
      kept.put(block.first(), block);
    }
    return block;
  }

  /**
   * Walks the sealed and the fresh samples as one. Of two with the same time, the fresh is later.
   */
  public final class Cursor {
    private final int step;
    private @Nullable Block block;
    private int inBlock;
    private int inFresh;

    private Cursor(long time, boolean forward) {
      step = forward ? 1 : -1;
      inFresh = Blocks.indexOf(fresh, time, forward);
      enter(forward ? Math.max(time, sealedFrom) : time);
    }

    public @Nullable Sample next() {
      samplesRead++;
      Sample sealed = nextSealed();
      Sample unsealed = inFresh >= 0 && inFresh < fresh.size() ? fresh.get(inFresh) : null;
      if (unsealed != null && (sealed == null || (unsealed.time() < sealed.time()) == (step > 0))) {
        inFresh += step;
        return unsealed;
      }
      inBlock += step;
      return sealed;
    }

    /**
     * Going forward, it may pass over good samples, each of which has another good one after it
     * that is no later than the given time.
     */
    public void skipGood(long latest) {
      skipGood(latest, null);
    }

    private void skipGood(long latest, @Nullable Consumer<Summary> runs) {
      long limit = inFresh < fresh.size() ? Math.min(latest, fresh.get(inFresh).time()) : latest;
      for (Block at = settled(); at != null && at.summary() != null; at = settled()) {
        samplesRead++;
        if (inBlock == 0 && at.until() <= limit) {
          if (runs != null) {
            runs.accept(at.summary());
          }
          readAhead(at.until());
          enter(at.until());
          continue;
        }
        if (at.first() < limit && at.samples() instanceof SharedSamples samples) {
          int to = Blocks.indexOf(samples, limit, false);
          if (to > inBlock && runs != null) {
            samplesRead += (to - inBlock) / SUMMED_PER_READ;
            runs.accept(samples.summary(inBlock, to));
          }
          inBlock = Math.max(inBlock, to);
        }
        return;
      }
    }

    private @Nullable Sample nextSealed() {
      Block at = settled();
      return at == null ? null : at.samples().get(inBlock);
    }

    /** The block with the next sample. One that is at its start is not unpacked for that. */
    private @Nullable Block settled() {
      while (block != null && inBlock != 0 && (inBlock < 0 || inBlock >= block.samples().size())) {
        enter(step > 0 ? block.until() : block.first() - 1);
      }
      return block;
    }

    private void enter(long time) {
      Block next = step > 0 && time == Blocks.OPEN_END ? null : blockAt(time);
      if (next != null && block != null && next.first() == block.first()) {
        throw StoreFailure.damage("a block is missing");
      }
      block = next;
      inBlock =
          next == null || (step > 0 && time <= next.first())
              ? 0
              : Blocks.indexOf(next.samples(), time, step > 0);
    }
  }
}
