package drivebridge.app.service;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.VirtualClock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private static final long HOUR = millis(3_600_000);

  private final VirtualClock clock = new VirtualClock();
  private int looks;
  private boolean ended;

  /** Until it ends the bridge, or for a day. */
  private void watch(Map<String, String> environment, BooleanSupplier faulty) {
    clock.after(
        24 * HOUR,
        () -> {
          throw new CancellationException();
        });
    try {
      new Watchdog(
              () -> {
                looks++;
                return Optional.of("a fault").filter(any -> faulty.getAsBoolean());
              },
              new Systemd(environment),
              () -> ended = true,
              clock)
          .run();
    } catch (CancellationException e) {
      // The day is over.
    }
  }

  @Test
  void aFaultOfThirtySecondsEndsTheBridge() {
    watch(Map.of(), () -> clock.nanos() >= HOUR);

    assertThat(ended).isTrue();
    assertThat(clock.nanos() - HOUR).isEqualTo(millis(30_000));
  }

  @Test
  void shorterFaultsDoNotAddUpAndItLooksRarely() {
    watch(Map.of(), () -> clock.nanos() % millis(37_500) < millis(29_000));

    assertThat(ended).isFalse();
    assertThat(looks).isLessThanOrEqualTo(24 * 60 * 8 + 1);
  }

  @Test
  void aComputerThatIsSuspendedAgainAndAgainHasNoFault() {
    // Each look but the first comes right after a resume, when every heartbeat is old.
    watch(
        Map.of(),
        () -> {
          clock.after(millis(100), () -> clock.advance(600_000));
          clock.stepCalendar(Duration.ofDays(1));
          return true;
        });

    assertThat(ended).isFalse();
    assertThat(looks).isGreaterThan(100);
  }

  @Test
  void aUnitWithAWatchdogDecidesByItself() {
    watch(Map.of("WATCHDOG_USEC", "600000000"), () -> true);

    assertThat(ended).isFalse();
  }
}
