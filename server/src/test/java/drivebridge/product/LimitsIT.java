package drivebridge.product;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import drivebridge.testing.LogCapture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The limits that docs/security.md states. */
@EnabledOnOs(OS.LINUX)
class LimitsIT {
  private static final ReadValueId STATE =
      new ReadValueId(Client.id("Drive1.Status.State"), AttributeId.Value.uid(), null, null);

  @TempDir Path folder;

  private static UInteger subscribe(Client client) throws UaException {
    return client
        .ua
        .createSubscription(1000, uint(1000), uint(10), uint(0), true, ubyte(0))
        .getSubscriptionId();
  }

  @Test
  void operationsSubscriptionsItemsAndMessages() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client client = served.connect()) {
      assertThatThrownBy(
              () -> client.ua.read(0, TimestampsToReturn.Both, Collections.nCopies(10_001, STATE)))
          .hasMessageContaining("Bad_TooManyOperations");
      assertThatThrownBy(
              () ->
                  client.ua.writeValues(
                      Collections.nCopies(1001, STATE.getNodeId()),
                      Collections.nCopies(1001, DataValue.valueOnly(Variant.of(1)))))
          .hasMessageContaining("Bad_TooManyOperations");
      assertThatThrownBy(
              () ->
                  client.ua.call(
                      Collections.nCopies(
                          251, new CallMethodRequest(NodeIds.Server, NodeIds.Server, null))))
          .hasMessageContaining("Bad_TooManyOperations");

      UInteger subscription = subscribe(client);
      var item =
          new MonitoredItemCreateRequest(
              STATE,
              MonitoringMode.Disabled,
              new MonitoringParameters(uint(1), 0.0, null, uint(50_000), true));
      List<MonitoredItemCreateResult> results = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        results.addAll(
            List.of(
                client
                    .ua
                    .createMonitoredItems(
                        subscription, TimestampsToReturn.Both, Collections.nCopies(8334, item))
                    .getResults()));
      }
      assertThat(results.subList(0, 25_000)).allMatch(result -> result.getStatusCode().isGood());
      assertThat(results.get(0).getRevisedQueueSize().intValue())
          .as("its share of the heap")
          .isBetween(2, 999);
      assertThat(Client.name(results.get(25_000).getStatusCode()))
          .isEqualTo("Bad_TooManyMonitoredItems");

      for (int i = 1; i < 100; i++) {
        subscribe(client);
      }
      assertThatThrownBy(() -> subscribe(client)).hasMessageContaining("Bad_TooManySubscriptions");
      assertThatThrownBy(
              () -> client.write("Drive1.UserParameters.Raw", ByteString.of(new byte[3 << 20])))
          .hasMessageMatching("(?s).*(TooLarge|LimitsExceeded).*");
    }
  }

  @Test
  void sessions() throws Exception {
    List<Client> clients = new ArrayList<>();
    try (var served = new Served(folder, Served.OPEN)) {
      while (clients.size() < 100) {
        clients.add(new Client(served.bridge.url()));
      }
      assertThatThrownBy(() -> new Client(served.bridge.url()))
          .hasMessageContaining("Bad_TooManySessions");
      Served.eventually(() -> served.audit().toString().contains("Bad_TooManySessions"));
      try (Client another = served.logIn("operator")) {
        assertThat(another.call("Drive1.Control.Stop"))
            .as("beside a client that leaks sessions")
            .isEqualTo("Good");
      }
      for (Client client : clients) {
        client.close();
      }
    }
  }

  @Test
  void theSessionWhoseConnectionIsLongestGoneGivesWayAndObserversCannotShutAnOperatorOut()
      throws Exception {
    List<Client> clients = new ArrayList<>();
    try (var served = new Served(folder, "allowInsecure: true, anonymous: observer");
        var log = new LogCapture()) {
      while (clients.size() < 100) {
        clients.add(new Client(served.bridge.url()));
      }
      assertThatThrownBy(() -> new Client(served.bridge.url()))
          .hasMessageContaining("Bad_TooManySessions");
      served.logIn("operator").close();

      long cutAt = Clock.system().nanos();
      clients.remove(0).ua.getTransport().disconnect().join();
      await()
          .atMost(Duration.ofSeconds(30))
          .ignoreExceptions()
          .until(() -> clients.add(new Client(served.bridge.url())));
      assertThat(Clock.system().nanos() - cutAt)
          .as("it is given its time to come back")
          .isGreaterThan(millis(1000));
      assertThat(log.warnings())
          .anyMatch(line -> line.contains("gives way: its connection is gone"));
      for (Client client : clients) {
        assertThat(client.quality("Drive1.Model")).isEqualTo("Good");
        client.close();
      }
    }
  }

  @Test
  void aLoggersSubscriptionOutlastsAGreedyNeighbourAndEventItemsKeepAQueue() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client greedy = served.connect()) {
      Client logger = served.logIn("observer");
      UInteger left = subscribe(logger);
      logger.ua.sendRequest(
          new CloseSessionRequest(
              logger.ua.newRequestHeader(logger.ua.getSession().getAuthenticationToken()), false));
      logger.ua.getTransport().disconnect().join();

      var value =
          new MonitoredItemCreateRequest(
              STATE,
              MonitoringMode.Disabled,
              new MonitoringParameters(uint(1), 0.0, null, uint(1000), true));
      greedy.ua.createMonitoredItems(
          subscribe(greedy), TimestampsToReturn.Both, Collections.nCopies(10_000, value));
      EventFilter filter =
          EventWatch.filter(null, Collections.nCopies(30, "Message").toArray(String[]::new));
      for (int i = 0; i < 64; i++) {
        assertThat(
                new EventWatch(greedy, NodeIds.Server, filter)
                    .item
                    .getRevisedQueueSize()
                    .orElseThrow()
                    .intValue())
            .isBetween(32, 1000);
      }

      try (Client back = served.logIn("observer")) {
        assertThat(
                back.ua.transferSubscriptions(List.of(left), true).getResults()[0].getStatusCode())
            .isEqualTo(StatusCode.GOOD);
      }
    }
  }

  @Test
  void whatASessionMayHaveBeyondTheLimitCannotBePassedOnAndTakenAgain() throws Exception {
    List<Client> clients = new ArrayList<>();
    try (var served = new Served(folder, Served.OPEN)) {
      for (int i = 0; i < 1000; i++) {
        if (i % 100 == 0) {
          clients.add(served.logIn("observer"));
        }
        subscribe(clients.get(i / 100));
      }
      clients.add(served.logIn("observer"));
      List<UInteger> beyond = List.of(subscribe(clients.get(10)), subscribe(clients.get(10)));

      assertThatThrownBy(() -> subscribe(clients.get(10)))
          .hasMessageContaining("Bad_TooManySubscriptions");
      assertThatThrownBy(() -> clients.get(0).ua.transferSubscriptions(beyond, false))
          .hasMessageContaining("Bad_TooManySubscriptions");
      for (Client client : clients) {
        client.close();
      }
    }
  }

  @Test
  void waitingPublishesAndTriggeringLinks() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client client = served.connect()) {
      UInteger subscription = subscribe(client);
      var item =
          new MonitoredItemCreateRequest(
              STATE,
              MonitoringMode.Disabled,
              new MonitoringParameters(uint(1), 0.0, null, uint(50_000), true));
      var made =
          client.ua.createMonitoredItems(subscription, TimestampsToReturn.Both, List.of(item))
              .getResults()[0];
      assertThat(made.getRevisedQueueSize()).isEqualTo(uint(1000));
      UInteger id = made.getMonitoredItemId();
      assertThat(client.ua.setTriggering(subscription, id, List.of(id), List.of()).getAddResults())
          .containsExactly(StatusCode.GOOD);
      assertThatThrownBy(
              () ->
                  client.ua.setTriggering(
                      subscription, id, Collections.nCopies(201, id), List.of()))
          .hasMessageContaining("Bad_TooManyOperations");

      var publishes =
          IntStream.range(0, 300).mapToObj(i -> client.ua.publishAsync(List.of())).toList();
      assertThatThrownBy(publishes.get(299)::join)
          .hasMessageContaining("Bad_TooManyPublishRequests");
      assertThat(publishes.subList(0, 100)).noneMatch(CompletableFuture::isCompletedExceptionally);
    }
  }
}
