package drivebridge.records.history;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each page of a file is damaged in turn. */
class SalvageTest {
  private static final int PAGE = 4096;
  private static final int SAMPLES = 60_000;

  @TempDir Path folder;

  private byte[] sound() throws IOException {
    try (var filled = new FilledStore(folder)) {
      filled
          .add(
              IntStream.range(0, SAMPLES)
                  .mapToObj(i -> new Sample(FilledStore.at(i), Quality.GOOD, i % 977))
                  .toList(),
              SAMPLES)
          .store
          .seal();
    }
    return Files.readAllBytes(folder.resolve("history.db"));
  }

  private List<Sample> read(Path data) {
    return FilledStore.read(
        new HistorySettings(data, 30, 2048), FilledStore.SERIES, FilledStore.everything(), 20_000);
  }

  /** Returns how many samples are left. No value may seem to hold across what is lost. */
  private static long assertRightOrLost(List<Sample> samples) {
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      long second = (sample.time() - FilledStore.at(0)) / Ticks.SECOND;
      if (sample.good()) {
        assertThat(sample.value()).isEqualTo(second % 977);
        assertThat(i + 1 < samples.size() ? samples.get(i + 1).time() : FilledStore.at(SAMPLES))
            .isEqualTo(FilledStore.at(second + 1));
      } else {
        assertThat(sample.quality()).isEqualTo(Quality.NOT_RECORDED);
      }
    }
    return samples.stream().filter(Sample::good).count();
  }

  @Test
  void aPageCostsItsOwnStretchInAReadAndInTheCopy() throws IOException {
    byte[] sound = sound();
    var settings = new HistorySettings(folder, 30, 2048);
    List<Long> saved = new ArrayList<>();
    int readAround = 0;
    for (int page = 1; page < sound.length / PAGE; page++) {
      byte[] damaged = sound.clone();
      Arrays.fill(damaged, page * PAGE, (page + 1) * PAGE, (byte) 0);
      Files.write(settings.file(), damaged);
      try {
        readAround += assertRightOrLost(read(folder)) < SAMPLES ? 1 : 0;
      } catch (StoreFailure e) {
        assertThat(e.kind()).as("an index, or a small table").isEqualTo(StoreFailure.Kind.DAMAGE);
      }
      saved.add(assertRightOrLost(read(Salvage.of(settings).orElseThrow().getParent())));
    }

    assertThat(readAround).isGreaterThan(saved.size() / 3);
    assertThat(saved)
        .filteredOn(count -> count < SAMPLES - 1000)
        .as("only the root of the blocks costs more")
        .hasSize(1);
  }

  @Test
  void aFileThatIsCutShortKeepsWhatIsLeftOfIt() throws IOException {
    byte[] sound = sound();
    var settings = new HistorySettings(folder, 30, 2048);
    Files.write(settings.file(), Arrays.copyOf(sound, sound.length - 10 * PAGE - 5));

    assertThat(assertRightOrLost(read(Salvage.of(settings).orElseThrow().getParent())))
        .isGreaterThan(SAMPLES / 2);
  }
}
