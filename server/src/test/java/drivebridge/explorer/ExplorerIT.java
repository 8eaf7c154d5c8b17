package drivebridge.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every state of the rules of control, in plants that between them have every move. */
class ExplorerIT {
  @Test
  @Timeout(360) // It computes all the time, on a machine that it shares.
  void noStateBreaksAPromise() throws IOException, InterruptedException {
    assertThat(
            Explorer.inOwnProcess(
                "SECOND_CLIENT LOCKS",
                "SECOND_CLIENT continue",
                "PLC JOG",
                "PLC LossDPComTreat=0",
                "PLC every-cycle LossDPComTreat=0 continue",
                "TRIPS TERMINALS",
                "BASE_BLOCK",
                "RECIPES RELOADS",
                "DOUBTS",
                "REPLACEMENTS RECIPES"))
        .isZero();
  }
}
