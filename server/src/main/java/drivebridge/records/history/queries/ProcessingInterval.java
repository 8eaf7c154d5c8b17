package drivebridge.records.history.queries;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Sample.Mark;
import drivebridge.records.history.samples.Summary;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.SeriesReader;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Works out one interval's aggregate, by OPC UA Part 13, 5.4.3, in constant memory. */
final class ProcessingInterval {
  private final SeriesReader reader;
  private final TimeSpan span;
  private final boolean cutShort;
  private final AggregateSettings aggregateSettings;
  private final BoundingValues bounds;
  private final long early;
  private final long late;

  ProcessingInterval(
      SeriesReader reader, TimeSpan span, boolean cutShort, AggregateSettings aggregateSettings) {
    this.reader = reader;
    this.span = span;
    this.cutShort = cutShort;
    this.aggregateSettings = aggregateSettings;
    bounds = new BoundingValues(reader, aggregateSettings);
    early = Math.min(span.start(), span.end());
    late = Math.max(span.start(), span.end());
  }

  Sample aggregate(Aggregate aggregate) {
    if (aggregate != Aggregate.INTERPOLATIVE
        && (span.latest() < reader.start() || span.earliest() > reader.end())) {
      return noData();
    }
    return switch (aggregate) {
      case INTERPOLATIVE -> bounds.stepped(span.start());
      case AVERAGE -> average(totals());
      case TIME_AVERAGE -> partial(slopedAverage());
      case TIME_AVERAGE_2 -> partial(steppedAverage());
      case MINIMUM -> partial(extreme(-1));
      case MAXIMUM -> partial(extreme(1));
      case MINIMUM_2 -> partial(heldExtreme(-1));
      case MAXIMUM_2 -> partial(heldExtreme(1));
      case DURATION_IN_STATE_ZERO -> partial(duration(true));
      case DURATION_IN_STATE_NON_ZERO -> partial(duration(false));
      case COUNT -> partial(count(totals()));
      case START -> partial(within(reader.from(span.earliest(), true).next()));
      case END -> partial(within(reader.from(span.latest(), false).next()));
    };
  }

  private static final class Totals {
    double all;
    double good;
    double bad;
    double sum;
  }

  private Totals totals() {
    var totals = new Totals();
    reader.forEach(
        span,
        sample -> {
          totals.all++;
          totals.good += sample.good() ? 1 : 0;
          totals.bad += aggregateSettings.usable(sample) ? 0 : 1;
          totals.sum += sample.good() ? sample.value() : 0;
        },
        run -> {
          totals.all += run.count();
          totals.good += run.count();
          totals.sum += run.sum();
        });
    return totals;
  }

  private Sample average(Totals totals) {
    return totals.good == 0
        ? noData()
        : calculated(
            aggregateSettings.judge(totals.good, totals.bad, totals.all), totals.sum / totals.good);
  }

  private Sample count(Totals totals) {
    // A good 0 says that nothing changed, which is not known of a bad stretch.
    boolean blind = totals.all == 0 && !bounds.simple(early).quality().hasValue();
    return calculated(
        blind ? Quality.BAD : aggregateSettings.judge(totals.good, totals.bad, totals.all),
        totals.good);
  }

  private static final class Extreme {
    @Nullable Sample best;
    boolean repeated;
    boolean doubtful;

    void offer(Sample sample, int sign) {
      if (best == null || sign * sample.value() >= sign * best.value()) {
        repeated = best != null && sample.value() == best.value();
        best = repeated ? best : sample;
      }
    }

    void offer(Summary run, int sign) {
      Summary.Peak peak = sign < 0 ? run.lowest() : run.highest();
      offer(peak.sample(), sign);
      if (peak.repeated()) {
        offer(peak.sample(), sign);
      }
    }
  }

  private Sample extreme(int sign) {
    var found = new Extreme();
    reader.forEach(
        span,
        sample -> {
          found.doubtful |= !aggregateSettings.usable(sample);
          if (sample.good()) {
            found.offer(sample, sign);
          }
        },
        run -> found.offer(run, sign));
    Sample best = found.best;
    if (best == null) {
      return noData();
    }
    return new Sample(
            span.start(), found.doubtful ? Quality.SUB_NORMAL : Quality.GOOD, best.value())
        .marked(Mark.CALCULATED, best.time() != span.start() || found.doubtful)
        .marked(Mark.MULTIPLE_VALUES, found.repeated);
  }

  private static final class Area {
    @Nullable Sample last;
    double area;
    double width;
    boolean doubtful;

    /** Goes up to the run's first sample as usual, and from there to its end at once. */
    void leap(Summary run, Consumer<Sample> extend, double itsArea) {
      extend.accept(run.first());
      area += itsArea;
      width += (double) run.length();
      last = null;
    }
  }

  /** Part 13 draws straight lines for TimeAverage, even where the variable is stepped. */
  private Sample slopedAverage() {
    var sum = new Area();
    Consumer<Sample> extend =
        sample -> {
          boolean usable =
              aggregateSettings.usable(sample) || sample.quality() == Quality.SUB_NORMAL;
          sum.doubtful |= !sample.good();
          if (usable && sum.last != null) {
            double width = (double) (sample.time() - sum.last.time());
            sum.area += width * (sample.value() + sum.last.value()) / 2;
            sum.width += width;
          }
          sum.last = usable ? sample : sum.last;
        };
    // Of several samples at the very start, the line begins with the last.
    extend.accept(bounds.sloped(early));
    reader.forEach(inside(), extend, run -> sum.leap(run, extend, run.slopedArea()));
    Sample atEnd = reader.from(late, true).next();
    extend.accept(
        atEnd != null && atEnd.time() == late && aggregateSettings.usable(atEnd)
            ? atEnd
            : bounds.sloped(late));
    return sum.width == 0
        ? noData()
        : calculated(sum.doubtful ? Quality.SUB_NORMAL : Quality.GOOD, sum.area / sum.width);
  }

  /** Each value counts for as long as it held, and bad stretches do not count. */
  private Sample steppedAverage() {
    var sum = new Area();
    double usable =
        forEachHeld(
            (held, width) -> sum.area += width * held.value(), run -> sum.area += run.heldArea());
    return usable == 0 ? noData() : calculated(byTime(usable), sum.area / usable);
  }

  /** In milliseconds. */
  private Sample duration(boolean zero) {
    var sum = new Area();
    double usable =
        forEachHeld(
            (held, width) -> sum.width += (held.value() == 0) == zero ? width : 0,
            run ->
                sum.width += (double) (zero ? run.timeAtZero() : run.length() - run.timeAtZero()));
    return usable == 0 ? noData() : calculated(byTime(usable), sum.width * 1000 / Ticks.SECOND);
  }

  /** As {@link #extreme}, with the value that was in force when the interval began. */
  private Sample heldExtreme(int sign) {
    var found = new Extreme();
    double usable =
        forEachHeld((held, width) -> found.offer(held, sign), run -> found.offer(run, sign));
    Sample best = found.best;
    if (best == null || usable == 0) {
      return noData();
    }
    return new Sample(span.start(), byTime(usable), best.value())
        .marked(Mark.INTERPOLATED, best.time() < early)
        .marked(Mark.CALCULATED, best.time() >= early && best.time() != span.start())
        .marked(Mark.MULTIPLE_VALUES, found.repeated);
  }

  /**
   * Hands over each usable value that was in force, and for how long, or a whole run of them.
   * Returns the sum of those times.
   */
  private double forEachHeld(ObjDoubleConsumer<Sample> action, Consumer<Summary> runs) {
    var sum = new Area();
    Consumer<Sample> extend =
        sample -> {
          Sample held = sum.last;
          if (held != null && aggregateSettings.usable(held)) {
            double width = (double) (sample.time() - Math.max(early, held.time()));
            action.accept(held, width);
            sum.width += width;
          }
          sum.last = sample;
        };
    sum.last = reader.from(early, false).next();
    reader.forEach(
        inside(),
        extend,
        run -> {
          sum.leap(run, extend, 0);
          runs.accept(run);
        });
    extend.accept(Sample.bad(Math.min(late, reader.end()), Quality.NO_DATA));
    return sum.width;
  }

  /** What lies beyond the end of the record makes the interval partial, and not bad. */
  private Quality byTime(double usable) {
    double all = (double) (Math.min(late, reader.end()) - early);
    return aggregateSettings.judge(usable, all - usable, all);
  }

  /** The interval without either end. */
  private TimeSpan inside() {
    return new TimeSpan(early + 1, late);
  }

  private Sample within(@Nullable Sample sample) {
    return sample != null && span.contains(sample.time()) ? sample : noData();
  }

  private Sample calculated(Quality quality, double value) {
    return new Sample(span.start(), quality, value).marked(Mark.CALCULATED, true);
  }

  private Sample partial(Sample result) {
    return result.marked(
        Mark.PARTIAL, cutShort || span.earliest() < reader.start() || span.latest() > reader.end());
  }

  private Sample noData() {
    return Sample.bad(span.start(), Quality.NO_DATA);
  }
}
