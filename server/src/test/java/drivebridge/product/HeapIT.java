package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.cli.Main;
import drivebridge.support.time.Threads;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.OverloadedBridge;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No client can fill the heap, and a heap that fills all the same costs no stop. */
@EnabledOnOs(OS.LINUX)
@Tag("release")
class HeapIT {
  @TempDir Path folder;

  /** The product, beside a leak that begins when a file named "leak" appears. */
  static final class Leaking {
    private static final List<byte[]> LEAKED = new LinkedList<>();

    private Leaking() {}

    public static void main(String[] args) {
      Threads.daemon(
              "leak",
              () -> {
                await().forever().until(() -> Files.exists(Path.of("leak")));
                while (true) {
                  LEAKED.add(new byte[50_000]);
                  LockSupport.parkNanos(millis(Long.parseLong(args[0])));
                }
              })
          .start();
      Main.main(Arrays.copyOfRange(args, 1, args.length));
    }
  }

  @Test
  void withEveryLimitInUseAnOperatorStillWatchesAndStopsTheMotorAndSigtermWorks() throws Exception {
    try (var bridge =
        new OverloadedBridge(
            folder, 0, 2000, args -> Child.java(folder, "160m", Main.class, args))) {
      bridge.serial.traffic.clear();
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> bridge.serial.traffic.matching(Traffic::isPoll).size() > 150);
      assertThat(bridge.serial.drive.running()).as(bridge.process.errors()).isTrue();

      Client newcomer = bridge.logIn();
      var state = newcomer.watch("Drive1.Status.State", item -> {});
      assertThat(newcomer.call("Drive1.Control.Stop")).isEqualTo("Good");
      eventually(() -> state.values().contains(1));
      assertThat(newcomer.call("Drive1.Control.Start", 10.0, false)).isEqualTo("Good");
      assertThat(bridge.suffered()).as(bridge.process.errors()).isFalse();

      assertThat(bridge.process.terminate()).isZero();
      assertThat(bridge.serial.drive.running()).isFalse();
      newcomer.ua.getTransport().disconnect();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "5"})
  void aLeakCostsTheSubscriptionsAndThenEndsTheBridgeAfterItsStops(String pauseMs)
      throws Exception {
    try (var serial = new SerialDrive(folder);
        Child bridge =
            Child.java(
                folder,
                "128m",
                Leaking.class,
                pauseMs,
                "run",
                serial
                    .configure(Child.freePort(), Served.OPEN + ", controlTimeoutMs: 600000")
                    .toString());
        Client client = new Client(bridge.ready())) {
      client.watch("Drive1.Status.State", item -> {});
      eventually(() -> client.call("Drive1.Control.Start", 30.0, false).equals("Good"));
      Files.createFile(folder.resolve("leak"));

      assertThat(bridge.exitStatus()).isOne();
      assertThat(serial.drive.running()).as(bridge.errors()).isFalse();
      assertThat(bridge.errors())
          .containsSubsequence(
              "Deleting a subscription",
              "so the bridge stops its motors and ends",
              "Stopping the motor");
    }
  }

  @Test
  void aThousandDrivesFitTheDefaultHeapAndNoBrowseOfATypeFillsIt() throws Exception {
    String drives =
        IntStream.rangeClosed(1, 25)
            .mapToObj(unit -> "{name: D%1$d_" + unit + ", unit: " + unit + "}")
            .collect(joining(", "));
    Path config =
        Files.writeString(
            folder.resolve("site.yaml"),
            "opcua: {bind: 127.0.0.1, port: %d, %s}\nweb: {enabled: false}\nlines:\n"
                    .formatted(Child.freePort(), Served.OPEN)
                + IntStream.rangeClosed(1, 40)
                    .mapToObj(
                        ("  - {name: L%1$d, port: sim, baud: 38400, cycleMs: 2000, drives: ["
                                + drives
                                + "]}\n")
                            ::formatted)
                    .collect(joining()));

    try (Child bridge = Child.java(folder, Main.class, "run", config.toString());
        var client = new Client(bridge.ready())) {
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> client.quality("D40_25.Status.State").equals("Good"));

      assertThat(client.value("D40_25.Parameters.P01_00")).isEqualTo(60.0);
      assertThat(client.attribute(Client.id("D17_3"), AttributeId.Description))
          .asString()
          .contains("unit 3.");
      assertThat(instances(client, new NodeId(3, "DriveType"))).isEqualTo(1000);
      assertThat(instances(client, NodeIds.PropertyType)).isLessThan(5000);
      assertThat(bridge.liveHeap()).isLessThan(200_000_000);
    }
  }

  private static int instances(Client client, NodeId type) throws UaException {
    return client
        .ua
        .browse(
            new BrowseDescription(
                type, BrowseDirection.Inverse, NodeIds.HasTypeDefinition, false, uint(0), uint(0)))
        .getReferences()
        .length;
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "run"})
  void moreDrivesThanTheHeapHoldsAreRefusedWithTheCure(String command) throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("large.yaml"),
            "opcua: {bind: 127.0.0.1}\nlines:\n"
                + IntStream.range(0, 500)
                    .mapToObj(
                        n -> "  - {name: L%d, port: sim, drives: [{name: D%d}]}\n".formatted(n, n))
                    .collect(joining()));

    try (Child refused = Child.java(folder, "128m", Main.class, command, config.toString())) {
      assertThat(refused.exitStatus()).isOne();
      assertThat(refused.errors()).hasLineCount(1).contains("MB of heap", "JAVA_OPTS=-Xmx");
    }
  }
}
