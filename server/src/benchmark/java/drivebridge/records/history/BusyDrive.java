package drivebridge.records.history;

import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistoryFiller;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Store;
import drivebridge.records.history.store.StoredNames;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The history of a drive that is polled each 70 ms, and loses its link about once a day. */
public record BusyDrive(Kind kind, Duration span, Instant end, long seed)
    implements HistoryFiller.Source {
  /** In both, two voltages and the temperature are read once a second. */
  public enum Kind {
    /** The frequency wanders in each poll, and the current's last digit flickers. */
    PUMP,
    /**
     * Seven variables jump at random in each poll, and none has anything in common with another.
     */
    NOISE
  }

  private static final String STORED_AS = StoredNames.of("Drive1", true);
  private static final List<String> PATHS =
      Variables.recorded(Families.VFD_E).stream().map(Variable::path).toList();
  private static final long CYCLE = 70 * Ticks.MILLISECOND;
  private static final long CYCLES_A_DAY = 86_400 * Ticks.SECOND / CYCLE;
  private static final long CYCLES_A_SEAL = 300 * Ticks.SECOND / CYCLE;

  @Override
  public void play(Consumer<Store.Batch> each) {
    var random = new SplittableRandom(seed);
    var polls = new Polls();
    long cycles = span.toMillis() / 70;
    long frequency = 3000;
    for (long cycle = 1; cycle <= cycles; cycle++) {
      polls.time = Ticks.of(end) - (cycles - cycle) * CYCLE + random.nextLong(CYCLE / 10);
      if (cycle > 1 && random.nextLong(CYCLES_A_DAY) == 0) {
        polls.loseLink();
      } else if (kind == Kind.PUMP) {
        frequency += (random.nextInt(6000) < frequency ? -1 : 1) * (1 + random.nextInt(8));
        long current = frequency / 50 + random.nextInt(2);

        polls.read("ProcessData.PZD3In", frequency, 1);
        polls.read("Status.OutputFrequency", frequency, 0.01);
        polls.read("ProcessData.PZD4In", current, 1);
        polls.read("Status.OutputCurrent", current, 0.1);
      } else {
        for (String word : List.of("HSW", "HIW", "PZD3In", "PZD4In")) {
          polls.read("ProcessData." + word, noise(random, cycle), 1);
        }
        polls.read("Status.FrequencyCommand", noise(random, cycle), 0.01);
        polls.read("Status.OutputFrequency", noise(random, cycle), 0.01);
        polls.read("Status.OutputCurrent", noise(random, cycle), 0.1);
      }
      if (cycle % 14 == 1) {
        polls.time += CYCLE / 3 + random.nextLong(CYCLE / 10);
        polls.read("Status.DcBusVoltage", 5600 + random.nextInt(30), 0.1);
        polls.read("Status.OutputVoltage", frequency * 2 / 3 + random.nextInt(5), 0.1);
        polls.read("Status.Temperature", 400 + random.nextInt(3), 0.1);
      }
      if (cycle % CYCLES_A_SEAL == 2) {
        polls.readTheRest();
      }
      if (cycle % CYCLES_A_SEAL == 0 || cycle == cycles) {
        each.accept(polls.take());
      }
    }
  }

  /** Never the same twice in a row. */
  private static long noise(SplittableRandom random, long cycle) {
    return 3000 + random.nextInt(100) * 2L + cycle % 2;
  }

  /** Keeps the changes. */
  private static final class Polls {
    private final Map<String, Long> words = new HashMap<>();
    private final Map<String, List<Sample>> changes = new LinkedHashMap<>();
    long time;

    void read(String path, long word, double step) {
      Long before = words.put(path, word);
      if (before == null || before != word) {
        add(path, new Sample(time, Quality.GOOD, word * step));
      }
    }

    /** Those that stand still. */
    void readTheRest() {
      PATHS.stream().filter(path -> !words.containsKey(path)).forEach(path -> read(path, 0, 1));
    }

    void loseLink() {
      words.keySet().forEach(path -> add(path, Sample.bad(time, Quality.NO_COMMUNICATION)));
      words.clear();
    }

    Store.Batch take() {
      Map<Series, List<Sample>> batch = new LinkedHashMap<>();
      changes.forEach((path, samples) -> batch.put(new Series(STORED_AS, path), samples));
      changes.clear();
      return new Store.Batch(batch, List.of(), time);
    }

    private void add(String path, Sample sample) {
      changes.computeIfAbsent(path, any -> new ArrayList<>()).add(sample);
    }
  }
}
