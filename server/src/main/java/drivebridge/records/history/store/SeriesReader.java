package drivebridge.records.history.store;

import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.TimeSpan;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The samples of one series in the order of their times. It holds only a few blocks in memory. */
public final class SeriesReader {
  private static final int BLOCKS_KEPT = 4;

  private final TreeMap<Long, Blocks.Block> kept = new TreeMap<>();
  private final Blocks blocks;
  private final List<Sample> fresh;
  private final long sealedFrom;
  private final long end;
  private long samplesRead;

  SeriesReader(Sql sql, long series, long recordedUntil) {
    blocks = new Blocks(sql, series);
    sealedFrom = blocks.start();
    String query = "SELECT samples FROM fresh WHERE series = ? ORDER BY rowid";
    List<List<Sample>> commits = sql.list(query, row -> BlockCodec.decode(row.getBytes(1)), series);
    fresh = commits.stream().flatMap(List::stream).sorted(Blocks.BY_TIME).toList();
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
    Cursor cursor = from(span.earliest(), true);
    for (Sample next = cursor.next();
        next != null && span.contains(next.time());
        next = cursor.next()) {
      action.accept(next);
    }
  }

  private Blocks.@Nullable Block blockAt(long time) {
    if (time < sealedFrom) {
      return null;
    }
    var known = kept.floorEntry(time);
    if (known != null && time < known.getValue().until()) {
      return known.getValue();
    }
    Blocks.Block block = blocks.at(time);
    if (block != null) {
      if (kept.size() == BLOCKS_KEPT) {
        kept.clear();
      }
      kept.put(block.first(), block);
    }
    return block;
  }

  /** Where a walk from the time begins; outside the list if it has nothing that way. */
  private static int indexOf(List<Sample> samples, long time, boolean forward) {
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

  /**
   * Walks the sealed and the fresh samples as one. Of two with the same time, the fresh is later.
   */
  public final class Cursor {
    private final int step;
    private Blocks.@Nullable Block block;
    private int inBlock;
    private int inFresh;

    private Cursor(long time, boolean forward) {
      step = forward ? 1 : -1;
      inFresh = indexOf(fresh, time, forward);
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

    private @Nullable Sample nextSealed() {
      while (block != null && (inBlock < 0 || inBlock >= block.samples().size())) {
        enter(step > 0 ? block.until() : block.first() - 1);
      }
      return block == null ? null : block.samples().get(inBlock);
    }

    private void enter(long time) {
      Blocks.Block next = step > 0 && time == Blocks.OPEN_END ? null : blockAt(time);
      if (next != null && block != null && next.first() == block.first()) {
        throw StoreFailure.damage("a block is missing");
      }
      block = next;
      inBlock = next == null ? 0 : indexOf(next.samples(), time, step > 0);
    }
  }
}
