package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.RemovalObstacle;
import drivebridge.gateway.model.Status;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line that gains and loses drives, in virtual time. */
class LineChangeTest {
  private static final String LINE =
      "lines: [{name: L, port: sim, baud: 38400, drives: [{name: A}%s]}]";

  private final LineSettings alone = Rig.line(LINE.formatted(""));
  private final LineSettings both = Rig.line(LINE.formatted(", {name: B, unit: 2}"));
  private final Rig rig = new Rig(both).running();
  private final ServedDrive second = rig.drives.get(1);

  private DriveRemoval prepare(ServedDrive drive, boolean mayStop) {
    var removal =
        new DriveRemoval(
            List.of(drive), any -> false, new Controller("admin", "reload"), rig.clock);
    rig.result(removal.prepare(mayStop));
    return removal;
  }

  @Test
  void twoHundredChangesCostTheNeighbourNoWriteAndNoCycle() {
    for (int i = 0; i < 100; i++) {
      rig.change(alone, prepare(rig.drives.get(1), false).drives());
      rig.run(i * 7 % 150);
      rig.change(both, List.of());
      rig.run(i * 13 % 400);
    }

    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.periods(1).getMax()).isLessThan(2 * 70);
    assertThat(rig.now().module().controller()).contains("operator");
  }

  @Test
  void aKeptStopOutlastsItsNeighboursRemoval() {
    rig.fail(Integer.MAX_VALUE, Traffic::isWrite, LineFault.LOST_REQUEST);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.TIMEOUT);

    rig.change(alone, prepare(second, false).drives());
    rig.mend();
    rig.run(1000);

    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aStopThatIsKeptWhileAnotherDriveIsBeingStoppedBarsTheRemoval() {
    rig.sims.get(1).power(false);
    rig.run(1000);
    rig.fail(2, Traffic::isWrite, LineFault.LOST_REQUEST);
    var removal =
        new DriveRemoval(rig.drives, any -> false, new Controller("admin", "reload"), rig.clock);
    var prepared = removal.prepare(true);
    rig.runUntil(() -> !rig.traffic.writes().isEmpty());
    second.control().stop(rig.caller());
    rig.result(prepared);

    assertThat(removal.obstacles()).containsExactly(Map.entry(second, RemovalObstacle.KEPT_STOP));
  }

  @Test
  void aStopThatFailsAfterTheLastLookPassesToTheSuccessor() {
    DriveRemoval removal = prepare(second, false);
    rig.fail(Integer.MAX_VALUE, Traffic::isWrite, LineFault.LOST_REQUEST);
    assertThat(rig.status(second.control().stop(rig.caller()))).isEqualTo(Status.TIMEOUT);

    rig.change(both, removal.drives());
    rig.mend();
    rig.traffic.clear();
    rig.run(1000);

    assertThat(rig.traffic.writes()).containsExactly("2000=0001");
  }

  @Test
  void aMotorThatComesIntoViewWhileAnotherIsBeingStoppedIsStoppedToo() {
    assertThat(rig.status(second.control().start(rig.caller(), 20, false))).isEqualTo(Status.GOOD);
    rig.replaceBridge();
    rig.runUntil(() -> rig.now().source(0x2101).value() != null);
    assertThat(rig.drives.get(1).snapshot().source(0x2101).value()).isNull();
    rig.fail(3, request -> request.at(0) == 1 && Traffic.isWrite(request), LineFault.LOST_REQUEST);

    rig.result(
        new DriveRemoval(rig.drives, any -> false, new Controller("admin", "reload"), rig.clock)
            .prepare(true));

    assertThat(rig.sims.get(1).running()).isFalse();
  }

  @Test
  void aStartWaitsWhileItsDriveIsHeldAndIsDoneOnlyIfTheDriveStays() {
    DriveRemoval givenUp = prepare(second, false);
    var first = second.control().start(rig.caller(), 20, false);
    rig.run(300);
    assertThat(first).isNotDone();
    givenUp.release(Rig.registry(rig.drives));
    assertThat(rig.status(first)).isEqualTo(Status.GOOD);

    DriveRemoval removal = prepare(second, true);
    var late = second.control().start(rig.caller(), 20, false);
    rig.run(300);
    rig.change(alone, removal.drives());

    assertThat(rig.status(late)).isEqualTo(Status.SHUTTING_DOWN);
    assertThat(rig.status(second.control().start(rig.caller(), 20, false)))
        .isEqualTo(Status.SHUTTING_DOWN);
    assertThat(rig.sims.get(1).running()).isFalse();
  }

  @Test
  void aStartThatWasSentBeforeTheReloadsStopDoesNotStartTheSuccessor() {
    Sender sender = new Sender(rig).connected();
    var held = sender.hold(List.of(caller -> rig.drive.control().start(caller, 20, false)));
    rig.run(200);

    rig.change(both, prepare(rig.drive, true).drives());
    rig.run(300);

    assertThat(sender.statuses(held.get())).containsExactly(Status.CANCELLED);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "running, RUNNING, ''",
    "lost, MAY_BE_RUNNING, ''",
    "lost after a restart, MAY_BE_RUNNING, ''",
    "source away, RUNNING, ''",
    "tripped, , 2000=0001",
    "stopped, , ''",
    "terminals, , ''"
  })
  void whatBarsARemoval(String state, RemovalObstacle obstacle, String writes) {
    switch (state) {
      case "lost" -> rig.cutCable();
      case "lost after a restart" -> {
        rig.replaceBridge();
        rig.run(500);
        rig.cutCable();
      }
      case "source away" -> rig.sim.setParameter(0x0201, 1);
      case "tripped" -> rig.sim.trip(1);
      case "stopped" -> rig.result(rig.drive.control().stop(rig.caller()));
      case "terminals" -> {
        rig.result(rig.drive.control().stop(rig.caller()));
        rig.sim.runFromTerminals();
      }
      default -> {}
    }
    rig.run(2000);
    rig.traffic.clear();

    assertThat(prepare(rig.drive, false).obstacles().get(rig.drive)).isEqualTo(obstacle);
    assertThat(String.join(" ", rig.traffic.writes())).isEqualTo(writes);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunWhoseControllerIsLostAfterItsDriveBarsARemoval(boolean strangerAnswers) {
    var own = new Rig(Rig.line(LINE.formatted("").replace("A}", "A, onClientLoss: continue}")));
    own.running().sim.setParameter(0x0201, 1);
    own.run(500);
    own.cutCable();
    own.run(2000);
    own.controller.lose("it has gone with the drive");
    if (strangerAnswers) {
      own.sim.setParameter(0x0100, 1);
      own.mend();
      own.runUntil(() -> own.now().identity().trust().doubted());
    }
    own.run(500);
    var removal = new DriveRemoval(own.drives, any -> false, Controller.BRIDGE, own.clock);

    own.result(removal.prepare(false));
    assertThat(removal.obstacles().values()).containsExactly(RemovalObstacle.MAY_BE_RUNNING);
  }

  @ParameterizedTest
  @CsvSource({"true, 1, WOULD_TIME_OUT", "true, 0, ", "false, 1, "})
  void aMotorThatItsOwnTimeOutWouldStopBarsARemoval(
      boolean fallsSilent, int reaction, RemovalObstacle obstacle) {
    rig.sims.get(1).setParameter(0x0902, reaction);
    rig.sims.get(1).setParameter(0x0903, 20);
    rig.sims.get(1).runFromTerminals();
    rig.run(21_000);
    var removal =
        new DriveRemoval(List.of(second), any -> fallsSilent, Controller.BRIDGE, rig.clock);

    rig.result(removal.prepare(true));
    assertThat(removal.obstacles().get(second)).isEqualTo(obstacle);
    assertThat(rig.traffic.writes()).isEmpty();
  }
}
