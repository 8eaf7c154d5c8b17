package drivebridge.front.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A PLC holds its run bit all through a replacement. */
class ReplacementUnderPlcTest {

  private static final String RUN = "0012 1388";

  @ParameterizedTest
  @EnumSource
  void theNewDriveStartsOnlyOnANewEdge(LineSettings.WriteMode mode) {
    var bus = new BusRig(mode, BusRate.K19_2, 8).running();
    Rig rig = bus.rig;
    rig.sim.power(false);
    bus.hold(RUN, 1000);
    take(bus, ReplacementStep.BEGIN, "");
    rig.sim.unbox();
    take(bus, ReplacementStep.CONNECT, take(bus, ReplacementStep.FIND, ""));
    rig.sim.setParameter(0x0200, 3);
    bus.started().hold("0001 1388", 500).hold(RUN, 1000);
    assertThat(rig.sim.running()).isFalse();

    var restored =
        rig.drive.recipes().write(rig.caller(), List.of(), List.of(), Recipe.Kind.RESTORE);
    bus.hold(RUN, 500);
    assertThat(restored).isDone();
    take(bus, ReplacementStep.FINISH, "");
    bus.hold(RUN, 3000);
    assertThat(rig.sim.running()).isFalse();

    bus.hold("0001 1388", 500).hold(RUN, 500);
    assertThat(rig.sim.running()).isTrue();
  }

  private static String take(BusRig bus, ReplacementStep step, String found) {
    var report = bus.rig.drive.replacement().take(bus.rig.caller(), step, found);
    while (!report.isDone()) {
      bus.hold(RUN, 100);
    }
    assertThat(report.join().status()).as(report.join().text()).isEqualTo(Status.GOOD);
    return report.join().text();
  }
}
