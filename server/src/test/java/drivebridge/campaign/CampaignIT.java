package drivebridge.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.LoggerFactory;

/** A few hundred schedules. MutantsIT shows that their referee can tell. */
class CampaignIT {
  private static final Logger PRODUCT = (Logger) LoggerFactory.getLogger("drivebridge");

  @BeforeAll
  static void quiet() {
    PRODUCT.setLevel(Level.OFF);
  }

  @AfterAll
  static void audible() {
    PRODUCT.setLevel(Level.INFO);
  }

  @Test
  @Timeout(360) // It computes all the time, on a machine that it shares.
  void everyPromiseHoldsInFourHundredSchedules() {
    assertThat(LongStream.rangeClosed(1, 400)).allSatisfy(Schedule::run);
  }
}
