package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.gateway.cycle.NoNews;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.support.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class AnnouncerTest {
  @Test
  void everyTaskIsRunInOrderWhetherOrNotItWakesTheThread() {
    var announcer = new Announcer(Clock.system());
    List<Integer> run = new CopyOnWriteArrayList<>();
    announcer.start();
    for (int burst = 0; burst < 20; burst++) {
      for (int i = 0; i < 10; i++) {
        int number = 10 * burst + i;
        Runnable task = () -> run.add(number);
        announcer.execute(number % 7 == 0 ? task : new NoNews(task));
      }
      int sent = 10 * burst + 10;
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(1 + burst * 2))
          .until(() -> run.size() == sent);
    }
    announcer.close();

    assertThat(run).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aSnapshotHasNewsOnlyIfMoreThanItsTimesAndCountsHaveMoved() {
    Rig rig = new Rig().settled();
    DriveSnapshot before = rig.now();
    rig.run(300);
    assertThat(rig.now().sequence()).isGreaterThan(before.sequence());
    assertThat(rig.now().hasNewsAfter(before)).isFalse();

    rig.sim.warn(3);
    rig.run(100);
    assertThat(rig.now().hasNewsAfter(before)).isTrue();
  }
}
