package drivebridge.product;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.cli.Main;
import drivebridge.testing.Child;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The gaps between polls are judged in virtual time, in {@code LineChangeTest}, and measured by the
 * benchmark.
 */
@EnabledOnOs(OS.LINUX)
@Tag("release")
class ManyReloadsIT {
  @Test
  @Timeout(300)
  void twoHundredReloadsLeaveTheNeighbourAloneAndNothingBehind(@TempDir Path folder)
      throws Exception {
    ManyReloads.Result result =
        ManyReloads.run(
            folder, config -> Child.java(folder, Main.class, "run", config.toString()), 200, 50);

    assertThat(result.writes()).isEmpty();
    assertThat(result.states()).containsExactly(3);
    assertThat(result.exchangesLost()).isZero();
    // One drive that was left behind each time would take 130 MB.
    assertThat(result.heapGrowth()).isLessThan(2_000_000);
    assertThat(result.threadGrowth()).isNotPositive();
  }
}
