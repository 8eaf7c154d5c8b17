package drivebridge.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The explorer on plants whose parts can get in each other's way. */
@Tag("release")
class LargerPlantsIT {
  @Test
  @Timeout(600)
  void noStateBreaksAPromise() throws IOException, InterruptedException {
    assertThat(
            Explorer.inOwnProcess(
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
                "TRIPS BASE_BLOCK",
                "DOUBTS PLC",
                "DOUBTS TERMINALS",
                "DOUBTS RELOADS",
                "REPLACEMENTS PLC every-cycle",
                "REPLACEMENTS RELOADS",
                "REPLACEMENTS DOUBTS"))
        .isZero();
  }
}
