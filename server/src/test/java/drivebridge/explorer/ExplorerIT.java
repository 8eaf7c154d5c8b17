package drivebridge.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every state of the rules of control, in plants that between them have every move. */
class ExplorerIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SECOND_CLIENT LOCKS",
        "SECOND_CLIENT continue",
        "PLC JOG",
        "PLC LossDPComTreat=0",
        "PLC every-cycle LossDPComTreat=0 continue",
        "TRIPS TERMINALS",
        "BASE_BLOCK",
        "RECIPES RELOADS"
      })
  void noStateBreaksAPromise(String plant) {
    Explorer.Count count = Explorer.run(plant);

    System.out.printf("%s: %s%n", plant, count);
    assertThat(count.machineStates()).isGreaterThan(1000);
  }
}
