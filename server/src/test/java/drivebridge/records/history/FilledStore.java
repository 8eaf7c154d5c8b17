package drivebridge.records.history;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.queries.Query;
import drivebridge.records.history.queries.RawQuery;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Schema;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Sql;
import drivebridge.records.history.store.Store;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A store with one series that tests fill by hand. Times are in seconds. */
public final class FilledStore implements AutoCloseable {
  public static final Series SERIES = new Series("Drive1", "Status.OutputFrequency");

  public final HistorySettings settings;
  public final Store store;

  public FilledStore(Path folder) {
    this(new HistorySettings(folder, 30, 2048));
  }

  public FilledStore(HistorySettings settings) {
    this.settings = settings;
    store = new Store(settings, Schema.CURRENT);
  }

  public static long at(double seconds) {
    return Math.round(seconds * Ticks.SECOND);
  }

  /** Samples such as "5=20 7=bad 9=30?", where ? is uncertain, recorded until the given time. */
  public FilledStore add(String samples, double until) {
    return add(Stream.of(samples.split(" ")).map(FilledStore::parse).toList(), at(until));
  }

  public FilledStore add(List<Sample> samples, long until) {
    store.append(new Store.Batch(Map.of(SERIES, samples), List.of(), until));
    return this;
  }

  public List<Sample> read(Query query, int pageSize) {
    return read(settings, SERIES, query, pageSize);
  }

  public static List<Sample> read(
      HistorySettings settings, Series series, Query query, int pageSize) {
    List<Sample> all = new ArrayList<>();
    do {
      try (var sql = new Sql(settings.file(), true)) {
        List<Sample> page =
            query.next(new HistoryView(sql, settings.names()).reader(series), pageSize);
        assertThat(page).hasSizeLessThanOrEqualTo(pageSize);
        all.addAll(page);
      }
    } while (!query.done());
    return all;
  }

  public static Query everything() {
    return new RawQuery(TimeSpan.from(Long.MIN_VALUE / 2, true), false);
  }

  /** Such as "5=20 7=NO_DATA 9=30?CP": ? is uncertain, and the letters start the marks. */
  public static String show(List<Sample> samples) {
    var number = new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return samples.stream()
        .map(
            sample ->
                number.format((double) sample.time() / Ticks.SECOND)
                    + "="
                    + (sample.quality().hasValue()
                        ? number.format(sample.value()) + (sample.good() ? "" : "?")
                        : sample.quality())
                    + sample.marks().stream()
                        .sorted()
                        .map(mark -> mark.name().substring(0, 1))
                        .collect(joining()))
        .collect(joining(" "));
  }

  @Override
  public void close() {
    store.close();
  }

  private static Sample parse(String text) {
    String[] parts = text.split("=");
    long time = at(Double.parseDouble(parts[0]));
    return parts[1].equals("bad")
        ? Sample.bad(time, Quality.NO_COMMUNICATION)
        : new Sample(
            time,
            parts[1].endsWith("?") ? Quality.UNCERTAIN : Quality.GOOD,
            Double.parseDouble(parts[1].replace("?", "")));
  }
}
