package drivebridge.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The campaign's referee, with the requests sent through real OPC UA sessions. */
class SessionCampaignIT {
  private static MiloFrontEnd.Installation installation;

  @BeforeAll
  static void install(@TempDir Path folder) throws Exception {
    installation = MiloFrontEnd.Installation.in(folder);
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("campaign.sessions", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPromiseHoldsThroughTheSocket(long seed) {
    assertThat(Schedule.run(seed, 30_000, site -> new MiloFrontEnd(site, installation)))
        .as("starts")
        .isPositive();
  }
}
