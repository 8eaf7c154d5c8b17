package drivebridge.records.history.store;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import drivebridge.records.history.FilledStore;
import drivebridge.records.history.queries.Aggregate;
import drivebridge.records.history.queries.AggregateSettings;
import drivebridge.records.history.queries.PlotSamples;
import drivebridge.records.history.queries.ProcessedQuery;
import drivebridge.records.history.queries.Query;
import drivebridge.records.history.queries.RawQuery;
import drivebridge.records.history.queries.RowQuery;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random samples go into two stores. One seals them into sheets, and the other never seals, so that
 * its queries go through each sample. Both must give the same.
 */
class SheetsTest {
  private static final List<Series> SERIES =
      Stream.of("Word", "Scaled", "Flicker", "Slow", "Rare")
          .map(path -> new Series("Drive1", path))
          .toList();

  private static final Quality[] NOT_GOOD = {
    Quality.NO_COMMUNICATION, Quality.UNCERTAIN, Quality.NOT_RUNNING, Quality.UNCONFIRMED
  };

  @TempDir Path folder;

  private final Map<Series, List<Sample>> recorded = new HashMap<>();
  private Random random;
  private long time = 1_800_000_000 * Ticks.SECOND;
  private long word;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyChangeIsKeptAndEveryQueryGivesTheSame(int seed) throws IOException {
    random = new Random(seed);
    try (var sealed = new FilledStore(Files.createDirectory(folder.resolve("sealed")));
        var plain = new FilledStore(Files.createDirectory(folder.resolve("plain")))) {
      for (int batches = 0; batches < 100; batches++) {
        sealed.store.record(nextBatch());
        if (random.nextInt(4) == 0) {
          sealed.store.seal();
        }
      }
      plain.store.append(new Store.Batch(recorded, List.of(), time));
      try (var one = new Sql(sealed.settings.file(), true);
          var other = new Sql(plain.settings.file(), true)) {
        assertThat(one.number("SELECT count(*) FROM sheet").orElseThrow()).isGreaterThan(10);
        compare(
            new HistoryView(one, StoredNames.ALL_REAL),
            new HistoryView(other, StoredNames.ALL_REAL),
            one.list("SELECT first FROM block", row -> row.getLong(1)));
      }
    }
  }

  @Test
  void aWholeBlockIsSummedUpWithoutItsSamples() {
    try (var filled = ramp(folder);
        var sql = new Sql(filled.settings.file(), true)) {
      SeriesReader reader = new HistoryView(sql, StoredNames.ALL_REAL).reader(FilledStore.SERIES);
      var span = new TimeSpan(0, FilledStore.at(10_000));

      assertThat(
              new ProcessedQuery(span, 0, Aggregate.AVERAGE, AggregateSettings.DEFAULTS)
                  .next(reader, 1))
          .map(Sample::value)
          .containsExactly(4999.5);
      assertThat(reader.samplesRead()).isLessThan(200);
    }
  }

  @Test
  void aDamagedSheetCostsItsOwnStretchAndAnotherIsNeverTakenForIt() {
    try (var filled = ramp(folder);
        var sql = new Sql(filled.settings.file(), false)) {
      sql.update("UPDATE sheet SET columns = zeroblob(50) WHERE id = 1");
      sql.update(
          "UPDATE sheet SET columns = (SELECT columns FROM sheet WHERE id = 3) WHERE id = 2");

      assertThat(FilledStore.show(filled.read(FilledStore.everything(), 20_000)))
          .startsWith("0=NOT_RECORDED 329=NOT_RECORDED 659=659 660=660 ");
    }
  }

  @Test
  void ageRemovesEverySheetButNotTheValueStillInForce() {
    try (var filled = ramp(folder);
        var sql = new Sql(filled.settings.file(), true)) {
      assertThat(filled.store.prune(FilledStore.at(99 * 86_400))).isFalse();

      assertThat(FilledStore.show(filled.read(FilledStore.everything(), 9))).isEqualTo("9999=9999");
      assertThat(sql.number("SELECT count(*) FROM sheet")).hasValue(0L);
    }
  }

  private static FilledStore ramp(Path folder) {
    var filled = new FilledStore(folder);
    filled.add(
        IntStream.range(0, 10_000)
            .mapToObj(i -> new Sample(FilledStore.at(i), Quality.GOOD, i))
            .toList(),
        FilledStore.at(10_000));
    filled.store.seal();
    return filled;
  }

  private Store.Batch nextBatch() {
    Map<Series, List<Sample>> batch = new HashMap<>();
    for (int polls = random.nextInt(60); polls > 0; polls--) {
      time += nextPause();
      word = random.nextInt(4) == 0 ? 0 : word + random.nextInt(7) - 3;
      double[] values = {word, word / 100.0, random.nextInt(3), random.nextInt() / 1000.0, word};
      int[] rarity = {1, 1, 2, 5, 100};
      for (int i = 0; i < SERIES.size(); i++) {
        if (random.nextInt(rarity[i]) == 0) {
          Quality quality =
              random.nextInt(400) == 0 ? NOT_GOOD[random.nextInt(NOT_GOOD.length)] : Quality.GOOD;
          var sample = new Sample(time, quality, values[i]);
          batch.computeIfAbsent(SERIES.get(i), any -> new ArrayList<>()).add(sample);
          recorded.computeIfAbsent(SERIES.get(i), any -> new ArrayList<>()).add(sample);
        }
      }
    }
    return new Store.Batch(batch, List.of(), time);
  }

  /** Mostly a cycle; now and then none, a gap, or a clock that steps back. */
  private long nextPause() {
    int dice = random.nextInt(1000);
    if (dice == 0) {
      return -random.nextLong(300 * Ticks.SECOND);
    } else if (dice < 4) {
      return random.nextLong(2000 * Ticks.SECOND);
    }
    return dice < 50 ? 0 : Ticks.SECOND + random.nextLong(Ticks.SECOND);
  }

  private void compare(HistoryView fast, HistoryView plain, List<Long> edges) {
    for (Series series : SERIES) {
      List<Sample> sorted = recorded.get(series).stream().sorted(Blocks.BY_TIME).toList();
      assertThat(all(FilledStore.everything(), fast.reader(series))).isEqualTo(sorted);
    }
    Map<Series, SeriesReader> plainReaders =
        SERIES.stream().collect(toMap(series -> series, plain::reader));
    for (int round = 0; round < 40; round++) {
      Series series = SERIES.get(random.nextInt(SERIES.size()));
      var span = new TimeSpan(near(edges), near(edges));
      if (span.start() != span.end()) {
        compare(span, fast.reader(series), plainReaders.get(series));
        var forward = new TimeSpan(span.earliest(), span.latest() + 1);
        long step = 1 + (forward.end() - forward.start()) / (1 + random.nextInt(40));
        assertThat(rows(fast, forward, step)).isEqualTo(rows(plain, forward, step));
      }
    }
  }

  private void compare(TimeSpan span, SeriesReader fast, SeriesReader plain) {
    assertThat(all(new RawQuery(span, true), fast)).isEqualTo(all(new RawQuery(span, true), plain));
    int parts = 1 + random.nextInt(12);
    if (span.forward()) {
      assertThat(PlotSamples.of(fast, span, parts)).isEqualTo(PlotSamples.of(plain, span, parts));
    }
    long interval = Math.abs(span.end() - span.start()) / parts;
    var settings =
        random.nextBoolean() ? AggregateSettings.DEFAULTS : new AggregateSettings(false, 50, 99);
    for (Aggregate aggregate : Aggregate.values()) {
      assertThat(all(new ProcessedQuery(span, interval, aggregate, settings), fast))
          .as("%s of %s", aggregate, span)
          .zipSatisfy(
              all(new ProcessedQuery(span, interval, aggregate, settings), plain),
              (one, other) -> {
                // A sum's last bits depend on the order of its terms.
                assertThat(one.value()).isCloseTo(other.value(), within(1e-8));
                assertThat(new Sample(one.time(), one.quality(), other.value(), one.marks()))
                    .isEqualTo(other);
              });
    }
  }

  /** At a block's edge, a tick beside it, or anywhere around it. */
  private long near(List<Long> edges) {
    long reach = random.nextBoolean() ? 1 : 200 * Ticks.SECOND;
    return edges.get(random.nextInt(edges.size())) + random.nextLong(-reach, reach + 1);
  }

  private static List<Sample> all(Query query, SeriesReader reader) {
    List<Sample> all = query.next(reader, 100_000);
    assertThat(query.done()).isTrue();
    return all;
  }

  private static List<RowQuery.Row> rows(HistoryView view, TimeSpan span, long step) {
    List<RowQuery.Row> rows = new ArrayList<>();
    for (var query = new RowQuery(SERIES, span, step); !query.done(); ) {
      rows.addAll(query.next(view));
    }
    return rows;
  }
}
