package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.cli.Main;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.SerialDrive;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.OpcUaSession;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules 7 and 8 with real sessions, processes and signals. */
@EnabledOnOs(OS.LINUX)
class LostControllerIT {
  private static final String START = "2000=0012,0BB8";
  private static final String STOP = "2000=0001";

  @TempDir Path folder;

  private static void start(Client client) {
    assertThat(client.call("Drive1.Control.Start", 30.0, false)).isEqualTo("Good");
  }

  /** Activates the session anew, as a client does at a change of shift. */
  private static void changeUser(Client client, String user) throws Exception {
    OpcUaSession session = client.ua.getSession();
    SignedIdentityToken token =
        new UsernameProvider(user, "top secret")
            .getIdentityToken(client.ua.getConfig().getEndpoint(), session.getServerNonce());
    client
        .ua
        .sendRequestAsync(
            new ActivateSessionRequest(
                client.ua.newRequestHeader(session.getAuthenticationToken()),
                new SignatureData(null, null),
                null,
                null,
                ExtensionObject.encode(client.ua.getStaticEncodingContext(), token.getToken()),
                token.getSignature()))
        .join();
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
        served.awaitPolls(5);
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
          assertStops(served, log, "it has sent nothing for 1000 ms (opcua.controlTimeoutMs)");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0, the bridge is shutting down", "1, 1, Drive1 could not be stopped"})
  void rule8SigtermSendsTheStopAndSucceedsIfTheDriveObeysIt(int runSource, int status, String said)
      throws Exception {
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

      serial.drive.setParameter(0x0201, runSource);

      assertThat(bridge.terminate()).isEqualTo(status);
      assertThat(serial.traffic.writes()).containsExactly(START, STOP);
      assertThat(bridge.errors()).contains(said).doesNotContain("Exception");
    }
  }

  @Test
  void rule7AClientThatWatchesASteadyValueIsNotSilent() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 3000");
        Client client = served.connect()) {
      var asked = client.ua.createSubscription(1000, uint(600), uint(20), uint(0), true, ubyte(0));
      assertThat(
              asked.getRevisedPublishingInterval() * asked.getRevisedMaxKeepAliveCount().intValue())
          .isEqualTo(1000);
      var modified =
          client.ua.modifySubscription(
              asked.getSubscriptionId(), 60_000, uint(30), uint(10), uint(0), ubyte(0));
      assertThat(
              modified.getRevisedPublishingInterval()
                  * modified.getRevisedMaxKeepAliveCount().intValue())
          .isEqualTo(1000);
      client.ua.deleteSubscriptions(List.of(asked.getSubscriptionId()));

      client.watch("Drive1.Status.FaultCode", 20_000, item -> {});
      start(client);
      served.awaitPolls(80);
      assertThat(served.serial.traffic.writes()).containsExactly(START);
    }
  }

  @Test
  void rule7AClientThatWaitsForItsOwnWriteIsNotSilent() throws Exception {
    try (var served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 2000");
        Client client = served.connect()) {
      start(client);

      assertThat(client.writeAll(RequestsIT.recipe(25)).join()).containsOnly("Good");
      assertThat(served.serial.traffic.writes()).doesNotContain(STOP);
    }
  }

  @Test
  void rule7AMotorAndItsLockPassToTheSessionsNextOperator() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        var log = new LogCapture()) {
      served.logIn("operator").close();
      try (Client client = served.logIn("engineer")) {
        eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
        client.call("Drive1.Lock.InitLock", "");
        start(client);
        changeUser(client, "operator");

        eventually(
            () -> client.value("Drive1.Control.Controller").toString().startsWith("operator"));
        eventually(
            () ->
                served.audit().stream()
                    .anyMatch(
                        entry -> entry.toString().matches(".*HandOver.*operator.*engineer.*")));
        assertThat(client.value("Drive1.Lock.LockingUser")).isEqualTo("operator");
        assertThat(served.serial.traffic.writes()).containsExactly(START);
      }
      assertStops(served, log, "its session has ended");
    }
  }

  @Test
  void rule7ASessionThatPassesToAnObserverIsLost() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        var log = new LogCapture();
        Client client = served.connect()) {
      served.logIn("observer").close();
      start(client);
      changeUser(client, "observer");

      assertStops(served, log, "a user who may not operate");
    }
  }

  @Test
  void rule7NorIsOneThatSubscribedAsAnObserver() throws Exception {
    try (var served =
            new Served(folder, "allowInsecure: true, anonymous: observer, controlTimeoutMs: 3000");
        Client client = served.connect()) {
      served.logIn("operator").close();
      var watch = client.watch("Drive1.Status.FaultCode", 20_000, item -> {});
      assertThat(watch.subscription().getRevisedPublishingInterval()).hasValue(20_000.0);
      changeUser(client, "operator");
      start(client);

      served.awaitPolls(60);
      assertThat(served.serial.traffic.writes()).containsExactly(START);
    }
  }
}
