package drivebridge.records.history.store;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What a block has in place of samples that lie in a {@link Sheet}. It is stored as {@link
 * Numbers}: a 0, the sheet's id and checksum, and the other components in their order. The summary
 * has its first sample, its length, and the rest in their order. There a double is its 64 bits, and
 * a sample is its time after the block's first and its signed value in thousandths.
 *
 * @param places like the next two, the number of a column of {@link SharedSamples}
 * @param summary null unless all samples are good, and the next block's first too
 */
record Share(
    Sheets.Name sheet,
    long step,
    int places,
    int qualities,
    int values,
    @Nullable Summary summary) {

  static boolean isIn(byte[] block) {
    return block[0] == 0;
  }

  /** {@code first} is the block's first time. */
  static Share decode(long first, byte[] block) {
    var in = new Numbers.Reader(block);
    in.get();
    return new Share(
        new Sheets.Name(in.get(), (int) in.get()),
        in.get(),
        (int) in.get(),
        (int) in.get(),
        (int) in.get(),
        in.hasMore() ? getSummary(in, first) : null);
  }

  byte[] encode() {
    var out = new Numbers.Writer().put(0);
    out.put(sheet.id()).put(Integer.toUnsignedLong(sheet.checksum()));
    out.put(step).put(places).put(qualities).put(values);
    if (summary != null) {
      long first = summary.first().time();
      put(out, summary.first(), first);
      out.put(summary.length()).put(summary.count()).put(Double.doubleToLongBits(summary.sum()));
      put(out, summary.lowest().sample(), first).put(summary.lowest().repeated() ? 1 : 0);
      put(out, summary.highest().sample(), first).put(summary.highest().repeated() ? 1 : 0);
      out.put(Double.doubleToLongBits(summary.heldArea()));
      out.put(Double.doubleToLongBits(summary.slopedArea())).put(summary.timeAtZero());
    }
    return out.finish();
  }

  SharedSamples samplesIn(Sheet its) {
    return new SharedSamples(
        its.times(), its.column(places), its.column(qualities), its.column(values), step);
  }

  private static Summary getSummary(Numbers.Reader in, long first) {
    return new Summary(
        getSample(in, first),
        first + in.get(),
        (int) in.get(),
        Double.longBitsToDouble(in.get()),
        new Summary.Peak(getSample(in, first), in.get() == 1),
        new Summary.Peak(getSample(in, first), in.get() == 1),
        Double.longBitsToDouble(in.get()),
        Double.longBitsToDouble(in.get()),
        in.get());
  }

  private static Numbers.Writer put(Numbers.Writer out, Sample sample, long first) {
    return out.put(sample.time() - first).putSigned(BlockCodec.units(sample));
  }

  private static Sample getSample(Numbers.Reader in, long first) {
    return new Sample(first + in.get(), Quality.GOOD, in.getSigned() / BlockCodec.UNIT);
  }
}
