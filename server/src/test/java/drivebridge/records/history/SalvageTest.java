package drivebridge.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.Salvage;
import drivebridge.records.history.store.StoreFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each page of a file is damaged in turn. */
class SalvageTest {
  private static final int PAGE = 4096;
  private static final int SAMPLES = 60_000;

  /** How the samples are stored, by the seconds between them. */
  enum Layout {
    PLAIN_BLOCKS(15, 1000, 1),
    /** A page of the table of blocks stands for a few hours. */
    SHEETS(1, 20_000, 2);

    final int seconds;
    final int mostLostWithAPage;
    final int tables;

    Layout(int seconds, int mostLostWithAPage, int tables) {
      this.tables = tables;
      this.seconds = seconds;
      this.mostLostWithAPage = mostLostWithAPage;
    }

    long time(long sample) {
      return FilledStore.at((double) sample * seconds);
    }
  }

  @TempDir Path folder;

  /** Sealed bit by bit as the bridge does, so that the later samples lie later in the file. */
  private byte[] sound(Layout layout) throws IOException {
    try (var filled = new FilledStore(folder)) {
      for (int from = 0; from < SAMPLES; from += 1000) {
        filled.add(
            IntStream.range(from, from + 1000)
                .mapToObj(i -> new Sample(layout.time(i), Quality.GOOD, value(i)))
                .toList(),
            layout.time(from + 1000));
        filled.store.seal();
      }
    }
    return Files.readAllBytes(folder.resolve("history.db"));
  }

  private static long value(long sample) {
    return sample * sample * 7919 % 65_521;
  }

  private List<Sample> read(Path data) {
    return FilledStore.read(
        new HistorySettings(data, 30, 2048), FilledStore.SERIES, FilledStore.everything(), 20_000);
  }

  /** Returns how many samples are left. No value may seem to hold across what is lost. */
  private static long assertRightOrLost(Layout layout, List<Sample> samples) {
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      long number = sample.time() / layout.time(1);
      if (sample.good()) {
        assertThat(sample.value()).isEqualTo(value(number));
        assertThat(i + 1 < samples.size() ? samples.get(i + 1).time() : layout.time(SAMPLES))
            .isEqualTo(layout.time(number + 1));
      } else {
        assertThat(sample.quality()).isEqualTo(Quality.NOT_RECORDED);
      }
    }
    return samples.stream().filter(Sample::good).count();
  }

  @ParameterizedTest
  @EnumSource
  void aPageCostsItsOwnStretchInAReadAndInTheCopy(Layout layout) throws IOException {
    byte[] sound = sound(layout);
    var settings = new HistorySettings(folder, 30, 2048);
    List<Long> saved = new ArrayList<>();
    int readAround = 0;
    for (int page = 1; page < sound.length / PAGE; page++) {
      byte[] damaged = sound.clone();
      Arrays.fill(damaged, page * PAGE, (page + 1) * PAGE, (byte) 0);
      Files.write(settings.file(), damaged);
      try {
        readAround += assertRightOrLost(layout, read(folder)) < SAMPLES ? 1 : 0;
      } catch (StoreFailure e) {
        assertThat(e.kind()).as("an index, or a small table").isEqualTo(StoreFailure.Kind.DAMAGE);
      }
      saved.add(assertRightOrLost(layout, read(Salvage.of(settings).orElseThrow().getParent())));
    }

    assertThat(readAround).isGreaterThan(saved.size() / 3);
    assertThat(saved)
        .filteredOn(count -> count < SAMPLES - layout.mostLostWithAPage)
        .as("only the root of a table of samples costs more")
        .hasSize(layout.tables);
  }

  @ParameterizedTest
  @EnumSource
  void aFileThatIsCutShortKeepsWhatIsLeftOfIt(Layout layout) throws IOException {
    byte[] sound = sound(layout);
    var settings = new HistorySettings(folder, 30, 2048);
    Files.write(settings.file(), Arrays.copyOf(sound, sound.length - 10 * PAGE - 5));

    assertThat(assertRightOrLost(layout, read(Salvage.of(settings).orElseThrow().getParent())))
        .isGreaterThan(SAMPLES / 2);
  }
}
