package drivebridge.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  /** In these, a reload removes a drive between two steps of a replacement. */
  @ParameterizedTest
  @ValueSource(longs = {65_134, 72_610})
  void nothingIsSentForADriveThatHasLeftTheLine(long seed) {
    assertThatCode(() -> Schedule.run(seed)).doesNotThrowAnyException();
  }

  @Test
  void aSecondStopDoesNotWaitForADeadNeighboursTries() {
    assertThatCode(() -> Schedule.run(145_529)).doesNotThrowAnyException();
  }

  @Test
  void aLostRepeatOfAPlcsFrequencyIsNoHalfReversal() {
    assertThatCode(() -> Schedule.run(349_656)).doesNotThrowAnyException();
  }

  @Test
  void noReloadTakesARunFromAPlcThatIsJustBackFromASuspendedExchange() {
    assertThatCode(() -> Schedule.run(562_114)).doesNotThrowAnyException();
  }

  @Test
  void aReloadMakesNoRestoreGoodThatAStalledDiskWouldPutBack() {
    assertThatCode(() -> Schedule.run(954_666)).doesNotThrowAnyException();
  }

  @Test
  @Timeout(360) // It computes all the time, on a machine that it shares.
  void everyPromiseHoldsInFourHundredSchedules() {
    assertThat(LongStream.rangeClosed(1, 400)).allSatisfy(Schedule::run);
  }
}
