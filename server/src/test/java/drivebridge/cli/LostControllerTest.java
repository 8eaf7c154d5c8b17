package drivebridge.cli;

import static drivebridge.cli.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.SerialDrive;
import java.nio.file.Path;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Rules 7 and 8 with real sessions, processes and signals. */
@EnabledOnOs(OS.LINUX)
class LostControllerTest {
  private static final String START = "2000=0012,0BB8";
  private static final String STOP = "2000=0001";

  @TempDir Path folder;

  private static void start(Client client) {
    assertThat(client.call("Drive1.Control.Start", 30.0, false)).isEqualTo("Good");
  }

  private static void assertStops(Served served, LogCapture log, String reason) {
    eventually(() -> String.join(" ", served.serial.traffic.writes()).endsWith(START + " " + STOP));
    assertThat(served.serial.drive.running()).isFalse();
    assertThat(log.warnings()).anyMatch(line -> line.contains(reason));
  }

  @Test
  void rule7ClosingTheControllingSessionStopsTheMotorAndClosingAnotherDoesNot() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        var log = new LogCapture()) {
      try (Client client = served.connect()) {
        start(client);
        served.connect().close();
        int seen = served.serial.traffic.all().size();
        eventually(() -> served.serial.traffic.all().size() > seen + 5);
        assertThat(served.serial.drive.running()).isTrue();
      }
      assertStops(served, log, "its session has ended");
    }
  }

  @Test
  void rule7AKilledClientIsNoticedByItsConnection() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 3600000");
        var log = new LogCapture()) {
      served.connect().close();
      try (Child client = Child.java(folder, Client.class, served.bridge.url())) {
        assertThat(client.ready()).isEqualTo("Good");
        assertThat(served.serial.drive.running()).isTrue();
      }
      assertStops(served, log, "its connection has been down for 2 s");
    }
  }

  @Test
  void rule6And7AKilledLockHolderLosesTheLockAndMeanwhileOthersCanOnlyStop() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 3600000");
        var log = new LogCapture();
        Client second = served.connect()) {
      try (Child holder = Child.java(folder, Client.class, served.bridge.url(), "mine")) {
        assertThat(holder.ready()).isEqualTo("Good");
        assertThat(second.value("Drive1.Lock.LockingClient")).isEqualTo("test client at 127.0.0.1");
        assertThat(second.call("Drive1.Lock.InitLock", "")).isEqualTo("Good FFFFFFFF");
        assertThat(second.call("Drive1.Control.Start", 10.0, true)).isEqualTo("Bad_Locked");
      }
      assertStops(served, log, "its connection has been down for 2 s");
      eventually(() -> second.value("Drive1.Lock.Locked").equals(false));

      try (Client holder = served.connect()) {
        assertThat(holder.call("Drive1.Lock.InitLock", (Object) null)).isEqualTo("Good 0000");
        start(holder);
        assertThat(second.call("Drive1.Control.Stop")).isEqualTo("Good");
        assertThat(served.serial.drive.running()).isFalse();
        assertThat(second.value("Drive1.Lock.Locked")).isEqualTo(true);
      }
    }
  }

  @Test
  void rule7ASilentLockHolderLosesTheLockAndTheMotorStops() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 2000");
        var log = new LogCapture();
        Client holder = served.connect()) {
      assertThat(holder.attribute(new NodeId(2, 6387), AttributeId.Value)).isEqualTo(2000.0);
      assertThat(holder.call("Drive1.Lock.InitLock", "")).isEqualTo("Good 0000");
      assertThat((Double) holder.value("Drive1.Lock.RemainingLockTime")).isBetween(1.0, 2000.0);
      start(holder);

      assertStops(served, log, "it has sent nothing for 2000 ms");
      assertThat(holder.call("Drive1.Lock.RenewLock")).isEqualTo("Good FFFFFFFF");
    }
  }

  @Test
  void rule7ASilentClientIsLostAndMayStartAgain() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 1000");
        Client client = served.connect()) {
      for (int round = 0; round < 2; round++) {
        try (var log = new LogCapture()) {
          start(client);
          assertStops(served, log, "it has sent nothing for 1000 ms");
        }
      }
    }
  }

  @Test
  void rule8SigtermStopsTheMotorBeforeThePortCloses() throws Exception {
    try (var serial = new SerialDrive(folder);
        Child bridge =
            Child.java(
                folder,
                Main.class,
                "run",
                serial.configure(Child.freePort(), Served.OPEN).toString());
        Client client = new Client(bridge.ready())) {
      eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
      start(client);

      assertThat(bridge.terminate()).isZero();
      assertThat(serial.traffic.writes()).containsExactly(START, STOP);
      assertThat(bridge.errors())
          .contains("the bridge is shutting down")
          .doesNotContain("Exception");
    }
  }
}
