package drivebridge.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The explorer on plants whose parts can get in each other's way. It needs a heap of 2 GB. */
@Tag("release")
class LargerPlantsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "PLC LOCKS",
        "PLC LOCKS LossDPComTreat=0",
        "PLC LOCKS continue",
        "PLC JOG every-cycle",
        "PLC RELOADS every-cycle",
        "PLC TERMINALS",
        "PLC RECIPES",
        "LOCKS RELOADS",
        "TERMINALS RELOADS",
        "TERMINALS RECIPES",
        "TERMINALS BASE_BLOCK",
        "TRIPS BASE_BLOCK"
      })
  void noStateBreaksAPromise(String plant) {
    Explorer.Count count = Explorer.run(plant);

    System.out.printf("%s: %s%n", plant, count);
    assertThat(count.machineStates()).isGreaterThan(1000);
  }
}
