package drivebridge.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteSwapTest {
  private static final List<String> NAMES = List.of("data", "plant.yaml", "certs");

  @TempDir Path folder;
  @TempDir Path draft;

  @BeforeEach
  void makeTwoSites() throws IOException {
    for (String name : NAMES) {
      Files.writeString(folder.resolve(name), "old");
      Files.writeString(draft.resolve(name), "new");
    }
  }

  private void swap(IntPredicate failing) throws IOException {
    var moves = new AtomicInteger();
    SiteSwap.Mover mover =
        (from, to) -> {
          if (failing.test(moves.getAndIncrement())) {
            throw new IOException("it is in use");
          }
          Files.move(from, to);
        };
    new SiteSwap(folder, NAMES, "plant.yaml", mover).bringIn(draft);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aMoveThatFailsLeavesTheOldSiteWhole(int failing) {
    assertThatThrownBy(() -> swap(move -> move == failing)).hasMessage("it is in use");

    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(NAMES);
    NAMES.forEach(name -> assertThat(folder.resolve(name)).hasContent("old"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void halfASiteHasNoConfigurationAndTheRestIsNamed(int firstFailing) {
    assertThatThrownBy(() -> swap(move -> move >= firstFailing))
        .hasMessageContaining(folder.resolve("before-restore-").toString());

    assertThat(folder.resolve("plant.yaml")).doesNotExist();
  }
}
