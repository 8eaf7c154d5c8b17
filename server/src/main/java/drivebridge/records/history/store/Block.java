package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A row of the table {@code block}. Its samples are unpacked when they are first needed. */
final class Block {
  private static final Logger LOG = LoggerFactory.getLogger(Block.class);
  private static final AtomicBoolean DAMAGE_REPORTED = new AtomicBoolean();

  private final long first;
  private final long until;
  private final @Nullable Summary summary;
  private final Supplier<List<Sample>> unpack;
  private @Nullable List<Sample> samples;

  private Block(long first, long until, @Nullable Summary summary, Supplier<List<Sample>> unpack) {
    this.first = first;
    this.until = until;
    this.summary = summary;
    this.unpack = unpack;
  }

  /** Once sealed, a flipped bit costs its block or its sheet, and not the whole file. */
  static Block of(long first, long until, byte[] stored, Sheets sheets) {
    if (!Numbers.areSound(stored)) {
      return new Block(first, until, null, () -> damaged(first));
    } else if (!Share.isIn(stored)) {
      return new Block(first, until, null, () -> BlockCodec.decode(stored));
    }
    Share share = Share.decode(first, stored);
    return new Block(
        first,
        until,
        share.summary(),
        () ->
            sheets
                .get(share.sheet())
                .<List<Sample>>map(share::samplesIn)
                .orElseGet(() -> damaged(first)));
  }

  /** For one whose page cannot be read. */
  static Block lost(long first, long until) {
    return new Block(first, until, null, () -> List.of(Sample.bad(first, Quality.NOT_RECORDED)));
  }

  long first() {
    return first;
  }

  /** The next block's first time, or {@link Blocks#OPEN_END}. */
  long until() {
    return until;
  }

  /** Of all its samples, if they lie in a sheet and are good. */
  @Nullable Summary summary() {
    return summary;
  }

  /** There is at least one. */
  List<Sample> samples() {
    if (samples == null) {
      samples = unpack.get();
    }
    return samples;
  }

  Sample last() {
    return samples().get(samples().size() - 1);
  }

  private static List<Sample> damaged(long first) {
    if (!DAMAGE_REPORTED.getAndSet(true)) {
      LOG.error("A block of the history is damaged, and reads as Bad_DataLost. Check the disk.");
    }
    return lost(first, first).samples();
  }
}
